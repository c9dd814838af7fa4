package figure

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
)

var (
	observedLine = canvas.Line(canvas.Black, nil)
	modelLine    = canvas.Line(canvas.Vermilion, canvas.ShortDash)
)

// detailedFit shows the census through the week, and its law over all hours.
func detailedFit(r fit.Result) canvas.Figure {
	c := r.Detail.Census
	laws := lawSeries(c.Observed, c.Model, "model")
	laws[0].Style, laws[1].Style = observedLine, modelLine
	return canvas.Figure{
		Title: r.Ward.Name + ": patients in beds, observed and in the model",
		Note:  fmt.Sprintf("%s to %s. The census distance is %.2f beds.", c.From, c.To, c.Distance),
		Description: fmt.Sprintf("The number in beds in %s at each hour of the week, as observed and as the model has it: "+
			"its mean, its median, its 5th and 95th percentiles, and its law over all hours.", r.Ward.Name),
		Panels: []canvas.Panel{
			weekCensusPanel(c, "Mean", func(s fit.Spread) float64 { return s.Mean }),
			weekCensusPanel(c, "Median", func(s fit.Spread) float64 { return s.P50 }),
			weekCensusPanel(c, "5th and 95th percentiles", func(s fit.Spread) float64 { return s.P5 }, func(s fit.Spread) float64 { return s.P95 }),
			{
				Title: "All hours together", Series: laws,
				X: canvas.Axis{Label: "Patients in beds", Whole: true}, Y: canvas.Axis{Label: "Share of hours", Zero: true},
				Marks: []canvas.Mark{{At: float64(r.Ward.Beds), Label: fmt.Sprintf("%d beds", r.Ward.Beds)}},
			},
		},
	}
}

func weekCensusPanel(c *fit.WeekCensus, title string, measures ...func(fit.Spread) float64) canvas.Panel {
	p := canvas.Panel{Title: title, X: weekAxis("Time of week, with a tick at each day's start"), Y: canvas.Axis{Label: "Patients in beds"}}
	for _, measure := range measures {
		observed, model := canvas.Series{Name: "observed", Style: observedLine}, canvas.Series{Name: "model", Style: modelLine}
		for _, h := range c.Hours {
			observed.Add(float64(h.Hour), measure(h.Observed))
			model.Add(float64(h.Hour), measure(h.Model))
		}
		p.Series = append(p.Series, observed, model)
	}
	return p
}
