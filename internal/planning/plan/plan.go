package plan

import (
	"cmp"
	"context"
	"fmt"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// fewestStays is the least to plan from. With so few, the load is known only to
// within a factor of about two.
const fewestStays = 20

// Settings says what to plan for.
type Settings struct {
	// Targets, if there are none, are the [DefaultTarget] of each ward.
	Targets sizing.Targets
	// Fit says how to fit an export, which is always in detail. Its Beds, if
	// set, are today's for a scenario too.
	Fit fit.Settings
	// Plan has the threshold, the seed, the workers and the progress.
	Plan sizing.Settings
	// Grid asks for [Advice.Grid], which is about half of the work.
	Grid bool
}

// Source says how the beds that a ward has today are known.
type Source string

// The sources, as JSON spells them.
const (
	Given     Source = "given"
	Estimated Source = "estimated" // from the census of a ward that was nearly always full
	Peak      Source = "peak"      // the most ever in use; the ward may have more
)

// Advice is the plan for one pool of beds.
type Advice struct {
	// Ward has today's beds, and Today is how it does with them.
	Ward       scenarios.Ward
	BedsSource Source
	Today      sizing.Outcome
	// Fit is nil for a scenario, and for a pool of groups unless it is Refitted.
	Fit *fit.Result
	// CapacityBound says that the export shows supply and not demand. Low is then
	// a floor, the replay's if there is one, and Beds is no more than one point of the range.
	CapacityBound bool

	// Beds is the fewest that meet the targets. Low and High allow for the
	// uncertainty of the fitted inputs, the noise of simulation and the doubtful Rows,
	// and take in the replay.
	Beds, Low, High int
	// Sizing is the model's own answer.
	Sizing sizing.Sizing
	// Replay is nil if there are no patients to replay.
	Replay *Opinion
	// Months and Season, the busiest three of them, are by replay of the whole export.
	Months []replay.Need
	Season replay.Need
	// Whole is the fit of the whole export if the ward changed in it, and otherwise nil.
	// Fit and the answer are then for the recent period.
	Whole *fit.Result
	Rows  DoubtfulRows

	// The answer stands without these. Each is empty if it could not be worked out, and its error says why.
	Questions                         Questions
	Options                           []Option
	Grid                              Grid
	QuestionsErr, OptionsErr, GridErr error
	// Refitted says that a pool's groups had too many streams to join, so that it was
	// fitted to all their rows as one ward.
	Refitted bool

	// ends are the ward with the least and the most load that the data allow, if it was fitted.
	ends []scenarios.Ward
	// record is that of the period planned for, and history that of the whole export.
	record, history replay.Record
}

// Baseline is how the ward does with the model's own answer.
func (a Advice) Baseline() sizing.Outcome { return a.Sizing.At(a.Sizing.Beds) }

// ReplayBeds are 0 if there is no replay.
func (a Advice) ReplayBeds() int { return cmp.Or(a.Replay, new(Opinion)).Beds }

// KnownBeds are today's, or 0 if the export shows only how many were in use.
func (a Advice) KnownBeds() int {
	if a.BedsSource == Peak {
		return 0
	}
	return a.Ward.Beds
}

// ForScenario plans for a ward whose inputs are taken as known, unless its caveats
// say that it was fitted to a full ward. The range then goes down to the beds that
// the demand which it admits would need.
func ForScenario(ctx context.Context, w scenarios.Ward, s Settings) (Advice, error) {
	a := Advice{Ward: w, BedsSource: Given, CapacityBound: fit.WasCapacityBound(w)}
	a.Ward.Beds = cmp.Or(s.Fit.Beds, w.Beds)
	if a.CapacityBound && w.Features()&scenarios.HasElsewhere != 0 {
		cells, err := sizing.Grid(ctx, w, []int{w.Beds}, []float64{1}, s.Plan.Part(0, 0))
		if err != nil {
			return Advice{}, err
		}
		a.ends = []scenarios.Ward{scaled(w, 1-cells[0][0].Estimates[measure.PElsewhere].Value)}
	}
	err := a.complete(ctx, s)
	return a, err
}

// ForExport fits a ward to the stays, and plans for it.
func ForExport(ctx context.Context, e export.Export, s Settings) (Advice, error) {
	const fitShare = 0.3 // of the progress
	a, err := fitted(ctx, e, s)
	if err != nil {
		return Advice{}, err
	}
	s.Plan = s.Plan.Part(fitShare, 1)
	err = a.complete(ctx, s)
	return a, err
}

// fitted is for the recent period if the ward has changed, unless the settings choose one.
func fitted(ctx context.Context, e export.Export, s Settings) (Advice, error) {
	s.Fit.Detailed, s.Fit.QuietOnBeds, s.Fit.Workers = true, true, s.Plan.Workers
	a, err := fittedOnce(ctx, e, s)
	if err != nil || s.Fit.From != nil || a.Fit.Recent == nil {
		return a, err
	}
	s.Fit.From = a.Fit.Recent
	recent, err := fittedOnce(ctx, e, s)
	if err != nil { // the whole period stands, with the fit's caveat on the change
		return a, ctx.Err()
	}
	recent.Whole, recent.history = a.Fit, a.history
	return recent, nil
}

func fittedOnce(ctx context.Context, e export.Export, s Settings) (Advice, error) {
	r, err := fit.Fit(ctx, e, s.Fit)
	if err != nil {
		return Advice{}, err
	}
	if finished := r.Rows.Used + r.Rows.SameDay; finished < fewestStays {
		return Advice{}, fmt.Errorf("too few stays have ended to plan from (%d); export a period with %d or more", finished, fewestStays)
	}
	a := Advice{Ward: r.Ward, BedsSource: Peak, Fit: &r, CapacityBound: r.CapacityBound, Rows: doubtfulRows(e, r)}
	if r.BedsGiven {
		a.BedsSource = Given
	} else if r.CapacityBound {
		a.BedsSource = Estimated
	}
	d := r.Detail
	a.ends = []scenarios.Ward{scaled(d.Lighter, 1-a.Rows.Extra), scaled(d.Heavier, 1/(1-a.Rows.Missing))}
	a.record = replay.Record{Stays: d.Stays, From: d.From, To: d.To}
	a.history = a.record
	return a, nil
}

// complete works out all that follows from the ward.
func (a *Advice) complete(ctx context.Context, s Settings) error {
	if err := a.size(ctx, s.Targets, s.Plan.Part(0, 0.3)); err != nil {
		return err
	}
	a.Options, a.OptionsErr = a.options(ctx, s.Plan.Part(0.3, 0.5))
	if a.QuestionsErr = a.ask(ctx, s.Plan.Part(0.5, 0.65)); a.QuestionsErr != nil {
		a.Today = sizing.Without(a.Ward, a.QuestionsErr)
	}
	if s.Grid {
		a.Grid, a.GridErr = a.grid(ctx, s.Plan.Part(0.65, 1))
	}
	return ctx.Err()
}

// size finds the beds, their range and the second opinion.
func (a *Advice) size(ctx context.Context, targets sizing.Targets, s sizing.Settings) error {
	const headlineShare = 0.6 // of the progress
	if len(targets) == 0 {
		targets = sizing.Targets{DefaultTarget(a.Ward, s.WaitThresholdHours)}
	}
	z, err := sizing.Capacity(ctx, a.planned(a.Ward, targets), targets, s.Part(0, headlineShare))
	if err != nil {
		return err
	}
	a.Sizing, a.Beds, a.Low, a.High = z, z.Beds, min(z.Beds, cmp.Or(z.AtLeast, z.Beds)), max(z.Beds, z.AtMost)
	s.Near = z.Need()
	for i, w := range a.ends {
		needs, err := sizing.Needs(ctx, []scenarios.Ward{a.planned(w, targets)}, targets, s.Part(headlineShare, 1).Step(i, len(a.ends)))
		if err != nil {
			return fmt.Errorf("at an end of the range that the export allows: %w", err)
		}
		a.Low, a.High = min(a.Low, needs[0].Ward.Beds), max(a.High, needs[0].Ward.Beds)
	}
	a.consult()
	return nil
}

// planned is the ward to find beds for. Placing patients elsewhere cuts their
// waits short, so one bed would meet a target on the mean wait. Where the export
// alone suggested that policy, such a target is held to the demand as it would wait.
func (a *Advice) planned(w scenarios.Ward, targets sizing.Targets) scenarios.Ward {
	if !a.CapacityBound || !targets.On(measure.WaitHours) {
		return w
	}
	streams := w.AllStreams()
	for i := range streams {
		streams[i].ElsewhereAfterHours = nil
	}
	return w.WithStreams(streams)
}

// scaled is the ward with other demand, or as it is if that leaves no possible ward. An
// overloaded one's share placed elsewhere is NaN, for instance.
func scaled(w scenarios.Ward, demand float64) scenarios.Ward {
	changed, _, err := whatif.ScaleDemand(demand).Apply(w)
	if err != nil {
		return w
	}
	return changed
}
