package twowards

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/internal/base/lists"
)

// axis is a basis for weights on one ward's counts. Its first functions are the single
// counts from lowest to the beds. The rest are polynomials on the panels of the queue.
type axis struct {
	lowest int
	full   int // the index of the count at which the beds are just full
	// functions are orthogonal, and each has the mean square 1/length² on its panel.
	// So a panel's first coefficient is its mass, and the others add nothing to that.
	functions []lattice.Weights
	masses    []float64 // of the functions: 1 or 0
}

// newAxis covers a queue of at least reach, with so many polynomials to a panel. The
// first panel has as many counts, and so loses nothing.
func newAxis(lowest, beds, reach, terms int) axis {
	a := axis{lowest: lowest, full: beds - lowest}
	for count := lowest; count <= beds; count++ {
		a.functions = append(a.functions, lattice.PointMass(count))
	}
	for first, length := beds+1, terms; first <= beds+reach; first, length = first+length, 2*length {
		for _, values := range polynomials(length, terms) {
			a.functions = append(a.functions, lattice.Weights{First: first, PMF: values})
		}
	}
	a.masses = lists.Map(a.functions, func(f lattice.Weights) float64 { return math.Round(floats.Sum(f.PMF)) })
	return a
}

// polynomials are the discrete Chebyshev ones. Gram and Schmidt's process keeps them
// orthogonal on a short panel, where their recurrence would not.
func polynomials(length, terms int) [][]float64 {
	all, size := make([][]float64, terms), float64(length)
	for degree := range all {
		p := make([]float64, length)
		for i := range p {
			p[i] = 1
			if degree > 0 {
				p[i] = (float64(i) - (size-1)/2) * all[degree-1][i]
			}
		}
		for _, lower := range all[:degree] {
			floats.AddScaled(p, -size*floats.Dot(p, lower), lower)
		}
		floats.Scale(1/math.Sqrt(size*floats.Dot(p, p)), p)
		all[degree] = p
	}
	return all
}

func (a axis) size() int { return len(a.functions) }

// project gives the coefficients nearest to some weights. What lies past an end of the
// axis counts as at that end, so no mass is lost.
func (a axis) project(w lattice.Weights) []float64 {
	top := a.functions[a.size()-1].Last()
	below, _ := lattice.SplitAt(w, a.lowest)
	_, above := lattice.SplitAt(w, top+1)
	under, over := floats.Sum(below.PMF), floats.Sum(above.PMF)
	return lists.Map(a.functions, func(f lattice.Weights) float64 {
		sum := under*f.At(a.lowest) + over*f.At(top)
		if part := lattice.Between(w, f.First, f.Last()); len(part.PMF) > 0 {
			sum += floats.Dot(part.PMF, f.PMF[part.First-f.First:][:len(part.PMF)])
		}
		return sum * float64(len(f.PMF))
	})
}

// expand gives the weights that have the given coefficients.
func (a axis) expand(c []float64) lattice.Weights {
	w := lattice.Blank(a.functions...)
	for i, f := range a.functions {
		lattice.AddTo(w, c[i], f)
	}
	return w
}

// matrix is that of a linear map of weights. It takes a column of coefficients to another.
func (a axis) matrix(move func(lattice.Weights) lattice.Weights) *mat.Dense {
	m := mat.NewDense(a.size(), a.size(), nil)
	for i, f := range a.functions {
		m.SetCol(i, a.project(move(f)))
	}
	return m
}
