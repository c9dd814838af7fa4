package figure

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// Profiles shows when in the day patients arrive and leave.
func (w Ward) Profiles() Figure {
	p := Panel{X: HourAxis("Time of day"), Y: Axis{Label: "Share of the day (% an hour)", Zero: true}}
	for i, shares := range [][scenarios.HoursPerDay]float64{w.ArrivalShares(), w.DischargeShares()} {
		s := Series{Name: []string{"arrivals", "discharges"}[i], Style: []Style{lineStyle(orange, nil), lineStyle(darkGrey, shortDash)}[i]}
		for hour, share := range shares {
			s.X, s.Y = append(s.X, float64(hour), float64(hour+1)), append(s.Y, 100*share, 100*share)
		}
		p.Series = append(p.Series, s)
	}
	return Figure{
		Title: w.Name, Note: "The inputs: when patients arrive and leave.", Panels: []Panel{p},
		Description: fmt.Sprintf("The shares of a day's arrivals and discharges in each hour in %s.", w.Name),
	}
}

// Stays holds the ward's own law of stay against the geometric one with its mean.
func (w Ward) Stays() Figure {
	own := Series{Name: "los_weights", Style: lineStyle(orange, nil).withMarker(square), Y: w.LOSShares()}
	geometric := Series{Name: "geometric, same mean", Style: lineStyle(darkGrey, shortDash)}
	mu := 1 / w.MeanLOSDays
	for i := range own.Y {
		own.X, geometric.Y = append(own.X, float64(i+1)), append(geometric.Y, mu*math.Pow(1-mu, float64(i)))
	}
	geometric.X = own.X
	return Figure{
		Title: w.Name, Note: "The inputs: how long patients stay.",
		Panels: []Panel{{
			X: Axis{Label: "Stay (midnights)", Whole: true}, Y: Axis{Label: "Probability", Zero: true}, Series: []Series{own, geometric},
		}},
		Description: fmt.Sprintf("The law of stay in %s and the geometric law with the same mean.", w.Name),
	}
}
