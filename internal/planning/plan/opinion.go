package plan

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// Agreement is the share of the replay's beds by which the model's may differ.
// One bed is always allowed, since both are whole numbers.
const Agreement = 0.1

// Opinion is what a replay of the export's own patients says.
type Opinion struct {
	Beds int
	// Agrees is false for a capacity-bound ward, whose replay is only a floor.
	Agrees bool
	// Gap is the likely cause where a ward that is not capacity bound does not agree.
	Gap Gap
}

// Gap is a reason for a replay to need other beds than the model.
type Gap int

// The reasons.
const (
	NoGap Gap = iota
	// MissedWaits means that the patients ask for a bed just when a full ward had one for them.
	MissedWaits
	WithinRange
	LowerPeaks
	BusySpells
)

// consult replays the record. For a capacity-bound ward it moves the range to
// start from the replay's beds.
func (a *Advice) consult(record replay.Record) {
	z := a.Sizing
	rules := replay.Rules{ThresholdHours: z.WaitThresholdHours}
	if hasTarget(z.Targets, measure.PElsewhere) {
		rules.ElsewhereAfterHours = z.Ward.AllStreams()[0].ElsewhereAfterHours // a fitted ward has one policy
	}
	beds := record.FewestBeds(rules, func(w scenarios.Waits) bool {
		return !slices.ContainsFunc(z.Targets, func(t sizing.Target) bool { return !(*t.Measure.InWaits(&w) <= t.Most) })
	})
	if beds == 0 {
		return
	}
	a.Replay = &Opinion{Beds: beds}
	if a.CapacityBound {
		a.Low, a.Beds, a.High = beds, max(a.Beds, beds), max(a.High, beds)
		return
	}
	a.Replay.Agrees = math.Abs(float64(a.Beds-beds)) <= max(1, Agreement*float64(beds))
	switch f := a.Fit; {
	case a.Replay.Agrees:
	case f != nil && f.Source.Requested == "" && f.Crowding != nil && f.Crowding.Ceiling > 0 && beds < a.Beds:
		a.Replay.Gap = MissedWaits
	case beds >= a.Low && beds <= a.High:
		a.Replay.Gap = WithinRange
	case beds < a.Beds:
		a.Replay.Gap = LowerPeaks
	default:
		a.Replay.Gap = BusySpells
	}
}

// shortStays is the share of the mean stay past which a threshold lets through waits
// that rival the stay itself.
const shortStays = 0.5

// LaxTarget reports whether the only target lets many patients wait for much of a
// stay, and gives the share who wait with the beds needed.
func (a Advice) LaxTarget() (waiting float64, lax bool) {
	z := a.Sizing
	needed, ok := z.At(a.Beds)
	if !ok || len(z.Targets) != 1 || z.Targets[0].Measure != measure.PWaitOver {
		return 0, false
	}
	waiting = needed.Estimates[measure.PWait].Value
	return waiting, z.WaitThresholdHours > shortStays*totals.MeanStayDays(z.Ward)*scenarios.HoursPerDay && waiting > 2*z.Targets[0].Most
}
