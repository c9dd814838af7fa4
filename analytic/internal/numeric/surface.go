package numeric

import (
	"cmp"
	"context"
	"math"
)

const (
	// surfaceTolerance is the error allowed in a surface, relative where its
	// value exceeds 1. A wait in hours gets 24 times that, still well within 1e-5.
	surfaceTolerance = 1e-8
	// maxPatches is ten times what the largest ward needs. A function that wants
	// more is not smooth, and its surface is reported as failed.
	maxPatches = 100_000
)

// Grid holds values of a function of two variables, at up to ChebyshevTerms
// values of each, in increasing order.
type Grid struct {
	X, Y   []float64
	Values []float64 // rows are terms apart
}

// GridAt is a grid of one point, with the value 0.
func GridAt(x, y float64) Grid {
	return Grid{X: []float64{x}, Y: []float64{y}, Values: []float64{0}}
}

// Row gives the values at X[i].
func (g Grid) Row(i int) []float64 { return g.Values[i*ChebyshevTerms:][:len(g.Y)] }

// Halves cuts the grid across x, or else across y. The halves share its values.
func (g Grid) Halves(acrossX bool) (first, second Grid) {
	if acrossX {
		half := len(g.X) / 2
		return Grid{g.X[:half], g.Y, g.Values}, Grid{g.X[half:], g.Y, g.Values[half*ChebyshevTerms:]}
	}
	half := len(g.Y) / 2
	return Grid{g.X, g.Y[:half], g.Values}, Grid{g.X, g.Y[half:], g.Values[half:]}
}

// SpanOf is the range of values that are in increasing order.
func SpanOf(values []float64) Interval { return Interval{values[0], values[len(values)-1]} }

// Surface stands in for a costly smooth function on the unit square. It is a
// tree of polynomial patches, each fitted when it is first needed and halved if
// it is not accurate, so that effort goes only where the function is steep.
type Surface struct {
	fill      func(Grid) // adds the function's values to a grid, whose margins it may change
	cancelled func() error
	root      patch
	patches   int
	Err       error // once set, patches are no longer halved and values are void
}

type patch struct {
	x, y   Interval
	c      *[ChebyshevTerms]coefficients // c[j] is the series in x of the j-th coefficient in y
	halves *[2]patch
}

// NewSurface stands in for the function whose values fill adds to a grid.
func NewSurface(ctx context.Context, fill func(Grid)) *Surface {
	return &Surface{fill: fill, cancelled: ctx.Err, root: patch{x: Interval{0, 1}, y: Interval{0, 1}}}
}

// fit gives a patch either its coefficients or its halves.
func (s *Surface) fit(p *patch) {
	g := Grid{X: make([]float64, ChebyshevTerms), Y: make([]float64, ChebyshevTerms), Values: make([]float64, ChebyshevTerms*ChebyshevTerms)}
	for i, u := range chebyshevPoints {
		g.X[i], g.Y[i] = p.x.point(u), p.y.point(u)
	}
	s.fill(g)
	var inY, c [ChebyshevTerms]coefficients
	for i := range inY {
		inY[i] = coefficientsOf((*[ChebyshevTerms]float64)(g.Row(i)))
	}
	var roughX, roughY float64
	for j := range c {
		var values [ChebyshevTerms]float64
		for i := range values {
			values[i] = inY[i][j]
		}
		c[j] = coefficientsOf(&values)
		roughX, roughY = max(roughX, c[j].roughness()), max(roughY, inY[j].roughness())
	}
	if s.patches++; s.patches > maxPatches {
		s.Err = Refusal("the hourly measures of this ward do not settle to the promised accuracy", "use the other hourly method, or simulate the ward")
	}
	s.Err = cmp.Or(s.cancelled(), s.Err)
	if s.Err != nil || max(roughX, roughY) <= surfaceTolerance*max(1, math.Abs(c[0][0])) {
		p.c = &c
		return
	}
	p.halves = &[2]patch{{x: p.x, y: p.y}, {x: p.x, y: p.y}}
	if roughX > roughY {
		p.halves[0].x, p.halves[1].x = p.x.halves()
	} else {
		p.halves[0].y, p.halves[1].y = p.y.halves()
	}
}

// Section is the function of y at a fixed x, at least over the given range.
func (s *Surface) Section(x float64, y Interval) Curve {
	return s.appendSection(nil, &s.root, x, y)
}

func (s *Surface) appendSection(pieces Curve, p *patch, x float64, y Interval) Curve {
	if p.c == nil && p.halves == nil {
		s.fit(p)
	}
	if p.c != nil {
		var c coefficients
		for j := range c {
			c[j] = clenshaw(p.c[j][:], p.x.unit(x))
		}
		return append(pieces, newSeries(p.y, c))
	}
	lower, upper := &p.halves[0], &p.halves[1]
	wanted, cut := y, lower.y.Hi
	if lower.y == p.y {
		wanted, cut = Interval{x, x}, lower.x.Hi
	}
	if wanted.Lo < cut {
		pieces = s.appendSection(pieces, lower, x, y)
	}
	if wanted.Hi >= cut {
		pieces = s.appendSection(pieces, upper, x, y)
	}
	return pieces
}

// At is the value at one point.
func (s *Surface) At(x, y float64) float64 { return s.Section(x, Interval{y, y}).At(y) }
