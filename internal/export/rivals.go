package export

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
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
	rivals := t.rivalPairs()
	if len(rivals) == 0 {
		return
	}
	chosen := t.meanStay()
	var others []string
	for _, p := range lists.First(rivals, mostRivals) {
		other := t.withPair(p)
		if mean := other.meanStay(); math.Abs(mean-chosen) > rivalShare*chosen {
			others = append(others, fmt.Sprintf("%s and %s would give %.3g days; to take them, give %s",
				other.admitted, other.discharged, mean, other.flags()))
		}
	}
	if len(others) > 0 {
		e.doubtf(WrongLengths, 0, wrongColumns, "More than one pair of dates could be the stay. %s and %s are taken, and their finished stays "+
			"average %.3g days%s. %s.", t.admitted, t.discharged, chosen, t.inSample(), strings.Join(others, ". "))
	}
}

// describePairs continues a refusal with what each of a few pairs would give.
func (t *layout) describePairs(pairs []pair) (text string) {
	for _, p := range lists.First(pairs, 2*mostRivals) {
		other := t.withPair(p)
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
	return fmt.Sprintf("--admitted %q --discharged %q", t.fieldArgument(t.admitted), t.fieldArgument(t.discharged))
}

// fieldArgument is how to name the field in a flag.
func (t *layout) fieldArgument(f field) string {
	if f.clock == nil {
		return t.argument(f.date)
	}
	return t.argument(f.date) + "+" + t.argument(f.clock)
}

// withPair is the layout as it would be with those columns.
func (t *layout) withPair(p pair) *layout {
	other := *t
	if p.in != t.admitted.date {
		other.admitted = field{date: p.in}
	}
	if p.out != t.discharged.date {
		other.discharged = field{date: p.out}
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
	whole, err := rows.resolve()
	if err != nil {
		return math.NaN()
	}
	parts := rows.parts(whole)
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
