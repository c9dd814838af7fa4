package export

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// preferActual replaces the columns best named for an end of the stay by one that is
// named for it at all, and that its name or their values show to be what happened.
func (t *layout) preferActual(best []*column, end role) []*column {
	if t.field(end).date != nil || len(best) == 0 || len(best) > mostCandidates {
		return best
	}
	better := t.withoutCopies(t.columnsThat(func(c *column) bool {
		named := c.role == end && !c.name.has(otherEvents) && (!c.name.has(arrivals) || c.name.has(actual))
		usable := c.surelyDates() && 2*c.dates >= len(t.sample) && !t.uses(c)
		asGood := func(b *column) bool {
			return b != c && (b.name.has(actual) || !c.name.has(actual) && !t.looksPlanned(b, c))
		}
		return named && usable && !slices.Equal(best, []*column{c}) && !slices.ContainsFunc(best, asGood)
	}))
	if len(better) == 1 {
		return better
	}
	return best
}

// withoutPlanned drops the pairs with a column that looks like a plan for another's,
// unless that leaves none.
func (t *layout) withoutPlanned(pairs []pair) []pair {
	planned := map[*column]bool{}
	for _, p := range pairs {
		isPlanFor := func(q pair) bool { return p.in == q.in && p.out != q.out && t.looksPlanned(p.out, q.out) }
		planned[p.out] = planned[p.out] || slices.ContainsFunc(pairs, isPlanFor)
	}
	if kept := lists.Filter(pairs, func(p pair) bool { return !planned[p.in] && !planned[p.out] }); len(kept) > 0 {
		return kept
	}
	return pairs
}

// looksPlanned reports whether the values of c are those of a plan, beside the other
// column's. A plan has one time of day or none, or it reaches into the future.
func (t *layout) looksPlanned(c, other *column) bool {
	return t.oneTimeOfDay(c) && !t.oneTimeOfDay(other) && t.straddles(c, other) || t.looksAhead(c, other)
}

// oneTimeOfDay is false for a column of dates whose times are in another.
func (t *layout) oneTimeOfDay(c *column) bool {
	if c.timed == 0 {
		clock := t.clockByName(c, c.role)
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

// looksAhead reports whether c has dates for some stays that have not yet ended.
func (t *layout) looksAhead(c, other *column) bool {
	const fewest = 3
	return c.dates > other.dates && t.ahead(c, other) >= fewest
}

// ahead counts the dates of c where the other column has none yet, that are later
// than any in the sheet's other columns of admissions or discharges.
func (t *layout) ahead(c, other *column) (n int) {
	known := t.columnsThat(func(k *column) bool { return k == other || k != c && k.role == admission && k.surelyDates() })
	order, err := t.sampleOrder(append(known, c))
	if err != nil {
		return 0
	}
	today := lists.Max(known, func(k *column) stamp.Day { return lastDay(k.stamps(), order) })
	for i, s := range c.stamps() {
		if s.Fits(order) && s.Time(order).Day() > today && other.stamps()[i].Missing() {
			n++
		}
	}
	return n
}
