package output

import (
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/control"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// Replicator is an engine as one worker holds it. It simulates one replication,
// warm-up first, and adds each stretch to the tally of its batch.
type Replicator func(k variate.Key, stretches []Stretch, tallies []Tally) error

// Run is what an engine is told of the settings.
type Run struct {
	Warmup         int64
	ThresholdHours float64
	// Hourly says that the counts of each hour are wanted, and not only its waits.
	Hourly   bool
	Census   bool                // the laws of the numbers in beds are wanted
	Controls *control.Design     // nil unless they are to be recorded
	Trace    func(Patient) error // may be nil
	// Progress is called for each block of days. Its error ends the run.
	Progress func(days int, stage Stage) error
}

// Stage is a part of a replication.
type Stage int

// The stages. Closing follows the last measured patients to their beds.
const (
	WarmingUp Stage = iota
	Measuring
	Closing
)

// Patient is one row of a trace, as the public type describes it.
type Patient = struct {
	Replication                   int
	Arrival, Admission, Discharge float64
	Stream                        int
	Elsewhere, Outlier            bool
	Ward                          int
}

// Period is the number of days that are tallied apart: one, or a week from Monday.
func Period(w scenarios.Ward) int { return 1 + (scenarios.DaysPerWeek-1)*OneIf(w.Weekly()) }

// OneIf compiles to a flag instruction, so counting with it costs no branch.
func OneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Path is the ward seen at consecutive midnights, as the public type describes it.
type Path struct{ Counts, Arrivals, Discharges []int }

// NewPath makes room for so many days.
func NewPath(days int) Path {
	return Path{Counts: make([]int, days+1), Arrivals: make([]int, days), Discharges: make([]int, days)}
}

// Days is the part of the path that covers the days from ≤ day < to.
func (p Path) Days(from, to int) Path {
	return Path{Counts: p.Counts[from : to+1 : to+1], Arrivals: p.Arrivals[from:to:to], Discharges: p.Discharges[from:to:to]}
}

// PathDrawer is an engine as a worker holds it, to fill a chunk with paths from
// one start. They lie end to end, with a day's gap between them.
type PathDrawer func(k variate.Key, chunk Path) error
