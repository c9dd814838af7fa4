package sim

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// doubts collects the measures whose events were too rare for an honest interval.
type doubts struct {
	unseen, seldom measureList
	// shortfall is the factor by which the run must grow for all that were seldom seen.
	shortfall float64
}

// measureList stands for some measures by the first and their number.
type measureList struct {
	first string
	count int
}

func (l *measureList) add(name string) {
	if l.count++; l.count == 1 {
		l.first = name
	}
}

func (l *measureList) String() string {
	switch l.count {
	case 1:
		return l.first
	case 2:
		return l.first + " and 1 other measure"
	}
	return fmt.Sprintf("%s and %d other measures", l.first, l.count-1)
}

func (d *doubts) note(name string, in interval) {
	switch {
	case math.IsInf(in.shortfall, 1):
		d.unseen.add(name)
	case in.shortfall > 1:
		d.seldom.add(name)
		d.shortfall = max(d.shortfall, in.shortfall)
	}
}

// warn says what keeps the result's intervals from being honest.
func (r *Result) warn(w scenarios.Ward, d *doubts) {
	warnf := func(format string, args ...any) { r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...)) }
	days, honest := float64(r.Days), honestDays(w)
	if days < honest {
		r.DaysNeeded = int64(min(honest, math.MaxInt64/2))
		warnf("the run is too short for honest intervals: the ward takes about %.0f days to forget its past, "+
			"so %d days are needed, not %d", RelaxationDays(w), r.DaysNeeded, r.Days)
	}
	if float64(r.Warmup) < warmupDays(w)/2 {
		warnf("a warm-up of %d days is too short, so the estimates may lean towards a ward with no queue; "+
			"%.0f days are needed", r.Warmup, warmupDays(w))
	}
	// A run that is too short anyway needs no second warning with a smaller number.
	if needed := roundUp(days * d.shortfall); d.seldom.count > 0 && needed > honest && len(r.Batches) >= fewestSightings {
		warnf("the events behind %v were too rare for an honest interval; about %.0f days are needed", &d.seldom, needed)
	}
	if d.unseen.count > 0 {
		warnf("the events behind %v were never seen, or never failed to happen, so there is no interval; "+
			"at least %.0f days are needed, and perhaps far more", &d.unseen, max(honest, roundUp(days*honestEvents)))
	}
}
