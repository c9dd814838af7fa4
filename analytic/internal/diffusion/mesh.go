package diffusion

import (
	"math"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
)

const (
	// meshReach is how far the mesh extends, in standard deviations of the
	// reference density's normal part, and meshTailLog is −ln of the mass that it
	// may leave out on its exponential side. Both leave about 1e-13.
	meshReach   = 7.5
	meshTailLog = 30
	// meshSettling is how far above the full ward the best test function has
	// become linear, to within exp(−√(2π)·10), or 1e-11.
	meshSettling = 10
)

// mesh spans the test functions: cubic Hermite elements of equal width, continued
// as straight lines past both ends. A function has a value and a slope at each
// node, and two slopes at the kink of the step, without which the order of
// convergence falls from 4 to 2.
type mesh struct {
	process
	lo, Width float64
	Elements  int
	kink      int // the node at the full ward; past the last if the ward is never full
}

// newMesh lays a mesh whose ends are whole numbers from the kink, so that meshes
// of widths 1, ½, ¼, … are nested.
func newMesh(p process, width float64) mesh {
	bulk := math.Ceil(meshReach * p.spread())
	if p.full > bulk {
		elements := int(2 * bulk / width)
		return mesh{process: p, lo: -bulk, Width: width, Elements: elements, kink: elements + 1}
	}
	below, above := math.Ceil(p.full+bulk), math.Ceil(min(meshSettling, meshTailLog/p.decay()))
	return mesh{process: p, lo: p.full - below, Width: width, Elements: int((below + above) / width), kink: int(below / width)}
}

func (m mesh) node(i int) float64 { return m.lo + float64(i)*m.Width }

// elementOf gives the element that holds x, or the nearest.
func (m mesh) elementOf(x float64) int {
	return int(numeric.Clamp(math.Floor((x-m.lo)/m.Width), 0, float64(m.Elements-1)))
}

// unknowns gives the numbers of an element's basis functions, in the order of
// hermite. They rise with the element, which keeps the Gram matrix banded.
func (m mesh) unknowns(element int) [4]int {
	i := 2 * element
	switch {
	case element < m.kink:
		return [4]int{i, i + 1, i + 2, i + 3}
	case element == m.kink:
		return [4]int{i, i + 2, i + 3, i + 4}
	default:
		return [4]int{i + 1, i + 2, i + 3, i + 4}
	}
}

func (m mesh) size() int { return m.unknowns(m.Elements - 1)[3] + 1 }

// hermite takes the powers 1, t, t², t³ of the place within an element, or their
// integrals, to the basis functions for the left value, the left slope, the
// right value and the right slope.
func hermite(t [4]float64) [4]float64 {
	return [4]float64{t[0] - 3*t[2] + 2*t[3], t[1] - 2*t[2] + t[3], 3*t[2] - 2*t[3], t[3] - t[2]}
}

// generator gives Lf(x) = E f(x′) − f(x) for every basis function f that is in
// reach of x. The expectations are exact: moments of a truncated normal law.
func (m mesh) generator(x float64) lattice.Weights {
	mean := m.mean(x)
	first, last := m.elementOf(mean-numeric.NormalReach), m.elementOf(mean+numeric.NormalReach)
	own := m.elementOf(x)
	row := lattice.Weights{First: m.unknowns(min(first, own))[0]}
	row.PMF = make([]float64, m.unknowns(max(last, own))[3]+1-row.First)
	add := func(element int, values [4]float64) {
		for k, unknown := range m.unknowns(element) {
			row.PMF[unknown-row.First] += values[k]
		}
	}
	left := normalEdgeAt(m.node(first) - mean)
	if first == 0 {
		below := numeric.NormalCDF(left.z)
		add(0, [4]float64{below, -(left.density + left.z*below) / m.Width})
	}
	for element := first; element <= last; element++ {
		right := normalEdgeAt(m.node(element+1) - mean)
		add(element, hermite(truncatedMoments(left, right, m.Width)))
		left = right
	}
	if last == m.Elements-1 {
		above := numeric.NormalCDF(-left.z)
		add(last, [4]float64{2: above, 3: (left.density - left.z*above) / m.Width})
	}
	if t := (x - m.node(own)) / m.Width; t > 1 {
		add(own, [4]float64{2: -1, 3: 1 - t})
	} else {
		add(own, hermite([4]float64{-1, -t, -t * t, -t * t * t}))
	}
	return row
}

// normalEdge is the standard normal law at the end of an element.
type normalEdge struct {
	z, density float64
	tail       float64 // the smaller one, which has no cancellation
}

func normalEdgeAt(z float64) normalEdge {
	return normalEdge{z: z, density: numeric.NormalDensity(z), tail: numeric.NormalCDF(-math.Abs(z))}
}

// truncatedMoments integrates 1, t, t² and t³ against the normal density between
// two edges, where t runs from 0 to 1.
func truncatedMoments(a, b normalEdge, width float64) [4]float64 {
	mass := math.Abs(a.tail - b.tail)
	if a.z < 0 && b.z > 0 {
		mass = 1 - a.tail - b.tail
	}
	scale := 1 / width
	first := scale * (a.density - b.density - a.z*mass)
	second := scale * (scale*mass - b.density - a.z*first)
	third := scale * (2*scale*first - b.density - a.z*second)
	return [4]float64{mass, first, second, third}
}
