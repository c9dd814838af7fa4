package planpage

import (
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Page is a plan for one ward, or for several groups. All of its text is in plain
// words, and is shown as text. Whatever is empty is left off the page.
type Page struct {
	// Title names the ward, or the export that the groups come from.
	Title string
	// Source is a sentence on what the plan rests on, such as the stays and their dates.
	Source string
	// Target completes "so that …", as in "at most 5 in 100 patients wait more than
	// 6 hours for a bed".
	Target string
	// Charted is the measure of waits that the sliders' chart shows, and Limit is the
	// most that the target allows of it.
	Charted            *measure.Measure
	Limit              float64
	WaitThresholdHours float64
	// Wards has the one ward, or each group.
	Wards []Ward
	// Pooling is nil unless the groups could be pooled.
	Pooling *Pooling
	// Caveats hold for all the wards.
	Caveats []string
	// Version is that of the wardsim that made the page.
	Version string
}

// Ward is the plan for one pool of beds.
type Ward struct {
	Name string
	// Refusal says why a group has no plan. No field below it is then read.
	Refusal string
	// Beds is the number needed. Low and High allow for the uncertainty of the inputs.
	Beds, Low, High int
	// Today is the beds that the ward has, or 0 if that is not known.
	Today int
	// TodayEstimated is set if Today was read off the export, not given.
	TodayEstimated bool
	// CapacityBound is set if the export shows supply and not demand. The page then
	// gives only Low, as a floor, and High, and never Beds.
	CapacityBound bool
	// Settle has sentences on the data that would narrow a capacity-bound range.
	Settle []string
	// Replay is nil for a scenario.
	Replay *Replay
	// Questions are sentences that turn the question round, such as the most demand
	// that today's beds can carry.
	Questions []string
	Grid      Grid
	// Census is nil for a scenario.
	Census  *Census
	Options []Option
	Caveats []string
}

// Replay is the beds that the export's own patients need, which takes no model.
type Replay struct {
	Beds   int
	Agrees bool
	// Why is a sentence on the cause, where it does not agree.
	Why string
}

// Grid holds the waits between which the sliders move.
type Grid struct {
	// Beds rise, by any steps.
	Beds []int
	// Demands rise. They are multiples of the demand that was planned for, and include 1.
	Demands []float64
	// Cells is indexed by demand, and then by beds.
	Cells [][]Cell
}

// Cell is how a ward does with some beds and some demand.
type Cell struct {
	// Unstable is set if the queue would grow without end. Waits is then not read.
	Unstable bool
	// Waits holds NaN for what is not known.
	scenarios.Waits
	// Meets is set if every target is met.
	Meets bool
}

// Census is the number in beds through the week.
type Census struct{ Observed, Modelled Week }

// Week has 168 values in each list, from Monday 00:00. Low and High are the 5th and
// 95th percentiles.
type Week struct{ Mean, Low, High []float64 }

// Option is a change to the way that the ward works.
type Option struct {
	// Label says what changes, as in "Discharges two hours earlier".
	Label string
	// Beds is how many fewer are needed with it, or NaN if that is not known.
	Beds float64
	// Note is a sentence to go under its bar.
	Note string
}

// Pooling compares the groups kept apart with all of them in one pool of beds.
type Pooling struct {
	Apart, Together int
	// Floors is set if some group is capacity-bound, so that both are the least that is needed.
	Floors bool
	// Note is a sentence on what the comparison covers or assumes.
	Note string
}
