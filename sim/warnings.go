package sim

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/sim/internal/output"
)

// warn says what keeps the result's intervals from being honest.
func (r *Result) warn(m *model, d output.Doubts) {
	warnf := func(format string, args ...any) { r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...)) }
	days, honest := float64(r.Days), m.honestDays
	if days < honest {
		r.DaysNeeded = int64(min(honest, math.MaxInt64/2))
		memory := "a day"
		if m.relaxationDays >= 1.5 {
			memory = fmt.Sprintf("%.0f days", m.relaxationDays)
		}
		warnf("the run is too short for honest intervals: the %s takes about %s to forget its past, "+
			"so %d days are needed, not %d", m.noun(), memory, r.DaysNeeded, r.Days)
	}
	if float64(r.Warmup) < m.warmupDays()/2 {
		warnf("a warm-up of %d days is too short, so the estimates may lean towards a %s with no queue; "+
			"%.0f days are needed", r.Warmup, m.noun(), m.warmupDays())
	}
	// A run that is too short anyway needs no second warning with a smaller number.
	if needed := roundUp(days * d.Shortfall); d.Seldom != nil && needed > honest && len(r.Batches) >= output.FewestSightings {
		warnf("the events behind %s were too rare for an honest interval; about %.0f days are needed", firstOf(d.Seldom), needed)
	}
	if d.Unseen != nil {
		warnf("the events behind %s were never seen, or never failed to happen, so there is no interval; "+
			"at least %.0f days are needed, and perhaps far more", firstOf(d.Unseen), max(honest, roundUp(days*output.HonestEvents)))
	}
}

// firstOf stands for some measures by the first and the number of the others.
func firstOf(names []string) string {
	switch len(names) {
	case 1:
		return names[0]
	case 2:
		return names[0] + " and 1 other measure"
	}
	return fmt.Sprintf("%s and %d other measures", names[0], len(names)-1)
}
