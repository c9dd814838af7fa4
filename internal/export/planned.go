package export

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// preferActual replaces the columns best named for an end of the stay by one that is
// named for it at all, and that its name or their values show to be what happened.
func (t *layout) preferActual(best []*column, end role) []*column {
	given := end == admission && t.admitted.date != nil || end == discharge && t.discharged.date != nil
	if given || len(best) == 0 || len(best) > mostCandidates {
		return best
	}
	better := t.withoutCopies(t.columnsThat(func(c *column) bool {
		if r, _ := c.name.role(); r != end || c.name.has(otherEvents) || c.name.has(arrivals) && !c.name.has(actual) ||
			!c.surelyDates() || 2*c.dates < len(t.sample) || t.uses(c) {
			return false
		}
		return !slices.Equal(best, []*column{c}) && !slices.ContainsFunc(best, func(b *column) bool {
			return b != c && (b.name.has(actual) || !c.name.has(actual) && !t.looksPlanned(b, c))
		})
	}))
	if len(better) == 1 {
		return better
	}
	return best
}

// withoutPlanned drops the pairs with a column that looks like a plan for another's,
// unless that leaves none.
func (t *layout) withoutPlanned(pairs [][2]*column) [][2]*column {
	var planned []*column
	for _, p := range pairs {
		for _, q := range pairs {
			if p[0] == q[0] && p[1] != q[1] && !slices.Contains(planned, p[1]) && t.looksPlanned(p[1], q[1]) {
				planned = append(planned, p[1])
			}
		}
	}
	kept := slices.DeleteFunc(slices.Clone(pairs), func(p [2]*column) bool {
		return slices.Contains(planned, p[0]) || slices.Contains(planned, p[1])
	})
	if len(kept) == 0 {
		return pairs
	}
	return kept
}

// looksPlanned reports whether the values of c are those of a plan, beside the other
// column's. A plan has one time of day or none, or it reaches into the future.
func (t *layout) looksPlanned(c, other *column) bool {
	return t.oneTimeOfDay(c) && !t.oneTimeOfDay(other) && t.straddles(c, other) || t.looksAhead(c, other)
}

// oneTimeOfDay is false for a column of dates whose times are in another.
func (t *layout) oneTimeOfDay(c *column) bool {
	if event, _ := c.name.role(); c.timed == 0 {
		clock := t.clockByName(c, event)
		return clock == nil || clock.name.subject() != c.name.subject()
	}
	var minutes [stamp.MinutesPerDay + 1]int
	for _, cell := range c.cells {
		minutes[t.Dates.Parse(cell).MinuteOfDay()]++
	}
	return c.isMost(slices.Max(minutes[:]))
}

// straddles reports whether each column is often on an earlier day than the other,
// as an estimate is. A step within a stay always comes before its end, and paperwork after.
func (t *layout) straddles(a, b *column) bool {
	const often = 0.05
	earlier := func(a, b stamp.Time) bool { return a.Day() < b.Day() }
	return t.related(a, b, often, earlier) && t.related(b, a, often, earlier)
}

// looksAhead reports whether c has dates where the other column has none yet, and
// later than any in the sheet's other columns of admissions or discharges.
func (t *layout) looksAhead(c, other *column) bool {
	const fewest = 3
	known := t.columnsThat(func(k *column) bool {
		r, _ := k.name.role()
		return k == other || k != c && r == admission && k.surelyDates()
	})
	order, err := t.sampleOrder(append(known, c))
	if err != nil {
		return false
	}
	day := func(cells []string, c *column) stamp.Day {
		if s := t.Dates.Parse(cellAt(cells, c.index)); s.Fits(order) {
			return s.Time(order).Day()
		}
		return math.MinInt32
	}
	today := stamp.Day(math.MinInt32)
	for _, row := range t.sample {
		for _, k := range known {
			today = max(today, day(row.Cells, k))
		}
	}
	ahead := 0
	for _, row := range t.sample {
		if day(row.Cells, c) > today && t.Dates.Parse(cellAt(row.Cells, other.index)).Missing() {
			ahead++
		}
	}
	return ahead >= fewest && c.dates > other.dates
}
