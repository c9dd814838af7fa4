package theorem

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/lists"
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
	x := lists.Map(points, func(p Point) float64 { return math.Log(float64(p.Beds)) })
	y := lists.Map(points, func(p Point) float64 { return math.Log(p.Distance) })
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
	points = lists.Filter(points, func(p Point) bool { return !math.IsInf(p.MaxResidual, 1) })
	best := FitAll(nil)
	for from := 0; from < len(points) && best.Tolerance > -Rate/2; from++ {
		if fit := FitAll(points[from:]); fit.Tolerance < best.Tolerance {
			best = fit
		}
	}
	return best, best.Tolerance < -Rate
}
