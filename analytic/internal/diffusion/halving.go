package diffusion

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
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

// MeshStep is a solution, with how it differs from those on coarser meshes.
type MeshStep struct {
	*projected
	Change, Order float64
}

// HalveMeshes projects on ever finer meshes, until the estimated error is within the
// tolerance or the limits are reached.
func HalveMeshes(ctx context.Context, w scenarios.Ward, tolerance float64) (steps []MeshStep, err error) {
	const fewestMeshes = 3 // to measure the order
	p, err := processOf(w)
	for width := 1.0; err == nil && width >= finestWidth; width /= 2 {
		m, step := newMesh(p, width), MeshStep{Change: math.NaN(), Order: math.NaN()}
		if float64(m.Elements)/(width*width) > maxMeshWork {
			break
		}
		if step.projected, err = project(ctx, m, closedFormOf(p)); err != nil {
			return nil, err
		}
		if last := len(steps) - 1; last >= 0 {
			if step.Change = step.distanceTo(steps[last].projected); step.Change > meshNoise {
				step.Order = math.Log2(steps[last].Change / step.Change)
			}
		}
		steps = append(steps, step)
		if len(steps) >= fewestMeshes && step.ErrorEstimate() <= tolerance {
			break
		}
	}
	return steps, err
}

// ErrorEstimate sums the changes that further halvings would bring, if they go
// on shrinking at the measured order.
func (s MeshStep) ErrorEstimate() float64 {
	if math.IsNaN(s.Order) {
		return s.Change + cellError
	}
	const slowest = 0.1 // keeps the sum finite, and large, when there is no convergence
	return estimateSafety*s.Change/(math.Exp2(numeric.Clamp(s.Order, slowest, elementOrder))-1) + cellError
}

// distanceTo is the L¹ distance between two densities.
func (p *projected) distanceTo(other *projected) float64 {
	sum := 0.0
	for i, x := range p.points {
		sum += p.reference[i] * math.Abs(p.ratios[i]-other.ratio(x))
	}
	return sum
}

// RatioSummary gives ∫q²r, and the range of q where r is not negligible.
func (p *projected) RatioSummary() (norm, least, most float64) {
	least, most = math.Inf(1), math.Inf(-1)
	r := closedFormOf(p.process)
	for i, q := range p.ratios {
		norm += q * q * p.reference[i]
		if r.density(p.points[i]) >= ratioDensity*r.density(0) {
			least, most = min(least, q), max(most, q)
		}
	}
	return norm, least, most
}

// AdjointResidual tries the basic adjoint relation on bells along the mesh. A
// step turns a bell into a wider one, so Lf is known exactly.
func (p *projected) AdjointResidual() float64 {
	const (
		bells    = 32
		variance = 0.25 // of a bell: narrow enough to notice a local fault
	)
	worst := 0.0
	for bell := range bells {
		centre := p.lo + (p.node(p.Elements)-p.lo)*float64(bell)/bells
		sum := 0.0
		for i, x := range p.points {
			here, next := x-centre, p.mean(x)-centre
			if min(math.Abs(here), math.Abs(next)) < 2*numeric.NormalReach {
				lf := math.Sqrt(variance/(variance+1))*math.Exp(-next*next/(2*(variance+1))) - math.Exp(-here*here/(2*variance))
				sum += lf * p.ratios[i] * p.reference[i]
			}
		}
		worst = max(worst, math.Abs(sum))
	}
	return worst
}
