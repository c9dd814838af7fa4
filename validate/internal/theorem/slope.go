package theorem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/scenarios"
)

// Rate is the slope of log distance on log beds when the distance falls as 1/√N. The
// orders of the expansion, 1, 1/√N and 1/N, have slopes that far apart.
const Rate = -0.5

// Point is a rung's distance from the limit.
type Point struct {
	Beds     int
	Distance float64
	// MaxResidual bounds how far log Distance may lie from the true line, whose slope is a multiple of [Rate].
	MaxResidual float64
}

// WorstDay gives the largest of the rung's [Rung.ExactDistances].
func (r *Rung) WorstDay(distances []float64) Point {
	jump := 0.0
	for _, law := range r.laws[1:] {
		jump = max(jump, slices.Max(law.PMF))
	}
	return r.point(slices.Max(distances), jump)
}

// point bounds the residual of a distance. Rounding can move the distance by roundingError,
// and it is never under half the largest jump of the law, which turns that error
// into a ratio.
func (r *Rung) point(distance, jump float64) Point {
	rounding := math.Log1p((r.roundingError(r.horizon()) + probabilityError) / (jump / 2))
	return Point{Beds: r.Ward.Beds, Distance: distance, MaxResidual: r.higherOrderTerms(r.laws[:r.horizon()]) + rounding}
}

// higherOrderTerms is what the terms after the leading one may add to a log distance,
// when steps are taken from the given laws. The distance expands in two small
// quantities, the size of one patient in standard deviations of a step and the
// share by which the step's variance falls short, so the next term is smaller than
// the first by about their sum. This is an order of magnitude and not a proved
// bound; a study over a grid of ladders measures how much of it is used.
func (r *Rung) higherOrderTerms(laws []scenarios.Law) float64 {
	least := r.limit.Variance
	for _, law := range laws {
		least = min(least, expect(law, r.stepVariance))
	}
	return math.Log1p(1/(r.root*math.Sqrt(r.limit.Variance))) + math.Log(r.limit.Variance/least)
}

// Fit is a least-squares line through log distance on log beds.
type Fit struct {
	Slope float64
	// Tolerance is the largest error in Slope that residuals within their bounds can cause.
	Tolerance float64
	// FromBeds is the lowest rung in the fit.
	FromBeds int
}

// FitAll fits all the points, which are in rising order of beds. A single point
// has a NaN slope.
func FitAll(points []Point) Fit {
	if len(points) < 2 {
		return Fit{Slope: math.NaN(), Tolerance: math.Inf(1)}
	}
	x, y := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		x[i], y[i] = math.Log(float64(p.Beds)), math.Log(p.Distance)
	}
	fit := Fit{FromBeds: points[0].Beds}
	_, fit.Slope = stat.LinearRegression(x, y, nil, false)
	mean, variance := stat.PopMeanVariance(x, nil)
	for i, p := range points {
		fit.Tolerance += math.Abs(x[i]-mean) * p.MaxResidual / (variance * float64(len(x)))
	}
	return fit
}

// FitRate fits the largest wards: as many as keep every slope that passes nearer
// to the true one than to that of the next slower order, or failing that those that give
// the least tolerance. It reports whether a distance of that slower order would fail.
// A point whose residual is unbounded is left out.
func FitRate(points []Point) (Fit, bool) {
	points = slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return math.IsInf(p.MaxResidual, 1) })
	best := FitAll(nil)
	for from := 0; from < len(points) && best.Tolerance > -Rate/2; from++ {
		if fit := FitAll(points[from:]); fit.Tolerance < best.Tolerance {
			best = fit
		}
	}
	return best, best.Tolerance < -Rate
}
