package analytic

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/integrate/quad"
)

// nodes are a quadrature rule on the real line, in increasing order.
type nodes struct{ at, weights []float64 }

// legendre is the Gauss–Legendre rule on [0, 1].
func legendre(points int) nodes {
	rule := nodes{make([]float64, points), make([]float64, points)}
	quad.Legendre{}.FixedLocations(rule.at, rule.weights, 0, 1)
	if !slices.IsSorted(rule.at) {
		slices.Reverse(rule.at) // the weights are symmetric
	}
	return rule
}

// over repeats a rule on panels at most panelWidth wide that cover the span and
// meet at the kink.
func (rule nodes) over(span interval, kink float64) nodes {
	var all nodes
	kink = clamp(kink, span.lo, span.hi)
	for _, side := range []interval{{span.lo, kink}, {kink, span.hi}} {
		panels := math.Ceil(side.width() / panelWidth)
		width := side.width() / panels
		for panel := range int(panels) {
			for i, x := range rule.at {
				all.at = append(all.at, side.lo+(float64(panel)+x)*width)
				all.weights = append(all.weights, rule.weights[i]*width)
			}
		}
	}
	return all
}

// within gives the range of indices of the sorted values that lie within
// normalReach of x.
func within(sorted []float64, x float64) (lo, hi int) {
	return sort.SearchFloat64s(sorted, x-normalReach), sort.SearchFloat64s(sorted, x+normalReach)
}

// mixture is a sum of normal densities of variance 1, with means in increasing
// order. One step of a diffusion turns masses on nodes into a mixture.
type mixture struct{ means, masses []float64 }

// stepped is the law after a step with the given mean, from masses at points.
func stepped(points, masses []float64, mean func(float64) float64) mixture {
	m := mixture{means: make([]float64, len(points)), masses: masses}
	for i, x := range points {
		m.means[i] = mean(x)
	}
	return m
}

func (m mixture) density(x float64) float64 {
	sum := 0.0
	for i, end := within(m.means, x); i < end; i++ {
		sum += m.masses[i] * normalDensity(x-m.means[i])
	}
	return sum
}

// distribution is a density tabulated for quick look-up, with its integral.
type distribution struct {
	pieces curve
	below  []float64 // the mass below each piece
}

// tabulate tabulates a mixture over a span.
func (m mixture) tabulate(span interval) distribution {
	const pieceWidth = 2 // on which a series follows a mixture to 13 digits
	count := int(math.Ceil(span.width() / pieceWidth))
	edge := func(i int) float64 { return span.lo + span.width()*float64(i)/float64(count) }
	d := distribution{pieces: make(curve, count), below: make([]float64, count+1)}
	for i := range d.pieces {
		d.pieces[i] = fitSeries(m.density, interval{edge(i), edge(i + 1)})
		d.below[i+1] = d.below[i] + d.pieces[i].upTo(edge(i+1))
	}
	return d
}

func (d distribution) cdf(x float64) float64 {
	i := d.pieces.find(x)
	piece := &d.pieces[i]
	return d.below[i] + piece.upTo(clamp(x, piece.lo, piece.hi))
}
