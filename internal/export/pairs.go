package export

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// Pairs of columns rank in three classes: the best named, whole other pairs, and those
// that differ from the best in one end. The first gives the stay, and the others its rivals.

const (
	// longestUsualStay, in days, tells a pair of columns that bound a stay from one
	// that begins with a date of birth.
	longestUsualStay = 365
	// mostCandidates bounds the columns whose pairs are tried.
	mostCandidates = 20
)

// pair is two columns of dates that may be the ends of a stay.
type pair struct{ in, out *column }

// pairsOf lists the pairs of one of ins and one of outs that look like a stay.
func (t *layout) pairsOf(ins, outs []*column) (pairs []pair) {
	for _, in := range ins {
		for _, out := range outs {
			if in != out && t.looksLikeStay(in, out) {
				pairs = append(pairs, pair{in, out})
			}
		}
	}
	return pairs
}

// bestPairs goes by the names, and where they leave a choice, by the values.
func (t *layout) bestPairs() []pair {
	ins, inClaim := t.bestNamed(admission)
	outs, outClaim := t.bestNamed(discharge)
	t.byContent = inClaim == unnamed || outClaim == unnamed
	ins, outs = t.preferActual(ins, admission), t.preferActual(outs, discharge)
	// A loose name beside a plain one suggests that its own plain one went unrecognised.
	others := t.namedFor(t.plainDates(), noRole, unnamed)
	if inClaim == looselyNamed && (outClaim == plainlyNamed || ins[0].name.has(arrivals)) {
		ins = append(ins, others...)
	}
	if outClaim == looselyNamed && inClaim == plainlyNamed {
		outs = append(outs, others...)
	}
	switch {
	case !t.byContent && len(ins) == 1 && len(outs) == 1 && !ins[0].mayBeNumbers() && !outs[0].mayBeNumbers():
		return []pair{{ins[0], outs[0]}}
	case len(ins)+len(outs) > mostCandidates:
		return nil
	}
	return t.withoutPlanned(t.pairsOf(ins, outs))
}

// rivalPairs lists whole other pairs, such as the ward's beside the hospital's, and then
// those that change one end. An end that the user named has no rival.
func (t *layout) rivalPairs() (pairs []pair) {
	in, out := t.admitted.date, t.discharged.date
	spare := t.columnsThat(func(c *column) bool {
		return c.surelyDates() && !t.uses(c) && !c.name.has(otherEvents) && !c.namesWeeks()
	})
	if in == nil || out == nil || len(spare) > mostCandidates {
		return nil
	}
	if t.options.Admitted+t.options.Discharged == "" {
		pairs = lists.Filter(t.pairsOf(spare, spare), func(p pair) bool {
			return p.in.role == admission && p.out.role == discharge || p.in.role != discharge && p.out.role != admission && t.nested(p)
		})
	}
	spare = lists.Filter(spare, func(c *column) bool {
		return !slices.ContainsFunc(pairs, func(p pair) bool { return p.in == c || p.out == c })
	})
	for _, c := range spare {
		p, rival := pair{in, c}, t.options.Discharged == "" && t.mayBeDischarge(c)
		if c.role == admission {
			p, rival = pair{c, out}, t.options.Admitted == "" && !c.name.has(arrivals)
		}
		if rival && t.looksLikeStay(p.in, p.out) {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// mayBeDischarge reports whether c is named as the discharge, or the one taken may be only its plan.
func (t *layout) mayBeDischarge(c *column) bool {
	out := t.discharged.date
	return c.role == discharge || t.straddles(c, out) || t.looksAhead(out, c) || c.timed > 0 && out.timed > 0 && t.oneTimeOfDay(out)
}

// nested reports whether a pair bounds a span that lies within the chosen stay or
// around it, and often begins or ends on the same day or close by.
func (t *layout) nested(p pair) bool {
	const closeBy, often = 3, 0.3 // days; a referral and a follow-up are further off
	in, out := t.admitted.date, t.discharged.date
	before := func(x, y *column) bool {
		return t.related(x, y, mostly, func(x, y stamp.Time) bool { return x.Day() <= y.Day() })
	}
	near := func(x, y *column) bool {
		return t.related(x, y, often, func(x, y stamp.Time) bool { return max(x.Day()-y.Day(), y.Day()-x.Day()) <= closeBy })
	}
	return (before(in, p.in) && before(p.out, out) || before(p.in, in) && before(out, p.out)) && near(p.in, in) && near(p.out, out)
}

// looksLikeStay reports whether two columns are mostly filled, and the second mostly
// a little after the first.
func (t *layout) looksLikeStay(in, out *column) bool {
	filled := 2*in.dates >= len(t.sample) && 2*out.dates >= in.dates
	soonAfter := func(a, b stamp.Time) bool {
		return (a <= b || b == a.Day().Start()) && b.Day()-a.Day() <= longestUsualStay
	}
	noLength := func(a, b stamp.Time) bool { return a.Day() == b.Day() && b <= a }
	return filled && t.related(in, out, mostly, soonAfter) && !t.related(in, out, mostly, noLength)
}

// related reports whether the times in two columns are so related in that share
// of the rows that have both, under some order of day and month that the sample allows.
func (t *layout) related(first, second *column, share float64, relation func(a, b stamp.Time) bool) bool {
	return slices.ContainsFunc(t.orders, func(order stamp.Order) bool {
		both, holds := 0, 0
		for i, a := range first.stamps() {
			b := second.stamps()[i]
			if a.Valid() && b.Valid() {
				both++
			}
			if a.Fits(order) && b.Fits(order) && relation(a.Time(order), b.Time(order)) {
				holds++
			}
		}
		return both > 0 && float64(holds) >= share*float64(both)
	})
}
