package figure

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/validate"
)

// Rates has a panel for each metric, with each method's errors on logarithmic axes.
func Rates(r validate.RateStudy) canvas.Figure {
	f := canvas.Figure{
		Title:       "Errors against the exact midnight law",
		Note:        "With " + phrase.Ladder(r.Settings.Ladder) + ". Errors that do not stand clear of the numerical error are left out.",
		Description: "Each method's error against the number of beds, by four metrics, on logarithmic axes with guides of fixed slopes.",
	}
	yLabels := map[validate.Metric]string{
		validate.Kolmogorov: "Largest gap in CDF", validate.Wasserstein: "Sum of gaps in CDF (beds)",
		validate.MeanQueueError: "Size of the relative error", validate.PFullError: "Size of the relative error",
	}
	for _, metric := range validate.Metrics() {
		p, beds := ladderPanel(phrase.Metric(metric), yLabels[metric], r.Settings.Beds)
		for _, slope := range r.Slopes {
			if slope.Metric == metric {
				p.Series = append(p.Series, errorSeries(r, slope, len(p.Series)))
			}
		}
		p.Series = append(p.Series, rateGuides(p.Series, beds)...)
		f.Panels = append(f.Panels, p)
	}
	return f
}

// errorSeries is the nth of its panel. Others' solvers have markers, to tell them from the methods.
func errorSeries(r validate.RateStudy, slope validate.RateSlope, n int) canvas.Series {
	s := canvas.Series{Name: slope.Method, Style: canvas.NthStyle(n).WithMarker(canvas.Square)}
	if isMethod(analytic.Method(slope.Method)) {
		s.Style = MethodStyle(slope.Method)
	}
	for _, row := range r.Rows {
		if row.Method == slope.Method && slices.Contains(slope.Beds, row.Ward.Beds) {
			s.Add(float64(row.Ward.Beds), math.Abs(row.Errors[slope.Metric]))
		}
	}
	return s
}

// rateGuides fall as 1/√N from above the highest first error, and as 1/N from below the lowest.
func rateGuides(series []canvas.Series, beds []float64) []canvas.Series {
	var firsts []float64
	for _, s := range series {
		firsts = append(firsts, s.Y[:min(1, len(s.Y))]...)
	}
	if firsts == nil {
		return nil
	}
	return []canvas.Series{guide(beds, slices.Max(firsts)*guideLift, -0.5), guide(beds, slices.Min(firsts)/guideLift, -1)}
}
