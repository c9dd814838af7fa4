package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

var ownLine, otherLine = canvas.Line(canvas.Orange, nil), canvas.Line(canvas.DarkGrey, canvas.ShortDash)

// profiles shows when in the day patients arrive and leave.
func (w Ward) profiles() canvas.Figure {
	p := canvas.Panel{
		X: HourAxis("Time of day"), Y: canvas.Axis{Label: "Share of the day (% an hour)", Zero: true},
		Series:      []canvas.Series{hourSteps(canvas.Series{Name: "arrivals", Style: ownLine}, w.ArrivalShares(), 100)},
		Description: fmt.Sprintf("The shares of a day's arrivals and discharges in each hour in %s.", w.Name),
	}
	if shares, ok := totals.DischargeShares(w.Ward); ok {
		name := "discharges"
		if slices.ContainsFunc(w.AllStreams(), scenarios.Stream.InHours) {
			name = "discharges of stays in midnights"
		}
		p.Series = append(p.Series, hourSteps(canvas.Series{Name: name, Style: otherLine}, shares, 100))
	}
	return canvas.Figure{Title: w.Name, Note: "The inputs: when patients arrive and leave.", Panels: []canvas.Panel{p}}
}

// hourSteps gives a series a level step for each hour's value times a scale.
func hourSteps(s canvas.Series, values [scenarios.HoursPerDay]float64, scale float64) canvas.Series {
	for hour, value := range values {
		s.AddStep(float64(hour), float64(hour+1), scale*value)
	}
	return s
}

// stays holds the ward's own law of stay, if it has one, against the geometric one with its mean.
func (w Ward) stays() canvas.Figure {
	if w.LOSShares() == nil {
		return canvas.Figure{}
	}
	own := canvas.Series{Name: "los_weights", Style: ownLine.WithMarker(canvas.Square)}
	geometric := canvas.Series{Name: "geometric, same mean", Style: otherLine}
	mu := 1 / w.MeanLOSDays
	for i, share := range w.LOSShares() {
		own.Add(float64(i+1), share)
		geometric.Add(float64(i+1), mu*math.Pow(1-mu, float64(i)))
	}
	return canvas.Figure{Title: w.Name, Note: "The inputs: how long patients stay.", Panels: []canvas.Panel{{
		X: canvas.Axis{Label: "Stay (midnights)", Whole: true}, Y: canvas.Axis{Label: "Probability", Zero: true}, Series: []canvas.Series{own, geometric},
		Description: fmt.Sprintf("The law of stay in %s and the geometric law with the same mean.", w.Name),
	}}}
}
