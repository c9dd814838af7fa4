package export

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stays"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

const (
	// otherWardsShare of the rows outside the commonest ward is more than a few boarders
	// or slips of typing. Rows of another kind matter from otherKindShare on.
	otherWardsShare, otherKindShare = 0.05, 0.01
	// fewestToName rows must share a value before it is printed, so that it is no one patient's.
	fewestToName = 5
	// mostKinds is the most values of a column that is judged for its kinds of row. Among
	// hundreds of diagnoses, some are always treated in a day.
	mostKinds = 12
	// mostListed groups are described in a warning.
	mostListed = 6
)

// noNights is the first value of a column of lengths of stay, or of their bands.
var noNights = regexp.MustCompile(`^(0|< ?(1|24))( ?\pL+)?$`)

// kept lists the groups whose rows count as stays, the largest first, and adds them up.
func (s *suspect) kept(o Options) (groups []group, all stays.Tally) {
	groups = lists.Filter(s.groups, func(g group) bool { return g.Rows > 0 && (!g.void || o.KeepRows) })
	slices.SortStableFunc(groups, func(a, b group) int { return b.Rows - a.Rows })
	return groups, total(groups)
}

func total(groups []group) (all stays.Tally) {
	for _, g := range groups {
		all.Add(g.Tally)
	}
	return all
}

// remarkOnSuspects notes the rows that were left out, and names the first column for each
// sign that other rows are not stays of this ward.
func (r *rows) remarkOnSuspects(e *Export) {
	for _, s := range r.suspects {
		if void := lists.Filter(s.groups, func(g group) bool { return g.void && g.Rows > 0 }); len(void) > 0 && !r.options.KeepRows {
			e.notef("%d rows are left out, since %s says that they were cancelled, entered in error or have not begun: %s. "+
				"To count them, give --keep-rows.", total(void).Rows, s.column, describe(void))
		}
	}
	said := map[string]bool{}
	for _, s := range lists.Filter(r.suspects, func(s *suspect) bool { return !s.tooMany }) {
		groups, all := s.kept(r.options)
		sign, odd := s.oddGroups(groups, all)
		rows := total(odd).Rows
		if said[sign] || rows == all.Rows || float64(rows) <= otherKindShare*float64(all.Rows) || odd[0].Rows < fewestToName {
			continue
		}
		said[sign] = true
		where := r.whereArgument(s.column, "!=", valuesOf(odd))
		rest := lists.Filter(groups, func(g group) bool { return !slices.Contains(odd, g) })
		if len(rest) == 1 && rest[0].Rows >= fewestToName {
			where = r.whereArgument(s.column, "=", valuesOf(rest))
		}
		e.doubtf(OtherRows, rows, "Some rows of the export seem not to be stays in a bed, and were counted as stays.",
			"The column %s marks %d rows that %s: %s. They count as stays of this ward, beside %s. To leave them out, give --where %s.",
			s.column, rows, sign, describe(odd), describe(rest), where)
	}
	r.warnOfWards(e)
}

// oddGroups finds the groups of another kind than the rest, by their values or their stays,
// and says how they differ.
func (s *suspect) oddGroups(groups []group, all stays.Tally) (sign string, odd []group) {
	const otherVisit = "seem to be visits of another kind than inpatient stays"
	// I and E are inpatient and emergency only among HL7's few letters.
	lettered := slices.ContainsFunc(groups, func(g group) bool { return len(g.value) == 1 && !strings.ContainsAny(g.value, "IEOPRBU") })
	says := func(v vocabulary) []group {
		return lists.Filter(groups, func(g group) bool { return newName(g.value).is(v) && (len(g.value) > 1 || !lettered) })
	}
	// Where a patient came from or went, or an emergency beside an elective admission, is no kind of visit.
	ofVisit := s.role != discharge && !s.name.has(otherWards) && !s.namesPlaces() && !s.name.has(places) && len(says(electives)) == 0
	inpatients, others := says(inpatientVisits), says(outpatientVisits)
	if len(inpatients) > 0 {
		others = append(others, lists.Filter(says(emergencies), func(g group) bool { return !slices.Contains(inpatients, g) })...)
	}
	switch {
	case len(groups) < 2 || len(groups) > mostKinds || s.name.has(lengthOfStay) && !s.name.has(kindWords):
		return "", nil
	case s.surelyDates() || s.namesWeeks(): // of the last week's stays, only the shortest have ended
		return "", nil
	case len(others) > 0 && (s.name.has(visitClasses) || ofVisit && (len(inpatients) > 0 || s.role == noRole)):
		return otherVisit, lists.Filter(groups, func(g group) bool { return slices.Contains(others, g) })
	case s.name.has(cancelled) && !s.name.has(otherEvents) && !s.name.has(otherBusiness):
		return "may have been cancelled", groups[1:]
	}
	if odd = lists.Filter(groups, func(g group) bool { return g.NeverLeave(all) }); len(odd) > 0 {
		return "were never discharged", odd
	}
	odd = lists.Filter(groups, func(g group) bool { return g.LeaveAtOnce(all) && (len(groups) == 2 || !noNights.MatchString(g.value)) })
	if len(odd) > 0 && !s.namesPlaces() {
		return "nearly all end on the day that they begin", odd
	}
	if s.name.has(visitClasses) && len(inpatients) == 0 && len(says(electives)) == 0 {
		longest := slices.MaxFunc(groups, func(a, b group) int { return cmp.Compare(a.Midnights, b.Midnights) })
		return otherVisit, lists.Filter(groups, func(g group) bool { return g != longest && g.value != Blank })
	}
	return "", nil
}

// warnOfWards is quiet if the user has chosen a ward or parted the rows. It names a
// column of wards before one of hospitals.
func (r *rows) warnOfWards(e *Export) {
	isWard := func(c *column) bool { return c.namesPlaces() && (!c.name.has(sites) || c.name.has(careSites)) }
	if r.by != nil || slices.ContainsFunc(r.columns, func(c *column) bool { return r.chosen(c) && isWard(c) }) {
		return
	}
	wards := lists.Filter(r.suspects, func(s *suspect) bool { return isWard(s.column) })
	for _, s := range append(wards, lists.Filter(r.suspects, func(s *suspect) bool { return s.namesPlaces() })...) {
		groups, _ := s.kept(r.options)
		groups = lists.Filter(groups, func(g group) bool { return g.value != Blank })
		if len(groups) < 2 || float64(total(groups[1:]).Rows) <= otherWardsShare*float64(total(groups).Rows) {
			continue
		}
		example, whole := "NAME", ""
		if groups[0].Rows >= fewestToName {
			example = groups[0].value
		}
		if found := r.columnsThat((*column).namesSpecialties); len(found) > 0 && found[0] != s.column {
			whole = fmt.Sprintf(" With --ward %q --specialty %q, fit and plan take the whole hospital: each ward's beds, and how many "+
				"of each specialty's patients lie on other wards.", r.argument(s.column), r.argument(found[0]))
		}
		e.doubtf(OtherRows, total(groups[1:]).Rows, "The export seems to cover several wards, which were taken as one pool of beds.",
			"The column %s has %d different values, so the export seems to cover several wards, and they are pooled as one: %s. "+
				"Choose one, as with --where %s, or take each in turn with: wardsim plan --by %q.%s",
			s.column, len(groups), describe(groups), r.whereArgument(s.column, "=", []string{example}), r.argument(s.column), whole)
		return
	}
}

func (c *column) namesSpecialties() bool {
	return c.name.has(specialties) && len(c.values()) > 1 && 2*len(c.values()) <= len(c.cells)
}

func valuesOf(groups []group) []string {
	common := lists.Filter(groups, func(g group) bool { return g.Rows >= fewestToName })
	return lists.Map(common, func(g group) string { return g.value })
}

// describe gives the count and the stay of each group.
func describe(groups []group) string {
	return strings.Join(spelling.FirstFew(groups, mostListed, func(g group) string {
		value := fmt.Sprintf("%q", g.value)
		if g.Rows < fewestToName {
			value = "a rare value"
		}
		switch {
		case g.Finished > 0:
			return fmt.Sprintf("%s (%d rows, mean stay %.2f nights)", value, g.Rows, g.MeanStay())
		case g.Open > 0:
			return fmt.Sprintf("%s (%d rows, none discharged)", value, g.Rows)
		}
		return fmt.Sprintf("%s (%d rows)", value, g.Rows)
	}), ", ")
}
