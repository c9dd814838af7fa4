package plan

import (
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// defaultShare of the patients may wait, where no target is given.
const defaultShare = 0.05

// DefaultTarget limits the long waits. Where stays last hours, the usual threshold
// would let patients queue for longer than they stay, so it limits waiting at all,
// unless a threshold was chosen.
func DefaultTarget(w scenarios.Ward, thresholdHours *float64) sizing.Target {
	if thresholdHours == nil && totals.MeanStayDays(w) < 1 {
		return sizing.Target{Measure: measure.PWait, Most: defaultShare}
	}
	return sizing.Target{Measure: measure.PWaitOver, Most: defaultShare}
}

// Missed lists the targets that an outcome misses. It goes by the estimate, as the
// number of beds needed does.
func (a Advice) Missed(o sizing.Outcome) []sizing.Target {
	return lists.Filter(a.Sizing.Targets, func(t sizing.Target) bool { return sizing.Judge(o, t) > sizing.SeemsToMeet })
}

// Meets reports whether it misses none.
func (a Advice) Meets(o sizing.Outcome) bool { return len(a.Missed(o)) == 0 }

// shortStays is the share of the mean stay past which a threshold lets through waits
// that rival the stay itself.
const shortStays = 0.5

// LaxTarget reports whether the only target lets many patients wait for much of a
// stay, and gives the share who wait with the beds needed.
func (a Advice) LaxTarget() (waiting float64, lax bool) {
	z := a.Sizing
	if len(z.Targets) != 1 || z.Targets[0].Measure != measure.PWaitOver {
		return 0, false
	}
	waiting = z.At(a.Beds).Estimates[measure.PWait].Value
	return waiting, z.WaitThresholdHours > shortStays*totals.MeanStayDays(z.Ward)*scenarios.HoursPerDay && waiting > 2*z.Targets[0].Most
}
