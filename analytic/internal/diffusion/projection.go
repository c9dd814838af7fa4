package diffusion

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// cellPoints is the size of the Gauss rule on each element. It integrates the
	// product of two cubics exactly, with five degrees to spare for the weight.
	cellPoints = 6
	// ridge is added to the Gram matrix's diagonal, in proportion, so that rounding
	// cannot make it indefinite. Iterative refinement takes its effect out again.
	ridge            = 1e-13
	refinementRounds = 3
)

// projected is the note's projection on one mesh. With r the reference density
// and ē the projection of the constant 1 onto the span of the Lf in L²(r), the
// stationary density is r·q, where q = (1 − ē)/‖1 − ē‖².
type projected struct {
	mesh
	// points are cellPoints to a cell, on the mesh and as far above it as Lf
	// varies. A last point stands for all the rest, where Lf is constant.
	points    []float64
	reference []float64 // the mass that r gives to each point
	alpha     []float64 // ē = Σ alpha[i]·Lf[i]
	norm      float64   // ‖1 − ē‖²
	ratios    []float64 // q at each point
}

func project(ctx context.Context, m mesh, r closedForm) (*projected, error) {
	p := &projected{mesh: m, alpha: make([]float64, m.size())}
	p.layPoints(r)
	rows := make([]lattice.Weights, len(p.points))
	for i, x := range p.points {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows[i] = m.generator(x)
	}
	gram, err := p.factorGram(ctx, rows)
	if err != nil {
		return nil, err
	}
	p.ratios = slices.Repeat([]float64{1}, len(rows))
	for range refinementRounds {
		products := lattice.Weights{PMF: make([]float64, m.size())} // ⟨1 − ē, Lf⟩, which should be 0
		for i, row := range rows {
			lattice.AddTo(products, p.reference[i]*p.ratios[i], row)
		}
		floats.Add(p.alpha, gram(products.PMF))
		p.ratios = lists.Map(rows, p.residual)
	}
	p.norm = floats.Dot(p.reference, p.ratios) // equal to ‖1 − ē‖², as ē ⊥ 1 − ē
	floats.Scale(1/p.norm, p.ratios)
	return p, nil
}

// residual is 1 − ē at the point that has the given values of Lf.
func (p *projected) residual(row lattice.Weights) float64 {
	return 1 - floats.Dot(row.PMF, p.alpha[row.First:row.Last()+1])
}

// ratio is q(x).
func (p *projected) ratio(x float64) float64 { return p.residual(p.generator(x)) / p.norm }

func (p *projected) layPoints(r closedForm) {
	cells, rule := p.Elements, numeric.Legendre(cellPoints)
	if p.kink <= p.Elements {
		cells += int(math.Ceil(min(numeric.NormalReach+p.mu*p.full, lattice.NegligibleLog/r.decay())) / p.Width)
	}
	for cell := range cells {
		for i, t := range rule.At {
			x := p.node(cell) + t*p.Width
			p.points, p.reference = append(p.points, x), append(p.reference, rule.Weights[i]*p.Width*r.density(x))
		}
	}
	end, rest := p.node(cells), 0.0
	if end >= r.full {
		rest = r.density(end) / r.decay()
	}
	p.points, p.reference = append(p.points, end), append(p.reference, rest)
}

// factorGram gives a function that solves Aα = β, where A[i][j] = ⟨Lf[i], Lf[j]⟩.
// It scales A to a unit diagonal, as r spans many orders of magnitude.
func (p *projected) factorGram(ctx context.Context, rows []lattice.Weights) (solve func(beta []float64) []float64, err error) {
	n, band := p.size(), lists.Max(rows, func(row lattice.Weights) int { return len(row.PMF) })
	upper := make([]float64, n*band) // row i holds A[i][i], A[i][i+1], …
	for i, row := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, v := range row.PMF {
			floats.AddScaled(upper[(row.First+j)*band:][:len(row.PMF)-j], p.reference[i]*v, row.PMF[j:])
		}
	}
	scale := lists.Make(n, func(i int) float64 { return 1 / math.Sqrt(upper[i*band]) })
	// Constants have Lf = 0, which would make A singular. Holding one value at 0,
	// where r is large, leaves the span of the Lf as it is.
	scale[p.unknowns(p.elementOf(0))[0]] = 0
	for i := range n {
		for j := range min(band, n-i) {
			upper[i*band+j] *= scale[i] * scale[i+j]
		}
		upper[i*band] = 1 + ridge
	}
	factor, ok := lapack64.Pbtrf(blas64.SymmetricBand{Uplo: blas.Upper, N: n, K: band - 1, Data: upper, Stride: band})
	if !ok {
		return nil, numeric.Refusal("the projection's Gram matrix is singular for this ward",
			"use method diffusion")
	}
	return func(beta []float64) []float64 {
		floats.Mul(beta, scale)
		lapack64.Pbtrs(factor, blas64.General{Rows: n, Cols: 1, Data: beta, Stride: 1})
		floats.Mul(beta, scale)
		return beta
	}, nil
}

// Law turns the density into a law of counts. Within a cell it integrates the
// polynomial through the density at the cell's points.
func (p *projected) Law() scenarios.Law {
	masses := floats.MulTo(make([]float64, len(p.ratios)), p.ratios, p.reference)
	cells, rule := len(masses)/cellPoints, numeric.Legendre(cellPoints)
	slopes := mat.NewDense(cellPoints, cellPoints, nil) // of t, t², …, as masses at the points
	slopes.Apply(func(i, k int, _ float64) float64 {
		return rule.Weights[i] * float64(k+1) * math.Pow(rule.At[i], float64(k))
	}, slopes)
	var powers mat.Dense // column c holds the mass in cell c up to t, as a polynomial
	if err := powers.Solve(slopes, mat.NewDense(cells, cellPoints, masses[:cells*cellPoints]).T()); err != nil {
		panic(err) // the matrix is fixed and well conditioned
	}
	cumulative := floats.CumSum(make([]float64, len(masses)), masses)
	cdf := func(x float64) float64 {
		cell := min(int((x-p.lo)/p.Width), cells-1)
		t, sum := (x-p.node(cell))/p.Width, 0.0
		for k := cellPoints - 1; k >= 0; k-- {
			sum = (sum + powers.At(k, cell)) * t
		}
		return cumulative[cell*cellPoints] - masses[cell*cellPoints] + sum
	}
	return p.counts(cdf, numeric.Interval{Lo: p.lo, Hi: p.node(cells)}, masses[len(masses)-1])
}
