package view

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

type solutionJSON struct {
	Method        analytic.Method       `json:"method"`
	HourlyMethod  analytic.HourlyMethod `json:"hourly_method"`
	Threshold     float64               `json:"wait_threshold_hours"`
	ErrorEstimate resultjson.Number     `json:"error_estimate"`
	Projection    *projectionJSON       `json:"projection,omitempty"`
	resultjson.Performance
	Warnings []string `json:"warnings"`
}

type projectionJSON struct {
	Elements        int               `json:"elements"`
	Width           resultjson.Number `json:"width"`
	Order           resultjson.Number `json:"order"`
	AdjointResidual resultjson.Number `json:"adjoint_residual"`
	RatioNorm       resultjson.Number `json:"ratio_norm"`
	RatioMin        resultjson.Number `json:"ratio_min"`
	RatioMax        resultjson.Number `json:"ratio_max"`
}

func newSolutionJSON(s analytic.Solution) solutionJSON {
	out := solutionJSON{
		Method: s.Method, HourlyMethod: s.HourlyMethod, Threshold: s.WaitThresholdHours,
		ErrorEstimate: resultjson.Number(s.ErrorEstimate), Performance: resultjson.Solved(s.Performance),
		Warnings: append([]string{}, s.Warnings...),
	}
	if s.Projection != nil {
		out.Projection = new(newProjectionJSON(*s.Projection))
	}
	return out
}

func newProjectionJSON(p analytic.ProjectionDiagnostics) projectionJSON {
	type n = resultjson.Number
	return projectionJSON{p.Elements, n(p.Width), n(p.Order), n(p.AdjointResidual), n(p.RatioNorm), n(p.RatioMin), n(p.RatioMax)}
}

// Solve shows a solution. An approximate one is graded against exact, which is
// nil if it was not computed.
func Solve(w scenarios.Ward, s analytic.Solution, exact *scenarios.Midnight) render.Document {
	a := answer{value: s.Performance}
	tables := a.tables(Describe(w), s.WaitThresholdHours)
	tables[0].Notes = []string{fmt.Sprintf("Method %s, hourly measures %s. The law's numerical error is about %s in L¹.",
		s.Method, s.HourlyMethod, render.Significant(s.ErrorEstimate, 1))}
	if last := &tables[len(tables)-1]; len(s.Hourly) > 0 && slices.Contains(slices.Concat(w.ArrivalProfile, w.WeekdayArrivals), 0) {
		last.Notes = append(last.Notes, "Where nobody arrives, the waits are those that an arrival would meet.")
	}
	if p := s.Projection; p != nil {
		tables[0].Notes = append(tables[0].Notes, fmt.Sprintf("%s; adjoint residual %s; ∫q²r = %s, with q from %s to %s.",
			Count(p.Elements, "element"), render.Significant(p.AdjointResidual, 2),
			render.Fixed(p.RatioNorm, 4), render.Fixed(p.RatioMin, 2), render.Fixed(p.RatioMax, 2)))
	}
	conclusion, fromExact := a.summary(s.WaitThresholdHours), math.NaN()
	if exact != nil {
		fromExact, _ = scenarios.Kolmogorov(s.Midnight.Law, exact.Law)
	}
	if s.Method != analytic.Exact {
		conclusion += " " + approximation(s, exact)
	}
	return render.Document{
		Tables: tables, Conclusion: []string{conclusion}, Tidy: a.tidy(w, "method", string(s.Method)),
		JSON: struct {
			wardJSON
			FromExact resultjson.Number `json:"distance_to_exact"`
			solutionJSON
		}{wardJSON{resultjson.Version, w}, resultjson.Number(fromExact), newSolutionJSON(s)},
	}
}

type meshJSON struct {
	projectionJSON
	Change resultjson.Number `json:"change"`
	Error  resultjson.Number `json:"error"`
}

// Refine shows the projection converging as its mesh is halved.
func Refine(w scenarios.Ward, meshes []analytic.Refinement) render.Document {
	t := render.Table{
		Title:  Describe(w),
		Header: []string{"width (σ)", "elements", "L¹ change", "L¹ error", "order", "adjoint residual", "∫q²r", "least q", "most q"},
		Notes:  []string{"The change is from the mesh above, and the error is against method diffusion. q is the density over the formula's, r."},
	}
	for _, m := range meshes {
		t.Add(render.Number(m.Width), render.Int(m.Elements), render.Significant(m.Change, 2), render.Significant(m.Error, 2),
			render.Fixed(m.Order, 1), render.Significant(m.AdjointResidual, 2),
			render.Fixed(m.RatioNorm, 6), render.Fixed(m.RatioMin, 3), render.Fixed(m.RatioMax, 3))
	}
	tidy := t
	tidy.Header = []string{"width", "elements", "change", "error", "order", "adjoint_residual", "ratio_norm", "ratio_min", "ratio_max"}
	finest := meshes[len(meshes)-1]
	return render.Document{
		Tables: []render.Table{t}, Tidy: tidy,
		Conclusion: []string{fmt.Sprintf("On the finest mesh the projection is within %s of the direct solution, and ∫q²r is %s. "+
			"A value that settles is evidence for the note's conjecture that it is finite, not a proof.",
			render.Significant(finest.Error, 2), render.Fixed(finest.RatioNorm, 4))},
		JSON: struct {
			wardJSON
			Meshes []meshJSON `json:"meshes"`
		}{wardJSON{resultjson.Version, w}, mapped(meshes, func(m analytic.Refinement) meshJSON {
			return meshJSON{newProjectionJSON(m.ProjectionDiagnostics), resultjson.Number(m.Change), resultjson.Number(m.Error)}
		})},
	}
}
