package audit

import (
	"math/rand/v2"

	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// timeRounding, in days, is the error allowed in a traced time: 9 ms, a little more
// than two ticks of the clock of mode events.
const timeRounding = 1e-7

// Settings describe the run that is traced.
type Settings struct {
	// Days are the measured days, a whole number of the ward's cycles.
	Days           int
	ThresholdHours float64
	// UntracedUntil is the day by which all have left who were in the ward when the
	// trace began. It is 0 for a run that starts empty.
	UntracedUntil float64
	// Seed is for the audit's own random numbers.
	Seed uint64
}

// Trace audits one run. Give it each patient, in the order of the trace.
type Trace struct {
	Beds  BedRule
	Tally Tally
	Draws Draws
}

// New begins an audit.
func New(w direct.Ward, s Settings) *Trace {
	return &Trace{
		Beds:  BedRule{ward: w, untracedUntil: s.UntracedUntil},
		Tally: newTally(w, s.Days, s.ThresholdHours),
		Draws: newDraws(w, s.Days, rand.New(rand.NewPCG(s.Seed, 0))),
	}
}

// Add takes the next patient. It serves as [sim.Settings.Trace].
func (t *Trace) Add(p sim.Patient) error {
	if t.Beds.add(p, t.Tally.days) {
		t.Tally.add(p, t.Tally.ward.Cleaning)
		t.Draws.add(p)
	}
	return nil
}
