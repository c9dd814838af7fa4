package figure

import (
	"context"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

// Kind is a kind of figure, as --figure names it.
type Kind string

// The kinds of figure. Overview is all that a command has to show, on one sheet.
const (
	Overview Kind = "overview"
	Midnight Kind = "midnight"
	Hourly   Kind = "hourly"
	Trust    Kind = "trust"
	Theorem1 Kind = "theorem1"
)

var wardFigures = map[Kind]func(Ward) canvas.Figure{Overview: Ward.overview, Midnight: Ward.midnight, Hourly: Ward.hourly}

// Panels in a row of a sheet. Three are as in the note, two fit a page, and four
// give each of several wards a row.
const (
	noteColumns = 3
	pageColumns = 2
	wideColumns = 4
)

// Results is what one command found.
type Results struct {
	wards []Ward
	// Convergence is nil unless Theorem 1 was checked.
	Convergence *validate.Convergence
	// validated puts the map of errors in the overview.
	validated bool
	// lone marks a single answer, which is drawn beside those of the note's methods.
	lone bool
}

// Solved has the result of solve. For a hospital, w is its pooled ward.
func Solved(w scenarios.Ward, s analytic.Solution) Results {
	return Results{wards: []Ward{{Ward: w, solutions: []analytic.Solution{s}}}, lone: s.Wards == nil}
}

// Simulated has the result of simulate. For a hospital, w is its pooled ward.
func Simulated(w scenarios.Ward, run sim.Result) Results {
	return Results{wards: []Ward{{Ward: w, run: &run}}, lone: run.Estimate.Wards == nil}
}

// Judged has another solver's answer and the exact one that it was held against.
func Judged(r validate.WardReport, answer scenarios.Performance) Results {
	exact := r.Solutions[0]
	theirs := analytic.Solution{Performance: answer, Method: "answer in the file", WaitThresholdHours: exact.WaitThresholdHours}
	return Results{wards: []Ward{{Ward: r.Ward, solutions: []analytic.Solution{theirs, exact}}}}
}

// Estimated has another simulator's estimates, and what they were held against.
func Estimated(r validate.WardReport, e validate.Estimates) Results {
	truth := r.Solutions
	for _, ours := range r.Simulations {
		truth = []analytic.Solution{{Performance: ours.Estimate, Method: "wardsim's simulation", WaitThresholdHours: ours.WaitThresholdHours}}
	}
	return Results{wards: []Ward{{Ward: r.Ward, run: &sim.Result{Estimate: e.Estimate, HalfWidth: e.HalfWidth}, solutions: truth}}}
}

// Validated has the first simulation, and each method but the diffusion.
func Validated(r validate.WardReport) Ward {
	shown := lists.Filter(r.Solutions, func(s analytic.Solution) bool { return s.Method != analytic.Diffusion })
	return Ward{Ward: r.Ward, run: &r.Simulations[0], solutions: shown}
}

// Validation has the results of validate and report. Beside Theorem 1 the sheet is of the
// note's figures, so a ward that its methods cannot solve is left off.
func Validation(r validate.Report) Results {
	results := Results{Convergence: r.Convergence, validated: true}
	for _, ward := range r.Wards {
		if _, solvable := analytic.MethodFor(ward.Ward); solvable || r.Convergence == nil {
			results.wards = append(results.wards, Validated(ward))
		}
	}
	return results
}

// Figure draws one kind of figure for all the wards.
func (r Results) Figure(ctx context.Context, kind Kind, progress func(done float64)) (_ canvas.Figure, err error) {
	columns := noteColumns
	if kind == Overview && len(r.wards) > 1 {
		columns = wideColumns
	} else if kind == Overview {
		columns = pageColumns
	}
	var parts []canvas.Figure
	if draw := wardFigures[kind]; draw != nil {
		for _, w := range r.wards {
			if r.lone {
				if w.solutions, err = w.noteSolutions(ctx, progress); err != nil {
					return canvas.Figure{}, err
				}
			}
			f := draw(w)
			f.Columns = columns
			parts = append(parts, f)
		}
	}
	if r.Convergence != nil && (kind == Overview || kind == Theorem1) {
		theorem, err := Theorem(ctx, *r.Convergence)
		if err != nil {
			return canvas.Figure{}, err
		}
		parts = append(parts, theorem)
	}
	if kind == Trust || kind == Overview && r.Mapped() {
		errorMap, err := r.trustMap(ctx, progress)
		if err != nil {
			return canvas.Figure{}, err
		}
		parts = append(parts, errorMap)
	}
	return canvas.Sheet(columns, parts...), nil
}
