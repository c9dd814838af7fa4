package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// Profiles shows when in the day patients arrive and leave.
func (w Ward) Profiles() canvas.Figure {
	p := canvas.Panel{X: HourAxis("Time of day"), Y: canvas.Axis{Label: "Share of the day (% an hour)", Zero: true}}
	add := func(name string, style canvas.Style, shares [scenarios.HoursPerDay]float64) {
		s := canvas.Series{Name: name, Style: style}
		for hour, share := range shares {
			s.X, s.Y = append(s.X, float64(hour), float64(hour+1)), append(s.Y, 100*share, 100*share)
		}
		p.Series = append(p.Series, s)
	}
	add("arrivals", canvas.Line(canvas.Orange, nil), w.ArrivalShares())
	if shares, ok := totals.DischargeShares(w.Ward); ok {
		name := "discharges"
		if slices.ContainsFunc(w.AllStreams(), scenarios.Stream.InHours) {
			name += " of stays in midnights"
		}
		add(name, canvas.Line(canvas.DarkGrey, canvas.ShortDash), shares)
	}
	return canvas.Figure{
		Title: w.Name, Note: "The inputs: when patients arrive and leave.", Panels: []canvas.Panel{p},
		Description: fmt.Sprintf("The shares of a day's arrivals and discharges in each hour in %s.", w.Name),
	}
}

// Stays holds the ward's own law of stay against the geometric one with its mean.
func (w Ward) Stays() canvas.Figure {
	own := canvas.Series{Name: "los_weights", Style: canvas.Line(canvas.Orange, nil).WithMarker(canvas.Square), Y: w.LOSShares()}
	geometric := canvas.Series{Name: "geometric, same mean", Style: canvas.Line(canvas.DarkGrey, canvas.ShortDash)}
	mu := 1 / w.MeanLOSDays
	for i := range own.Y {
		own.X, geometric.Y = append(own.X, float64(i+1)), append(geometric.Y, mu*math.Pow(1-mu, float64(i)))
	}
	geometric.X = own.X
	return canvas.Figure{
		Title: w.Name, Note: "The inputs: how long patients stay.",
		Panels: []canvas.Panel{{
			X: canvas.Axis{Label: "Stay (midnights)", Whole: true}, Y: canvas.Axis{Label: "Probability", Zero: true}, Series: []canvas.Series{own, geometric},
		}},
		Description: fmt.Sprintf("The law of stay in %s and the geometric law with the same mean.", w.Name),
	}
}
