package sim

import (
	"github.com/wardsim/wardsim/sim/internal/control"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// Estimator says how a run's days are turned into estimates. The empty Estimator
// means [Plain].
type Estimator string

const (
	// Plain averages what happened.
	Plain Estimator = "plain"
	// Controlled corrects those averages for the luck of the arrivals and stays,
	// with control variates. On a busy ward it needs about a tenth of the time for
	// the same precision. It is for modes [Original] and [Events], on a lone ward.
	// With cleaning the estimates stay plain.
	//
	// It takes the laws of arrivals and stays from the ward, and so would hide a
	// fault in how they are drawn: check a simulator with Plain. The laws and the SD
	// stay plain, and so does any measure that the controls do not improve.
	Controlled Estimator = "controlled"
)

// Estimators lists the estimators, the default first.
func Estimators() []Estimator { return []Estimator{Plain, Controlled} }

// controls returns the design of a planned run's control variates. It is nil if
// they are not asked for, if the engine records none, if there are too few batches
// to fit them, or if the warm-up is too short for their means to hold.
func (m *model) controls(s Settings, batches int) *control.Design {
	if s.Estimator != Controlled || m.eventList != nil || batches < output.FewestControlledBatches || float64(*s.Warmup) < m.warmupDays() {
		return nil
	}
	return control.NewDesign(m.Ward)
}
