package gather

import (
	"context"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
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

// Panels in a row of a sheet. Three are as in the note, two fit a page, and four
// give each of several wards a row.
const (
	noteColumns = 3
	pageColumns = 2
	wideColumns = 4
)

// Results is what one command found.
type Results struct {
	Wards []figure.Ward
	// Convergence is nil unless Theorem 1 was checked.
	Convergence *validate.Convergence
	// validated puts the map of errors in the overview.
	validated bool
}

// Validation has the results of validate and report. Beside Theorem 1 the sheet is of the
// note's figures, so a ward that its methods cannot solve is left off.
func Validation(r validate.Report) Results {
	results := Results{Convergence: r.Convergence, validated: true}
	for _, ward := range r.Wards {
		if _, solvable := analytic.MethodFor(ward.Ward); solvable || r.Convergence == nil {
			results.Wards = append(results.Wards, Validated(ward))
		}
	}
	return results
}

// Figure draws one kind of figure for all the wards.
func (r Results) Figure(ctx context.Context, kind Kind, progress func(done float64)) (canvas.Figure, error) {
	columns := noteColumns
	if kind == Overview {
		columns = pageColumns
		if len(r.Wards) > 1 {
			columns = wideColumns
		}
	}
	parts := r.wardFigures(kind, columns)
	if r.Convergence != nil && (kind == Overview || kind == Theorem1) {
		theorem, err := Theorem(ctx, *r.Convergence)
		if err != nil {
			return canvas.Figure{}, err
		}
		parts = append(parts, theorem.Overview())
	}
	if kind == Trust || kind == Overview && r.Mapped() {
		errorMap, err := r.ErrorMap(ctx, progress)
		if err != nil {
			return canvas.Figure{}, err
		}
		parts = append(parts, errorMap)
	}
	return canvas.Sheet(columns, parts...), nil
}

func (r Results) wardFigures(kind Kind, columns int) []canvas.Figure {
	draw, aboutWards := map[Kind]func(figure.Ward) canvas.Figure{
		Overview: figure.Ward.Overview, Midnight: figure.Ward.Midnight, Hourly: figure.Ward.Hourly,
	}[kind]
	if !aboutWards {
		return nil
	}
	var figures []canvas.Figure
	for _, w := range r.Wards {
		f := draw(w)
		f.Columns = columns
		figures = append(figures, f)
	}
	return figures
}
