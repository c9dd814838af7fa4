package replay

import (
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// rounding, in hours, keeps a wait that equals the threshold from being over it.
const rounding = 1e-6

// Tally adds up the waits of patients who have been served.
type Tally struct {
	ThresholdHours float64

	patients float64
	sum      scenarios.Waits
}

// Add counts a patient. One who was placed elsewhere has had a long wait, so that turning
// patients away meets no target.
func (t *Tally) Add(waitHours float64, elsewhere, outlier bool) {
	count := func(sum *float64, event bool) {
		if event {
			*sum++
		}
	}
	t.patients++
	t.sum.WaitHours += waitHours
	count(&t.sum.PWait, elsewhere || waitHours > rounding)
	count(&t.sum.PWaitOver, elsewhere || waitHours > t.ThresholdHours+rounding)
	count(&t.sum.PElsewhere, elsewhere)
	count(&t.sum.POverflow, outlier)
}

// Waits are NaN if there were no patients.
func (t *Tally) Waits() scenarios.Waits {
	w := t.sum
	for _, m := range measure.HospitalWaits {
		*m.InWaits(&w) /= t.patients
	}
	return w
}
