package validate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/sim"
)

// When estimates that fail no test are still no evidence.
const (
	// usefulMargin is the error, as a share of its value, that some estimate must be able to show.
	usefulMargin = 0.25
	// countRange, in standard deviations, stands for the value of a mean count where that is
	// larger. Any model of a ward has the count right to within its range.
	countRange = 4
	// uselessChance is the margin with which a chance could be anything. For any other
	// measure that is its whole value, or 1 if the value is less.
	uselessChance = 0.5
	// notableGap is a scaled gap that would matter to a user. An estimate with no interval
	// is mostly of a rare event, and noisy, so it is allowed grossGap.
	notableGap, grossGap = 0.01, 0.05
)

// weigh says what a pass is worth: what error it could have shown, or why it is not conclusive.
func (r *WardReport) weigh(all []comparison, truth sim.Result) {
	var shown, useless []string
	useful := false
	for _, m := range slices.Concat(measure.Midnight, measure.Hourly) {
		ofMeasure := lists.Filter(all, func(c comparison) bool { return c.measure == m && !math.IsInf(c.margin, 1) })
		if len(ofMeasure) == 0 {
			continue
		}
		best := slices.MinFunc(ofMeasure, func(a, b comparison) int { return cmp.Compare(a.margin/a.want, b.margin/b.want) })
		value, anything := best.want, max(1, best.want)
		if m == measure.Mean || m == measure.InBeds {
			value = min(value, countRange*max(1, truth.Estimate.Midnight.SD))
		} else if m.Unit == measure.Probability {
			anything = uselessChance
		}
		if !slices.ContainsFunc(ofMeasure, func(c comparison) bool { return c.margin <= anything }) {
			useless = append(useless, m.Key)
		}
		useful = useful || best.margin <= usefulMargin*value
		if best.want > 0 {
			shown = append(shown, fmt.Sprintf("%s%% in %s", twoDigits(100*best.margin/best.want), m.Key))
		}
	}
	// A probability of the law is useful as any chance is.
	useful = useful || slices.ContainsFunc(all, func(c comparison) bool { return c.measure == nil && c.margin <= usefulMargin*c.want })
	// The tests forgive a low estimate, since a run that meets few long queues has narrow intervals too.
	stray := slices.IndexFunc(all, comparison.strays)
	doubt := ""
	switch {
	case truth.DaysNeeded > 0:
		doubt = fmt.Sprintf("Our own simulation was too short to judge by; it needs %d days.", truth.DaysNeeded)
	case useless != nil:
		doubt = fmt.Sprintf("The intervals of %s are too wide to show anything; simulate for longer.", spelling.And(useless))
	case !useful:
		doubt = "The intervals are too wide to show any but a gross fault; simulate for longer."
	case stray >= 0:
		doubt = fmt.Sprintf("The estimate of %s is %.4g, against %.4g. That may be a fault, or a run too short for an honest interval; simulate for longer.",
			all[stray].name, all[stray].got, all[stray].want)
	}
	if doubt != "" {
		r.Conclusive = false
		r.note(doubt)
	}
	if shown != nil {
		r.note("At best these intervals could show an error of about " + spelling.And(shown) + ".")
	}
}

// strays marks an estimate that is notably off, by more than its interval explains. One
// with no interval must be off by half.
func (c comparison) strays() bool {
	allowed, notable := c.margin, notableGap
	if math.IsInf(allowed, 1) {
		allowed, notable = c.want/2, grossGap
	}
	return math.Abs(c.got-c.want) > allowed && scaledGap(c.got, c.want) > notable
}

// twoDigits writes no exponent.
func twoDigits(x float64) string {
	return fmt.Sprintf("%.*f", int(max(0, 1-math.Floor(math.Log10(x)))), x)
}
