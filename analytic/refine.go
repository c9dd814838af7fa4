package analytic

import (
	"cmp"
	"context"

	"github.com/wardsim/wardsim/analytic/internal/diffusion"
	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

// ProjectionDiagnostics describe a finite-element solution. In them r is the
// reference density and q the ratio of the computed density to r.
type ProjectionDiagnostics struct {
	Elements int
	// Width is that of an element, in standard deviations of a day's step.
	Width float64
	// Order is the order of convergence, measured on the last three meshes. It is
	// NaN when there are fewer, or their changes are too small to measure.
	Order float64
	// AdjointResidual is the largest |∫ Lf π| over bell-shaped f of height 1, which
	// are not among the test functions. It is 0 for the true density.
	AdjointResidual float64
	// RatioNorm is ∫q²r, which the note conjectures to be finite.
	RatioNorm float64
	// RatioMin and RatioMax bound q where r is at least a millionth of its peak.
	RatioMin, RatioMax float64
}

// Refinement is the projection on one of a series of meshes.
type Refinement struct {
	ProjectionDiagnostics
	// Change is the L¹ distance of the density from that on the mesh before. It is
	// NaN for the first mesh.
	Change float64
	// Error is the L¹ distance of the law of counts from method [Diffusion]'s.
	Error float64
}

// Refine runs the projection on meshes of width 1, ½, ¼, ⅛ and 1/16, to show how
// it converges. For stays of thousands of days it leaves out the finest.
func Refine(ctx context.Context, w scenarios.Ward) (all []Refinement, err error) {
	direct, err := Solve(ctx, w, Settings{Method: Diffusion, Hourly: HourlyNone})
	if err != nil {
		return nil, cmp.Or(Projection.checkWard(w), err)
	}
	steps, err := diffusion.HalveMeshes(ctx, w, 0)
	for _, s := range steps {
		all = append(all, Refinement{diagnosticsOf(s), s.Change, scenarios.L1(s.Law(), direct.Midnight.Law)})
	}
	return all, public(err)
}

// solveProjection halves the mesh until the estimated error is within the promise.
func solveProjection(ctx context.Context, w scenarios.Ward, s Settings) (Solution, error) {
	steps, err := diffusion.HalveMeshes(ctx, w, densityErrorBound)
	if err != nil {
		return Solution{}, err
	}
	last := steps[len(steps)-1]
	solution, err := complete(ctx, w, lattice.Answer{Laws: []scenarios.Law{last.Law()}, ErrorEstimate: last.ErrorEstimate()}, s)
	solution.Projection = new(diagnosticsOf(last))
	return solution, err
}

func diagnosticsOf(s diffusion.MeshStep) ProjectionDiagnostics {
	d := ProjectionDiagnostics{Elements: s.Elements, Width: s.Width, Order: s.Order, AdjointResidual: s.AdjointResidual()}
	d.RatioNorm, d.RatioMin, d.RatioMax = s.RatioSummary()
	return d
}
