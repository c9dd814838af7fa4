package export

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
)

const (
	// A column has few values if there is one for every rowsPerGroup rows, up to [MaxGroups].
	rowsPerGroup = 3
	// mostSuspects bounds the columns whose values are counted, since each costs time in every row.
	mostSuspects = 40
)

// suspect is a column with few values, one of which may mark rows that are not stays of this ward.
type suspect struct {
	*labels
	groups []group
}

// group is the rows that have one value of a suspect column.
type group struct {
	value string
	stays.Tally
	// void says that the value marks a stay that never happened. Such rows are left out.
	void bool
}

func (c *column) hasFewValues() bool {
	return len(c.values()) <= min(MaxGroups, max(rowsPerGroup, len(c.cells)/rowsPerGroup))
}

// suspects puts first the columns whose headings give cause.
func (t *layout) suspects() []*suspect {
	few := t.columnsThat(func(c *column) bool {
		return !t.uses(c) && !t.chosen(c) && c != t.by && c != t.specialty && c.hasFewValues() && !c.namesPeople()
	})
	named := func(c *column) bool { return c.name.has(statuses) || c.name.has(visitClasses) || c.namesPlaces() }
	few = slices.Concat(lists.Filter(few, named), slices.DeleteFunc(few, named))
	return lists.Map(lists.First(few, mostSuspects), func(c *column) *suspect { return &suspect{labels: newLabels(c, "", MaxGroups)} })
}

// namesPeople reports whether the values may be the names or numbers of patients or staff.
func (c *column) namesPeople() bool {
	other := c.name.has(statuses) || c.name.has(visitClasses) || c.name.has(cancelled) || c.name.has(specialties) || c.placeHeading()
	return (c.name.has(patientOrPart) || c.name.has(people)) && !other && !c.name.has(kindWords) &&
		(len(c.values()) > mostKinds || !c.someValue(inpatientVisits))
}

// of is the group of a row, or nil once the column has proved to have many values.
func (s *suspect) of(cells []string) *group {
	if s.tooMany {
		return nil
	}
	number, ok := s.add(cells)
	if !ok {
		return nil
	}
	if int(number) == len(s.groups) {
		s.groups = append(s.groups, group{value: s.names[number], void: s.voids(s.names[number])})
	}
	return &s.groups[number]
}

// voids reports whether a value plainly says that the stay was cancelled, entered in error
// or is yet to begin. A cancelled operation or bill leaves the patient in the bed.
func (c *column) voids(value string) bool {
	const mostWords = 4 // of a status; more are a remark
	v := newName(value)
	switch {
	case c.name.has(otherEvents) || c.name.has(otherBusiness) || v.has(otherEvents) && !v.has(notBegun) || v.has(otherBusiness):
		return false
	case (c.name.has(cancelled) || c.name.is(voidAlone)) && !c.name.has(negations) && c.role != discharge && len(v.words) == 1 && v.has(yes):
		return true
	case v.has(notBegun): // beside "finished" it is a state, but beside "emergency" a kind of admission
		return c.name.has(statuses) && len(v.words) == 1 && c.role != discharge && c.someValue(finished)
	}
	return (v.has(cancelled) || v.is(voidAlone)) && !v.has(negations) && !v.has(plainDischarge) && len(v.words) <= mostWords
}

func (c *column) someValue(v vocabulary) bool {
	return slices.ContainsFunc(c.values(), func(value string) bool { return newName(value).is(v) })
}

// void reports whether a row is to be left out as a stay that never happened, and counts it.
func (r *rows) void(cells []string) bool {
	r.rowGroups = r.rowGroups[:0]
	for _, s := range r.suspects {
		g := s.of(cells)
		if g != nil && g.void && !r.options.KeepRows {
			g.Rows++
			return true
		} else if g != nil {
			r.rowGroups = append(r.rowGroups, g)
		}
	}
	return false
}

// tally counts a stay in the groups that [rows.void] found for its row.
func (r *rows) tally(in row) {
	if len(r.rowGroups) == 0 {
		return
	}
	one := stays.Tally{Rows: 1}
	if order, known := r.orderSoFar(); known && r.log == nil && in.fits(order) {
		r.order = order
		one = stays.TallyOf(r.ends(in))
	}
	for _, g := range r.rowGroups {
		g.Add(one)
	}
}

// placeHeading reports whether the heading is that of a ward, a place or a hospital. The
// last two must stand alone: a discharge location is no ward.
func (c *column) placeHeading() bool {
	own := lists.Count(c.name.words, func(word string) bool { return !hasWord(codeWords, word) })
	return c.name.has(careSites) ||
		!c.name.has(otherWards) && (c.name.has(wardNames) || c.name.has(places) && own == 1 || c.name.has(sites) && own <= 2)
}

// namesPlaces goes by the heading, or by values such as "Ward 7".
func (c *column) namesPlaces() bool {
	if c.name.has(notPlaces) || c.holdsDates() && (!c.mayBeNumbers() || c.namesWeeks()) || c.name.namesTime() && !c.name.has(wardValues) {
		return false
	}
	values := c.values()
	wards := lists.Count(values, func(value string) bool { return newName(value).has(wardValues) })
	return c.placeHeading() || !c.name.has(otherWards) && 2*wards > len(values)
}

// namesWeeks reports whether the dates are whole weeks apart, as are no codes of wards, and
// no ends of stays but under a heading that says so.
func (c *column) namesWeeks() bool {
	const fewest = 3
	if c.timed > 0 || c.role != noRole && !c.name.has(weeks) || len(c.values()) < fewest {
		return false
	}
	return slices.ContainsFunc(Orders(), func(order stamp.Order) bool {
		dates := lists.Filter(c.stamps(), stamp.Stamp.Valid)
		weekdays := lists.Map(dates, func(s stamp.Stamp) int { return s.Time(order).Day().Weekday() })
		return len(slices.Compact(weekdays)) == 1
	})
}
