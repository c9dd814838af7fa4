package plan

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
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
}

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
}
