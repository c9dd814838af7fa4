package analytic

import (
	"context"
	"math"
	"sort"
)

const (
	// surfaceTolerance is the error allowed in a surface, relative where its
	// value exceeds 1. A wait in hours gets 24 times that, still well within 1e-5.
	surfaceTolerance = 1e-8
	// maxPatches is ten times what the largest ward needs. A function that wants
	// more is not smooth, and its surface is reported as failed.
	maxPatches = 100_000
)

// table holds values of a function of two variables, at up to terms values of
// each, in increasing order.
type table struct {
	x, y   []float64
	values []float64 // rows are terms apart
}

func tableAt(x, y float64) table {
	return table{x: []float64{x}, y: []float64{y}, values: []float64{0}}
}

func (t table) row(i int) []float64 { return t.values[i*terms:][:len(t.y)] }

// halves cuts the table across x, or else across y. The halves share its values.
func (t table) halves(acrossX bool) (first, second table) {
	if acrossX {
		half := len(t.x) / 2
		return table{t.x[:half], t.y, t.values}, table{t.x[half:], t.y, t.values[half*terms:]}
	}
	half := len(t.y) / 2
	return table{t.x, t.y[:half], t.values}, table{t.x, t.y[half:], t.values[half:]}
}

// spanOf is the range of values that are in increasing order.
func spanOf(values []float64) interval { return interval{values[0], values[len(values)-1]} }

// surface stands in for a costly smooth function on the unit square. It is a
// tree of polynomial patches, each fitted when it is first needed and halved if
// it is not accurate, so that effort goes only where the function is steep.
type surface struct {
	fill      func(table) // adds the function's values to a table, whose margins it may change
	cancelled func() error
	root      patch
	patches   int
	err       error // once set, patches are no longer halved and values are void
}

type patch struct {
	x, y   interval
	c      *[terms]coefficients // c[j] is the series in x of the j-th coefficient in y
	halves *[2]patch
}

func newSurface(ctx context.Context, fill func(table)) *surface {
	return &surface{fill: fill, cancelled: ctx.Err, root: patch{x: interval{0, 1}, y: interval{0, 1}}}
}

// fit gives a patch either its coefficients or its halves.
func (s *surface) fit(p *patch) {
	t := table{x: make([]float64, terms), y: make([]float64, terms), values: make([]float64, terms*terms)}
	for i, u := range chebyshevPoints {
		t.x[i], t.y[i] = p.x.point(u), p.y.point(u)
	}
	s.fill(t)
	var inY, c [terms]coefficients
	for i := range inY {
		inY[i] = coefficientsOf((*[terms]float64)(t.row(i)))
	}
	var roughX, roughY float64
	for j := range c {
		var values [terms]float64
		for i := range values {
			values[i] = inY[i][j]
		}
		c[j] = coefficientsOf(&values)
		roughX, roughY = max(roughX, c[j].roughness()), max(roughY, inY[j].roughness())
	}
	s.spend()
	if s.err != nil || max(roughX, roughY) <= surfaceTolerance*max(1, math.Abs(c[0][0])) {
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

// spend counts a patch, and notes any reason to stop.
func (s *surface) spend() {
	if s.patches++; s.patches > maxPatches {
		s.err = &UnsupportedError{
			Reason:  "the hourly measures of this ward do not settle to the promised accuracy",
			Instead: "use the other hourly method, or simulate the ward",
		}
	}
	if err := s.cancelled(); err != nil {
		s.err = err
	}
}

// section is the function of y at a fixed x, at least over the given range.
func (s *surface) section(x float64, y interval) curve {
	return s.appendSection(nil, &s.root, x, y)
}

func (s *surface) appendSection(pieces curve, p *patch, x float64, y interval) curve {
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
	wanted, cut := y, lower.y.hi
	if lower.y == p.y {
		wanted, cut = interval{x, x}, lower.x.hi
	}
	if wanted.lo < cut {
		pieces = s.appendSection(pieces, lower, x, y)
	}
	if wanted.hi >= cut {
		pieces = s.appendSection(pieces, upper, x, y)
	}
	return pieces
}

func (s *surface) at(x, y float64) float64 { return s.section(x, interval{y, y}).at(y) }

// curve is a run of series on adjoining intervals.
type curve []series

// find gives the piece that holds x, or the nearest.
func (c curve) find(x float64) int {
	return sort.Search(len(c)-1, func(i int) bool { return x < c[i].hi })
}

func (c curve) at(x float64) float64 { return c[c.find(x)].at(x) }

// mean is the average over an interval, or the value there if it is a point.
func (c curve) mean(v interval) float64 {
	if v.width() <= 0 {
		return c.at(v.lo)
	}
	sum := 0.0
	for i := c.find(v.lo); i < len(c) && c[i].lo < v.hi; i++ {
		sum += c[i].over(interval{max(v.lo, c[i].lo), min(v.hi, c[i].hi)})
	}
	return sum / v.width()
}
