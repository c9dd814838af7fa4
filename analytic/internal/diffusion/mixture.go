package diffusion

import (
	"cmp"
	"context"
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/lists"
)

// within gives the range of indices of the sorted values that lie within
// [numeric.NormalReach] of x.
func within(sorted []float64, x float64) (lo, hi int) {
	return sort.SearchFloat64s(sorted, x-numeric.NormalReach), sort.SearchFloat64s(sorted, x+numeric.NormalReach)
}

// Mixture is a sum of normal densities of variance 1, with means in increasing
// order. One step of a diffusion turns masses on nodes into a mixture.
type Mixture struct{ means, masses []float64 }

func (m Mixture) density(x float64) float64 {
	sum := 0.0
	for i, end := within(m.means, x); i < end; i++ {
		sum += m.masses[i] * numeric.NormalDensity(x-m.means[i])
	}
	return sum
}

// Distribution is a density tabulated for quick look-up, with its integral.
type Distribution struct {
	Pieces numeric.Curve
	below  []float64 // the mass below each piece
	// tail is the mass above the last piece, where the density falls at the rate decay.
	tail, decay float64
}

// Tabulate tabulates a mixture over a span.
func (m Mixture) Tabulate(span numeric.Interval) Distribution {
	const pieceWidth = 2 // on which a series follows a mixture to 13 digits
	count := int(math.Ceil(span.Width() / pieceWidth))
	edge := func(i int) float64 { return span.Lo + span.Width()*float64(i)/float64(count) }
	d := Distribution{Pieces: make(numeric.Curve, count), below: make([]float64, count+1)}
	for i := range d.Pieces {
		d.Pieces[i] = numeric.FitSeries(m.density, numeric.Interval{Lo: edge(i), Hi: edge(i + 1)})
		d.below[i+1] = d.below[i] + d.Pieces[i].UpTo(edge(i+1))
	}
	return d
}

// CDF is the mass below x.
func (d Distribution) CDF(x float64) float64 {
	i := d.Pieces.Find(x)
	piece := &d.Pieces[i]
	below := d.below[i] + piece.UpTo(numeric.Clamp(x, piece.Lo, piece.Hi))
	if x > piece.Hi && d.tail > 0 {
		below -= d.tail * math.Expm1(-d.decay*(x-piece.Hi))
	}
	return below
}

// Density is that at x.
func (d Distribution) Density(x float64) float64 {
	top := d.Pieces[len(d.Pieces)-1].Hi
	if x > top && d.tail > 0 {
		return d.tail * d.decay * math.Exp(-d.decay*(x-top))
	}
	if x > top || x < d.Pieces[0].Lo {
		return 0
	}
	return max(0, d.Pieces.At(x))
}

// Propagate follows, from a start, the paths that stay at or below level, for steps
// of variance 1 with the given mean. It shows visit each day's density, and gives the mass left.
func Propagate(ctx context.Context, start float64, mean func(float64) float64, days int, level float64, visit func(Mixture, numeric.Interval) error) (float64, error) {
	rule, points, masses := numeric.Legendre(numeric.PanelNodes), []float64{start}, []float64{1}
	for day := 0; day < days && len(points) > 0; day++ {
		m := Mixture{lists.Map(points, mean), masses}
		span := numeric.Interval{Lo: m.means[0] - numeric.NormalReach, Hi: m.means[len(m.means)-1] + numeric.NormalReach}
		if err := cmp.Or(ctx.Err(), visit(m, span)); err != nil {
			return 0, err
		}
		grid := rule.Over(numeric.Interval{Lo: span.Lo, Hi: numeric.Clamp(level, span.Lo, span.Hi)}, 0)
		for i, y := range grid.At {
			grid.Weights[i] *= m.density(y)
		}
		kept := lattice.Trimmed(lattice.Weights{PMF: grid.Weights}, lattice.NegligibleTerm)
		points, masses = grid.At[kept.First:kept.Last()+1], kept.PMF
	}
	return min(floats.Sum(masses), 1), nil
}
