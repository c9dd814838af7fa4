package analytic

import (
	"cmp"
	"context"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	// finestWidth ends the halving of meshes, which begins at width 1. A further
	// halving would be lost in rounding.
	finestWidth = 1.0 / 16
	// maxMeshWork bounds elements/width², to which the time for a mesh is
	// proportional, at about a second. It admits width ¼ for the longest stay.
	maxMeshWork = 500_000
	// elementOrder is the order of convergence of cubic elements.
	elementOrder = 4
	// estimateSafety multiplies Richardson's estimate of the error, which is
	// right only in the limit.
	estimateSafety = 2
	// meshNoise is the L¹ change between meshes that rounding and the mesh's ends
	// can cause. A smaller one says nothing about the order.
	meshNoise = 1e-10
	// cellError bounds what turning the density into counts adds to the error. It
	// is that of a polynomial of degree 5 through the narrowest density at width ¼.
	cellError = 2e-9
	// ratioDensity is the share of its peak above which r counts for the range of q.
	ratioDensity = 1e-6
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
func Refine(ctx context.Context, w scenarios.Ward) ([]Refinement, error) {
	if err := cmp.Or(w.Check(), Projection.check(w)); err != nil {
		return nil, err
	}
	p, err := processOf(w)
	if err != nil {
		return nil, err
	}
	direct, err := solveDiffusion(ctx, w)
	if err != nil {
		return nil, err
	}
	var all []Refinement
	_, err = halveMeshes(ctx, p, func(s meshStep) bool {
		all = append(all, Refinement{ProjectionDiagnostics: s.diagnostics(), Change: s.change, Error: scenarios.L1(s.law(), direct.laws[0])})
		return true
	})
	if err != nil {
		return nil, err
	}
	return all, nil
}

// solveProjection halves the mesh until the estimated error is within the promise.
func solveProjection(ctx context.Context, w scenarios.Ward) (midnights, error) {
	p, err := processOf(w)
	if err != nil {
		return midnights{}, err
	}
	const fewestMeshes = 3 // to measure the order
	meshes := 0
	last, err := halveMeshes(ctx, p, func(s meshStep) bool {
		meshes++
		return meshes < fewestMeshes || !(s.errorEstimate() <= densityErrorBound)
	})
	if err != nil {
		return midnights{}, err
	}
	diagnostics := last.diagnostics()
	return midnights{laws: []scenarios.Law{last.law()}, errorEstimate: last.errorEstimate(), projection: &diagnostics}, nil
}

// meshStep is a solution, with how it differs from those on coarser meshes.
type meshStep struct {
	*projected
	change, order float64
}

// halveMeshes projects on ever finer meshes, for as long as more says so and the
// limits allow, and gives the last result.
func halveMeshes(ctx context.Context, p process, more func(meshStep) bool) (meshStep, error) {
	var last meshStep
	for width := 1.0; width >= finestWidth; width /= 2 {
		m := newMesh(p, width)
		if float64(m.elements)/(width*width) > maxMeshWork {
			break
		}
		solution, err := project(ctx, m, formulaOf(p))
		if err != nil {
			return meshStep{}, err
		}
		step := meshStep{projected: solution, change: math.NaN(), order: math.NaN()}
		if last.projected != nil {
			step.change = solution.distanceTo(last.projected)
		}
		if step.change > meshNoise {
			step.order = math.Log2(last.change / step.change)
		}
		if last = step; !more(step) {
			break
		}
	}
	return last, nil
}

// errorEstimate sums the changes that further halvings would bring, if they go
// on shrinking at the measured order.
func (s meshStep) errorEstimate() float64 {
	if math.IsNaN(s.order) {
		return s.change + cellError
	}
	const slowest = 0.1 // keeps the sum finite, and large, when there is no convergence
	return estimateSafety*s.change/(math.Exp2(clamp(s.order, slowest, elementOrder))-1) + cellError
}

// distanceTo is the L¹ distance between two densities.
func (p *projected) distanceTo(other *projected) float64 {
	sum := 0.0
	for i, x := range p.points {
		sum += p.reference[i] * math.Abs(p.ratios[i]-other.ratio(x))
	}
	return sum
}

func (s meshStep) diagnostics() ProjectionDiagnostics {
	d := ProjectionDiagnostics{
		Elements: s.elements, Width: s.width, Order: s.order, AdjointResidual: s.adjointResidual(),
		RatioMin: math.Inf(1), RatioMax: math.Inf(-1),
	}
	r := formulaOf(s.process)
	for i, q := range s.ratios {
		d.RatioNorm += q * q * s.reference[i]
		if r.density(s.points[i]) >= ratioDensity*r.density(0) {
			d.RatioMin, d.RatioMax = min(d.RatioMin, q), max(d.RatioMax, q)
		}
	}
	return d
}

// adjointResidual tries the basic adjoint relation on bells along the mesh. A
// step turns a bell into a wider one, so Lf is known exactly.
func (p *projected) adjointResidual() float64 {
	const (
		bells    = 32
		variance = 0.25 // of a bell: narrow enough to notice a local fault
	)
	worst := 0.0
	for bell := range bells {
		centre := p.lo + (p.node(p.elements)-p.lo)*float64(bell)/bells
		sum := 0.0
		for i, x := range p.points {
			here, next := x-centre, p.mean(x)-centre
			if min(math.Abs(here), math.Abs(next)) < 2*normalReach {
				lf := math.Sqrt(variance/(variance+1))*math.Exp(-next*next/(2*(variance+1))) - math.Exp(-here*here/(2*variance))
				sum += lf * p.ratios[i] * p.reference[i]
			}
		}
		worst = max(worst, math.Abs(sum))
	}
	return worst
}
