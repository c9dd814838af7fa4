package chain

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/lists"
)

// smoothVariance is the least variance of a day's step at which a Gauss rule
// stands in for a sum over counts. Below it every count is a node.
const smoothVariance = 64

// countGrid thins out the counts of a large ward. Both π and a day's transition
// chances vary only over many counts, except that the latter have a kink at N.
// So the counts are cut into equal panels, one of which begins at N, and the sum
// over each is replaced by the Gauss rule for equally weighted integers. Node 0
// is the first one at or above N.
type countGrid struct {
	beds     int
	length   int       // counts in a panel
	offsets  []float64 // of the nodes, from the panel's first count
	weights  []float64
	vectors  mat.Dense // column i holds the orthonormal polynomials at node i, scaled
	coupling []float64 // of those polynomials' three-term recurrence
}

func newCountGrid(beds int, variance float64) *countGrid {
	g := &countGrid{beds: beds, length: 1, offsets: []float64{0}, weights: []float64{1}}
	if variance < smoothVariance {
		return g
	}
	g.length = int(numeric.PanelWidth * math.Sqrt(variance))
	length := float64(g.length)
	jacobi := mat.NewSymDense(numeric.PanelNodes, nil) // of the discrete Chebyshev polynomials
	g.coupling = make([]float64, numeric.PanelNodes)
	for i := 1; i < numeric.PanelNodes; i++ {
		k := float64(i)
		g.coupling[i] = k / 2 * math.Sqrt((length*length-k*k)/(4*k*k-1))
		jacobi.SetSym(i-1, i, g.coupling[i])
	}
	var eigen mat.EigenSym
	eigen.Factorize(jacobi, true) // cannot fail: the eigenvalues are well apart
	eigen.VectorsTo(&g.vectors)
	g.offsets, g.weights = eigen.Values(nil), make([]float64, numeric.PanelNodes)
	for i := range g.offsets {
		g.offsets[i] += (length - 1) / 2
		g.weights[i] = length * g.vectors.At(0, i) * g.vectors.At(0, i)
	}
	return g
}

// node gives the count at node i, which need not be whole, and the node's weight.
func (g *countGrid) node(i int) (count, weight float64) {
	panel := numeric.FloorDiv(i, len(g.offsets))
	i -= panel * len(g.offsets)
	return float64(g.beds+panel*g.length) + g.offsets[i], g.weights[i]
}

// panelOf gives the first and last node of the panel that holds a count.
func (g *countGrid) panelOf(count float64) (first, last int) {
	first = numeric.FloorDiv(int(math.Floor(count))-g.beds, g.length) * len(g.offsets)
	return first, first + len(g.offsets) - 1
}

// firstCount is the count at which the panel of node i begins.
func (g *countGrid) firstCount(i int) int {
	return g.beds + numeric.FloorDiv(i, len(g.offsets))*g.length
}

// spread turns masses on the nodes of whole panels into masses on all their
// counts, by the polynomial through each panel's nodes.
func (g *countGrid) spread(masses lattice.Weights) lattice.Weights {
	out := lattice.Weights{First: g.firstCount(masses.First), PMF: masses.PMF}
	if g.length == 1 {
		return out
	}
	polynomials := mat.NewDense(g.length, numeric.PanelNodes, nil)
	for n := range g.length {
		x, row := float64(n)-float64(g.length-1)/2, polynomials.RawRowView(n)
		row[0], row[1] = 1, x/g.coupling[1]
		for k := 2; k < numeric.PanelNodes; k++ {
			row[k] = (x*row[k-1] - g.coupling[k-1]*row[k-2]) / g.coupling[k]
		}
	}
	atNodes := mat.NewDense(numeric.PanelNodes, numeric.PanelNodes, nil)
	atNodes.Apply(func(_, i int, v float64) float64 { return v / g.vectors.At(0, i) / float64(g.length) }, &g.vectors)
	var coefficients, counts mat.Dense
	coefficients.Mul(mat.NewDense(len(masses.PMF)/numeric.PanelNodes, numeric.PanelNodes, masses.PMF), atNodes.T())
	counts.Mul(&coefficients, polynomials.T())
	out.PMF = counts.RawMatrix().Data
	return out
}

// transition is a day's transition matrix, from the nodes of one midnight's grid
// to those of the next. Its rows are made when they are first asked for.
type transition struct {
	Day
	from, to *countGrid
	lowest   int // the first node of the next midnight that is worth keeping
	rows     map[int]lattice.Weights
}

func (p *transition) row(i int) lattice.Weights {
	row, known := p.rows[i]
	if known {
		return row
	}
	count, _ := p.from.node(i)
	switch panels := numeric.FloorDiv(i, len(p.from.offsets)); {
	case panels > 0 && p.from.length == p.to.length: // a full ward moves alike from every panel
		row = p.row(i - panels*len(p.from.offsets))
		row.First += panels * len(p.to.offsets)
	case p.from.length == 1 && p.to.length == 1:
		row = lattice.Convolve(lattice.Poisson(p.Arrivals), lattice.Negated(lattice.Binomial(int(p.inBeds(count)), p.Mu)))
		row = lattice.Trimmed(lattice.Weights{First: row.First + i, PMF: row.PMF}, lattice.NegligibleTerm)
	default:
		row = p.smoothRow(count)
	}
	p.rows[i] = row
	return row
}

// smoothRow inverts the characteristic function of a day's step, which defines
// the chance of a move between counts that are not whole.
func (p *transition) smoothRow(count float64) lattice.Weights {
	variance := p.Variance(count)
	spread := lattice.Reach(variance, lattice.NegligibleLog)
	period := 2 * int(spread+1)
	spectrum := make([]complex128, lattice.FrequencyCount(period, variance, lattice.NegligibleLog))
	for k := range spectrum {
		w := lattice.FrequencyAt(k, period)
		spectrum[k] = cmplx.Exp(w.LogArrivals(p.Arrivals) + lattice.Times(p.inBeds(count), w.LogDischarge(p.Mu)))
	}
	mean := p.mean(count)
	first, _ := p.to.panelOf(mean - spread)
	_, last := p.to.panelOf(mean + spread)
	row := lattice.Weights{First: first, PMF: make([]float64, last-first+1)}
	for j := range row.PMF {
		target, weight := p.to.node(first + j)
		if math.Abs(target-mean) > spread {
			continue
		}
		turn := cmplx.Rect(1, math.Pi*(count-target)/float64(period))
		var sum complex128
		for k, twice := len(spectrum)-1, turn*turn; k >= 0; k-- {
			sum = sum*twice + spectrum[k]
		}
		row.PMF[j] = max(0, 2*weight*real(sum*turn)/float64(period))
	}
	return lattice.Trimmed(row, lattice.NegligibleTerm)
}

// carry moves masses on the nodes through the day.
func (p *transition) carry(masses lattice.Weights) lattice.Weights {
	rows := lists.Make(len(masses.PMF), func(i int) lattice.Weights {
		_, kept := lattice.SplitAt(p.row(masses.First+i), p.lowest)
		return kept
	})
	out := lattice.Blank(rows...)
	for i, row := range rows {
		lattice.AddTo(out, masses.PMF[i], row)
	}
	return lattice.Trimmed(out, lattice.NegligibleTerm)
}
