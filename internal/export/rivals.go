package export

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

const (
	// Another pair matters if it changes the mean stay by rivalShare of it, which is
	// a bed in a ward of 20.
	rivalShare = 0.05
	// mostRivals bounds the pairs that are tried, each by reading the sample again.
	mostRivals = 4

	wrongColumns = "The export has other dates that may be those of the stay, and would give another mean stay."
)

// warnOfRivals names the other pairs of columns that could be the stay.
func (t *layout) warnOfRivals(e *Export) {
	rivals := t.rivals()
	if len(rivals) == 0 {
		return
	}
	chosen := t.meanStay()
	var others []string
	for _, pair := range rivals {
		other := t.withPair(pair)
		if mean := other.meanStay(); math.Abs(mean-chosen) > rivalShare*chosen {
			others = append(others, fmt.Sprintf("%s and %s would give %.3g days; to take them, give %s",
				other.admitted, other.discharged, mean, other.flags()))
		}
	}
	if len(others) > 0 {
		e.doubtf(wrongColumns, "More than one pair of dates could be the stay. %s and %s are taken, and their finished stays "+
			"average %.3g days%s. %s.", t.admitted, t.discharged, chosen, t.inSample(), strings.Join(others, ". "))
	}
}

// describePairs continues a refusal with what each of a few pairs would give.
func (t *layout) describePairs(pairs [][2]*column) (text string) {
	for _, pair := range pairs[:min(len(pairs), 2*mostRivals)] {
		other := t.withPair(pair)
		if mean := other.meanStay(); !math.IsNaN(mean) {
			text += fmt.Sprintf("\n  %s gives a mean stay of about %.3g days%s", other.flags(), mean, t.inSample())
		}
	}
	return text
}

func (t *layout) inSample() string {
	if t.whole {
		return ""
	}
	return fmt.Sprintf(" in the first %d rows", len(t.sample))
}

func (t *layout) flags() string {
	argument := func(f field) string {
		if f.clock == nil {
			return t.argument(f.date)
		}
		return t.argument(f.date) + "+" + t.argument(f.clock)
	}
	return fmt.Sprintf("--admitted %q --discharged %q", argument(t.admitted), argument(t.discharged))
}

// rivals lists whole other pairs, such as the ward's beside the hospital's, and then
// those that change one end. An end that the user named has no rival.
func (t *layout) rivals() (pairs [][2]*column) {
	in, out := t.admitted.date, t.discharged.date
	spare := t.columnsThat(func(c *column) bool { return c.surelyDates() && !t.uses(c) && !c.name.has(otherEvents) })
	if out == nil || len(spare) > mostCandidates {
		return nil
	}
	named := func(c *column, end role) bool { r, _ := c.name.role(); return r == end }
	var paired []*column
	for _, a := range spare {
		for _, b := range spare {
			if a != b && t.options.Admitted+t.options.Discharged == "" && !named(a, discharge) && !named(b, admission) &&
				t.looksLikeStay(a, b) && (named(a, admission) && named(b, discharge) || t.nested(a, b)) {
				pairs, paired = append(pairs, [2]*column{a, b}), append(paired, a, b)
			}
		}
	}
	for _, c := range spare {
		switch {
		case slices.Contains(paired, c):
		case t.options.Admitted == "" && named(c, admission) && !c.name.has(arrivals) && t.looksLikeStay(c, out):
			pairs = append(pairs, [2]*column{c, out})
		case t.options.Discharged == "" && !named(c, admission) && t.looksLikeStay(in, c) &&
			(named(c, discharge) || t.straddles(c, out) || t.looksAhead(out, c) || c.timed > 0 && out.timed > 0 && t.oneTimeOfDay(out)):
			pairs = append(pairs, [2]*column{in, c})
		}
	}
	return pairs[:min(len(pairs), mostRivals)]
}

// nested reports whether two columns bound a span that lies within the chosen stay or
// around it, and often begins or ends on the same day or close by.
func (t *layout) nested(a, b *column) bool {
	const closeBy, often = 3, 0.3 // days; a referral and a follow-up are further off
	in, out := t.admitted.date, t.discharged.date
	before := func(x, y *column) bool {
		return t.related(x, y, mostly, func(x, y stamp.Time) bool { return x.Day() <= y.Day() })
	}
	near := func(x, y *column) bool {
		return t.related(x, y, often, func(x, y stamp.Time) bool { return max(x.Day()-y.Day(), y.Day()-x.Day()) <= closeBy })
	}
	return (before(in, a) && before(b, out) || before(a, in) && before(out, b)) && near(a, in) && near(b, out)
}

// withPair is the layout as it would be with those columns.
func (t *layout) withPair(pair [2]*column) *layout {
	other := *t
	if pair[0] != t.admitted.date {
		other.admitted = field{date: pair[0]}
	}
	if pair[1] != t.discharged.date {
		other.discharged = field{date: pair[1]}
	}
	other.findClocks()
	return &other
}

// meanStay is that of the sample's finished stays, with their episodes joined: in
// midnights, or in parts of a day where most stay for none. It is NaN if there are none.
func (t *layout) meanStay() float64 {
	trial := *t
	if !slices.ContainsFunc(t.sample, func(row sheet.Row) bool { return t.passesFilters(row.Cells) }) {
		trial.filters = nil // the chosen ward comes later in the file
	}
	rows := trial.sampled()
	whole, err := rows.resolve(&trial)
	if err != nil {
		return math.NaN()
	}
	parts := rows.groups.parts(whole)
	if parts == nil {
		parts = []*draft{whole}
	}
	var finished, overnight, midnights, days float64
	for _, part := range parts {
		_ = part.mend() // a part that is refused has few stays to add
		for _, s := range part.Stays {
			if !s.Open() {
				finished, days = finished+1, days+float64(max(0, s.Discharged-s.Admitted))/stamp.MinutesPerDay
				overnight, midnights = overnight+float64(min(1, s.Midnights())), midnights+float64(s.Midnights())
			}
		}
	}
	if 2*overnight < finished {
		return days / finished
	}
	return midnights / overnight
}
