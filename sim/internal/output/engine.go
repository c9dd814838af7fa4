package output

import (
	"cmp"

	"github.com/wardsim/wardsim/sim/internal/control"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// Replicator is an engine as one worker holds it. It simulates the stretches of one replication.
type Replicator func(k variate.Key, stretches []Stretch) error

// Run is what an engine is told of the settings.
type Run struct {
	ThresholdHours float64
	// Hourly says that the counts of each hour are wanted, and not only its waits.
	Hourly   bool
	Census   bool                // the laws of the numbers in beds are wanted
	Controls *control.Design     // nil unless they are to be recorded
	Trace    func(Patient) error // may be nil
	// Progress is called for each block of days. Its error ends the run. The days that
	// follow the last measured patients to their beds count as none.
	Progress func(days int, measured bool) error
}

// InBlocks has an engine simulate the stretches, at most blockDays at a time.
func (r *Run) InBlocks(stretches []Stretch, blockDays int, simulate func(days int, t *Tally) error) error {
	for _, s := range stretches {
		for day := s.From; day < s.To; day += int64(blockDays) {
			days := int(min(int64(blockDays), s.To-day))
			if err := cmp.Or(simulate(days, s.Tally), r.Progress(days, s.Tally != nil)); err != nil {
				return err
			}
		}
	}
	return nil
}

// Patient is one row of a trace, as the public type describes it.
type Patient = struct {
	Replication                   int
	Arrival, Admission, Discharge float64
	Stream                        int
	Elsewhere, Outlier            bool
	Ward                          int
}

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

// PathDrawer is an engine as a worker holds it, to fill a chunk of paths from one start.
type PathDrawer func(k variate.Key, chunk []Path) error
