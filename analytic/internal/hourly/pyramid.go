package hourly

import (
	"math"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
)

const (
	// stencil is the number of neighbours among which a dropped point's weight
	// is shared, and pointsPerWidth the fewest points kept in a standard
	// deviation. Together they keep the error of a sum below 1e-9.
	stencil        = 16
	pointsPerWidth = 4
)

// midpointShares interpolate halfway between the two middle ones of equally
// spaced points.
var midpointShares = func() (shares [stencil]float64) {
	for i := range shares {
		shares[i] = 1
		for j := range shares {
			if j != i {
				shares[i] *= (float64(stencil-1)/2 - float64(j)) / float64(i-j)
			}
		}
	}
	return shares
}()

// pyramid holds weights on equally spaced counts at ever coarser spacings. A
// smooth function has the same weighted sum on every level that resolves it, so
// the sum costs the same for any size of ward.
type pyramid struct {
	first, step float64
	weights     []float64
	massFrom    []float64 // massFrom[i] is the sum of weights[i:]
	coarser     *pyramid  // the next level, made when it is first needed
}

func pyramidOf(l lattice.Weights) *pyramid { return newPyramid(float64(l.First), 1, l.PMF) }

func newPyramid(first, step float64, weights []float64) *pyramid {
	p := &pyramid{first: first, step: step, weights: weights, massFrom: make([]float64, len(weights)+1)}
	for i := len(weights) - 1; i >= 0; i-- {
		p.massFrom[i] = p.massFrom[i+1] + weights[i]
	}
	return p
}

func (p *pyramid) count(i int) float64 { return p.first + float64(i)*p.step }

// resolving gives the coarsest level for a function as smooth as a normal law of
// the given variance.
func (p *pyramid) resolving(variance float64) *pyramid {
	for widest := math.Sqrt(variance) / pointsPerWidth; 2*p.step <= widest && len(p.weights) > 2*stencil; p = p.coarser {
		if p.coarser == nil {
			p.coarser = p.halved()
		}
	}
	return p
}

// halved keeps every other point, and shares out the weights of the rest.
func (p *pyramid) halved() *pyramid {
	const margin = stencil/2 - 1
	weights := make([]float64, len(p.weights)/2+stencil)
	for i, w := range p.weights {
		if i%2 == 0 {
			weights[i/2+margin] += w
			continue
		}
		for j, share := range &midpointShares {
			weights[i/2+j] += w * share
		}
	}
	return newPyramid(p.first-2*margin*p.step, 2*p.step, weights)
}
