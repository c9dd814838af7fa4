package performance

import (
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// Refine shows the projection converging as its mesh is halved.
func Refine(w scenarios.Ward, meshes []analytic.Refinement) render.Document {
	t := render.Table{
		Title:  phrase.Describe(w),
		Header: []string{"width (σ)", "elements", "L¹ change", "L¹ error", "order", "adjoint residual", "∫q²r", "least q", "most q"},
		Notes:  []string{"The change is from the mesh above, and the error is against method diffusion. q is the density over the formula's, r."},
	}
	for _, m := range meshes {
		t.Row(m.Width, m.Elements, render.Significant(m.Change, 2), render.Significant(m.Error, 2),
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
		JSON: resultjson.Result(render.Record{{Key: "scenario", Value: w}, {Key: "meshes", Value: lists.Map(meshes, meshRecord)}}),
	}
}

func meshRecord(m analytic.Refinement) render.Record {
	return projectionRecord(m.ProjectionDiagnostics).With("change", m.Change).With("error", m.Error)
}
