package analytic

import "math"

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
// smooth function has the same weighted sum on every tier that resolves it, so
// the sum costs the same for any size of ward.
type pyramid struct{ tiers []*tier }

type tier struct {
	first, step float64
	weights     []float64
	massFrom    []float64 // massFrom[i] is the sum of weights[i:]
}

func newPyramid(first, step float64, weights []float64) *pyramid {
	return &pyramid{tiers: []*tier{newTier(first, step, weights)}}
}

func pyramidOf(l lattice) *pyramid { return newPyramid(float64(l.First), 1, l.PMF) }

func newTier(first, step float64, weights []float64) *tier {
	t := &tier{first: first, step: step, weights: weights, massFrom: make([]float64, len(weights)+1)}
	for i := len(weights) - 1; i >= 0; i-- {
		t.massFrom[i] = t.massFrom[i+1] + weights[i]
	}
	return t
}

func (t *tier) count(i int) float64 { return t.first + float64(i)*t.step }

// span is the range of counts that have weight.
func (p *pyramid) span() interval {
	base := p.tiers[0]
	return interval{base.first, base.count(max(0, len(base.weights)-1))}
}

// resolving gives the coarsest tier for a function as smooth as a normal law of
// the given variance.
func (p *pyramid) resolving(variance float64) *tier {
	widest := math.Sqrt(variance) / pointsPerWidth
	level := 0
	for ; 2*p.tiers[level].step <= widest && len(p.tiers[level].weights) > 2*stencil; level++ {
		if level+1 == len(p.tiers) {
			p.tiers = append(p.tiers, p.tiers[level].halved())
		}
	}
	return p.tiers[level]
}

// halved keeps every other point, and shares out the weights of the rest.
func (t *tier) halved() *tier {
	const margin = stencil/2 - 1
	weights := make([]float64, len(t.weights)/2+stencil)
	for i, w := range t.weights {
		if i%2 == 0 {
			weights[i/2+margin] += w
			continue
		}
		for j, share := range &midpointShares {
			weights[i/2+j] += w * share
		}
	}
	return newTier(t.first-2*margin*t.step, 2*t.step, weights)
}
