package analytic

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"
)

const (
	// panelNodes and panelWidth, in standard deviations of a day's step, set the
	// Gauss rule that stands in for a sum over counts. On the product of two bell
	// curves that wide, its error is about 1/16!, or 5e-14.
	panelNodes = 16
	panelWidth = 4
	// smoothVariance is the least variance of a day's step at which the rule is
	// used. Below it every count is a node.
	smoothVariance = 64
)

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
	g.length = int(panelWidth * math.Sqrt(variance))
	length := float64(g.length)
	jacobi := mat.NewSymDense(panelNodes, nil) // of the discrete Chebyshev polynomials
	g.coupling = make([]float64, panelNodes)
	for i := 1; i < panelNodes; i++ {
		k := float64(i)
		g.coupling[i] = k / 2 * math.Sqrt((length*length-k*k)/(4*k*k-1))
		jacobi.SetSym(i-1, i, g.coupling[i])
	}
	var eigen mat.EigenSym
	eigen.Factorize(jacobi, true) // cannot fail: the eigenvalues are well apart
	eigen.VectorsTo(&g.vectors)
	g.offsets, g.weights = eigen.Values(nil), make([]float64, panelNodes)
	for i := range g.offsets {
		g.offsets[i] += (length - 1) / 2
		g.weights[i] = length * g.vectors.At(0, i) * g.vectors.At(0, i)
	}
	return g
}

// node gives the count at node i, which need not be whole, and the node's weight.
func (g *countGrid) node(i int) (count, weight float64) {
	panel := floorDiv(i, len(g.offsets))
	i -= panel * len(g.offsets)
	return float64(g.beds+panel*g.length) + g.offsets[i], g.weights[i]
}

// panelOf gives the first and last node of the panel that holds a count.
func (g *countGrid) panelOf(count float64) (first, last int) {
	first = floorDiv(int(math.Floor(count))-g.beds, g.length) * len(g.offsets)
	return first, first + len(g.offsets) - 1
}

// firstCount is the count at which the panel of node i begins.
func (g *countGrid) firstCount(i int) int { return g.beds + floorDiv(i, len(g.offsets))*g.length }

// spread turns masses on the nodes of whole panels into masses on all their
// counts, by the polynomial through each panel's nodes.
func (g *countGrid) spread(masses lattice) lattice {
	out := lattice{First: g.firstCount(masses.First), PMF: masses.PMF}
	if g.length == 1 {
		return out
	}
	polynomials := mat.NewDense(g.length, panelNodes, nil)
	for n := range g.length {
		x, row := float64(n)-float64(g.length-1)/2, polynomials.RawRowView(n)
		row[0], row[1] = 1, x/g.coupling[1]
		for k := 2; k < panelNodes; k++ {
			row[k] = (x*row[k-1] - g.coupling[k-1]*row[k-2]) / g.coupling[k]
		}
	}
	atNodes := mat.NewDense(panelNodes, panelNodes, nil)
	atNodes.Apply(func(_, i int, v float64) float64 { return v / g.vectors.At(0, i) / float64(g.length) }, &g.vectors)
	var coefficients, counts mat.Dense
	coefficients.Mul(mat.NewDense(len(masses.PMF)/panelNodes, panelNodes, masses.PMF), atNodes.T())
	counts.Mul(&coefficients, polynomials.T())
	out.PMF = counts.RawMatrix().Data
	return out
}

// passage is a day's transition matrix, from the nodes of one midnight's grid
// to those of the next. Its rows are made when they are first asked for.
type passage struct {
	day
	from, to *countGrid
	lowest   int // the first node of the next midnight that is worth keeping
	rows     map[int]lattice
}

func (p *passage) row(i int) lattice {
	row, known := p.rows[i]
	if known {
		return row
	}
	count, _ := p.from.node(i)
	switch panels := floorDiv(i, len(p.from.offsets)); {
	case panels > 0 && p.from.length == p.to.length: // a full ward moves alike from every panel
		row = p.row(i - panels*len(p.from.offsets))
		row.First += panels * len(p.to.offsets)
	case p.from.length == 1 && p.to.length == 1:
		row = convolve(poisson(p.arrivals), negated(binomial(int(p.inBeds(count)), p.mu)))
		row = trimmed(lattice{First: row.First + i, PMF: row.PMF}, negligibleTerm)
	default:
		row = p.smoothRow(count)
	}
	p.rows[i] = row
	return row
}

// smoothRow inverts the characteristic function of a day's step, which defines
// the chance of a move between counts that are not whole.
func (p *passage) smoothRow(count float64) lattice {
	variance := p.variance(count)
	spread := reach(variance, negligibleLog)
	period := 2 * int(spread+1)
	spectrum := make([]complex128, waveCount(period, variance, negligibleLog))
	for k := range spectrum {
		w := waveAt(k, period)
		spectrum[k] = cmplx.Exp(w.logArrivals(p.arrivals) + times(p.inBeds(count), w.logDischarge(p.mu)))
	}
	mean := p.mean(count)
	first, _ := p.to.panelOf(mean - spread)
	_, last := p.to.panelOf(mean + spread)
	row := lattice{First: first, PMF: make([]float64, last-first+1)}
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
	return trimmed(row, negligibleTerm)
}

// carry moves masses on the nodes through the day.
func (p *passage) carry(masses lattice) lattice {
	rows := make([]lattice, len(masses.PMF))
	for i := range rows {
		row := p.row(masses.First + i)
		rows[i] = between(row, p.lowest, row.Last())
	}
	out := blank(rows...)
	for i, row := range rows {
		addTo(out, masses.PMF[i], row)
	}
	return trimmed(out, negligibleTerm)
}
