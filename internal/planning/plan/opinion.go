package plan

import (
	"math"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

// agreement is the share of the replay's beds by which the model's may differ, if its
// range holds them too. One bed is always allowed, since both are whole numbers.
const agreement = 0.05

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
	// KnownEffect means that the fit has found something that its model does not repeat.
	KnownEffect
	WithinRange
	LowerPeaks
	BusySpells
)

// consult replays the export, and widens the range to take that in. For a
// capacity-bound ward the range starts there.
func (a *Advice) consult() {
	z := a.Sizing
	rules := replay.Rules{ThresholdHours: z.WaitThresholdHours}
	if z.Targets.On(measure.PElsewhere) {
		rules.ElsewhereAfterHours = z.Ward.AllStreams()[0].ElsewhereAfterHours // a fitted ward has one policy
	}
	beds := a.record.FewestBeds(rules, z.Targets.MetBy)
	if beds == 0 {
		return
	}
	a.Replay = &Opinion{Beds: beds}
	a.Months, a.Season = a.history.ByMonth(rules, z.Targets.MetBy)
	if a.CapacityBound {
		a.Low, a.Beds, a.High = beds, max(a.Beds, beds), max(a.High, beds)
		return
	}
	a.Replay.Gap = a.gap(beds)
	a.Replay.Agrees = a.Replay.Gap == NoGap
	a.Low, a.High = min(a.Low, beds), max(a.High, beds)
}

// gap holds a replay's beds against the model's own range.
func (a *Advice) gap(beds int) Gap {
	f, apart, inRange := a.Fit, math.Abs(float64(a.Beds-beds)), beds >= a.Low && beds <= a.High
	switch {
	case apart <= 1 || inRange && apart <= agreement*float64(beds):
		return NoGap
	case f != nil && f.Source.Requested == "" && f.Crowding != nil && f.Crowding.Ceiling > 0 && beds < a.Beds:
		return MissedWaits
	case f != nil && f.Has(fit.OnStayDrift, fit.OnCensusSD, fit.OnSteadyCensus, fit.OnBusySpells):
		return KnownEffect
	case inRange:
		return WithinRange
	case beds < a.Beds:
		return LowerPeaks
	}
	return BusySpells
}
