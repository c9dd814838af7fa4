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
	Targets []sizing.Target
	// Fit says how to fit an export, which is always in detail. Its Beds, if
	// set, are today's for a scenario too.
	Fit fit.Settings
	// Plan has the threshold, the seed, the workers and the progress.
	Plan sizing.Settings
	// Grid asks for [Advice.Grid], which is about half of the work.
	Grid bool
}

// part gives settings whose progress fills the stretch from one share to another.
func (s Settings) part(from, to float64) Settings {
	s.Plan = s.Plan.Part(from, to)
	return s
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

	// Each of these is empty if it could not be worked out, and Failures says why.
	Questions *Questions
	Options   []Option
	Grid      Grid
	Failures  []Failure
	// Refitted says that a pool's groups had too many streams to join, so that it was
	// fitted to all their rows as one ward.
	Refitted bool
}

// Failure is a part of the advice that could not be worked out.
type Failure struct {
	Part Part
	Err  error
}

// Part is one that the answer can stand without.
type Part int

// The parts.
const (
	OptionsPart Part = iota
	QuestionsPart
	GridPart
)

// KnownBeds are today's, or 0 if the export shows only how many were in use.
func (a Advice) KnownBeds() int {
	if a.BedsSource == Peak {
		return 0
	}
	return a.Ward.Beds
}

// basis is what is known of a ward before any bed is counted.
type basis struct {
	// ends are the ward with the least and the most load that the data allow, if
	// it was fitted.
	ends []scenarios.Ward
	// record is that of the period planned for, and history that of the whole export.
	record, history replay.Record
}

// ForScenario plans for a ward whose inputs are taken as known, unless its caveats
// say that it was fitted to a full ward. The range then goes down to the beds that
// the demand which it admits would need.
func ForScenario(ctx context.Context, w scenarios.Ward, s Settings) (Advice, error) {
	a := Advice{Ward: w, BedsSource: Given, CapacityBound: fit.WasCapacityBound(w)}
	a.Ward.Beds = cmp.Or(s.Fit.Beds, w.Beds)
	var b basis
	if a.CapacityBound && w.Features()&scenarios.HasElsewhere != 0 {
		cells, err := sizing.Grid(ctx, w, []int{w.Beds}, []float64{1}, s.part(0, 0).Plan)
		if err != nil {
			return Advice{}, err
		}
		b.ends = []scenarios.Ward{scaled(w, 1-cells[0][0].Estimates[measure.PElsewhere].Value)}
	}
	err := a.complete(ctx, b, s)
	return a, err
}

// ForExport fits a ward to the stays, and plans for it.
func ForExport(ctx context.Context, e export.Export, s Settings) (Advice, error) {
	const fitShare = 0.3 // of the progress
	a, err := fitted(ctx, e, s)
	if err != nil {
		return Advice{}, err
	}
	err = a.complete(ctx, a.basis(), s.part(fitShare, 1))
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
	recent.Whole = a.Fit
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
	return a, nil
}

func (a *Advice) basis() basis {
	d := a.Fit.Detail
	whole := cmp.Or(a.Whole, a.Fit).Detail
	return basis{
		ends:    []scenarios.Ward{scaled(d.Lighter, 1-a.Rows.Extra), scaled(d.Heavier, 1/(1-a.Rows.Missing))},
		record:  replay.Record{Stays: d.Stays, From: d.From, To: d.To},
		history: replay.Record{Stays: whole.Stays, From: whole.From, To: whole.To},
	}
}

// complete works out all that follows from the ward.
func (a *Advice) complete(ctx context.Context, b basis, s Settings) error {
	if err := a.size(ctx, b, s.part(0, 0.3)); err != nil {
		return err
	}
	s.Targets = a.Sizing.Targets
	// The answer stands without any of the rest, which may meet a ward that is out of reach.
	if err := a.valueOptions(ctx, s.part(0.3, 0.5)); err != nil {
		a.Options = nil
		a.Failures = append(a.Failures, Failure{OptionsPart, err})
	}
	if err := a.ask(ctx, s.part(0.5, 0.65)); err != nil {
		a.Questions, a.Today = nil, sizing.Without(a.Ward, err)
		a.Failures = append(a.Failures, Failure{QuestionsPart, err})
	}
	if s.Grid {
		if err := a.fillGrid(ctx, b, s.part(0.65, 1)); err != nil {
			a.Failures = append(a.Failures, Failure{GridPart, err})
		}
	}
	return ctx.Err()
}

// size finds the beds, their range and the second opinion.
func (a *Advice) size(ctx context.Context, b basis, s Settings) (err error) {
	const headlineShare = 0.6 // of the progress
	if len(s.Targets) == 0 {
		s.Targets = []sizing.Target{DefaultTarget(a.Ward, s.Plan.WaitThresholdHours)}
	}
	if a.Sizing, err = sizing.Capacity(ctx, a.planned(a.Ward, s), s.Targets, s.part(0, headlineShare).Plan); err != nil {
		return err
	}
	z := a.Sizing
	a.Beds, a.Low, a.High = z.Beds, min(z.Beds, cmp.Or(z.AtLeast, z.Beds)), max(z.Beds, z.AtMost)
	for i, w := range b.ends {
		from := headlineShare + (1-headlineShare)*float64(i)/float64(len(b.ends))
		needs, err := sizing.Needs(ctx, []scenarios.Ward{a.planned(w, s)}, s.Targets, s.part(from, from+(1-headlineShare)/float64(len(b.ends))).Plan)
		if err != nil {
			return fmt.Errorf("at an end of the range that the export allows: %w", err)
		}
		a.Low, a.High = min(a.Low, needs[0].Beds), max(a.High, needs[0].Beds)
	}
	a.consult(b)
	return nil
}

// planned is the ward to find beds for. Placing patients elsewhere cuts their
// waits short, so one bed would meet a target on the mean wait. Where the export
// alone suggested that policy, such a target is held to the demand as it would wait.
func (a *Advice) planned(w scenarios.Ward, s Settings) scenarios.Ward {
	if !a.CapacityBound || !hasTarget(s.Targets, measure.WaitHours) {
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
