package figure

import (
	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

// mostGrids is how many hospitals of a comparison get a grid of who lies where.
const mostGrids = 4

// Policy is one way of running a hospital, or several in order, with what each gives.
type Policy struct {
	Name                          string
	Outliers, WaitHours, WaitOver []float64
}

// TradeOff sets waits against outliers. A policy of several points is a line.
func TradeOff(policies []Policy, thresholdHours float64) canvas.Figure {
	f := canvas.Figure{
		Title: "Waits against outliers", Note: "Simulated on the same patients. Lower and further left is better.",
		Description: "The mean wait and the chance of a long wait, against the mean number of outliers.",
	}
	for _, m := range []*measure.Measure{measure.WaitHours, measure.PWaitOver} {
		panel := canvas.Panel{Title: m.Name(thresholdHours), X: canvas.Axis{Label: "Mean outliers (patients)", Zero: true}, Y: fromZero(m, thresholdHours)}
		for i, p := range policies {
			s := canvas.Series{
				Name: p.Name, Style: canvas.NthStyle(i).WithMarker(canvas.Markers[i%len(canvas.Markers)]), X: p.Outliers, Y: p.WaitOver,
			}
			if m == measure.WaitHours {
				s.Y = p.WaitHours
			}
			if len(s.X) == 1 {
				s.Style = s.Style.WithWidth(0)
			}
			panel.Series = append(panel.Series, s)
		}
		f.Panels = append(f.Panels, panel)
	}
	return f
}

// CompareHospitals shows the trade-off among the hospitals, and who lies where in the first few.
func CompareHospitals(c sizing.Comparison) canvas.Figure {
	var policies []Policy
	var grids []canvas.Figure
	for _, o := range c.Rows {
		if o.Status != sizing.Computed {
			continue
		}
		p := o.Run.Estimate
		policies = append(policies, Policy{o.Label, []float64{overflow.Outliers(p)}, []float64{p.Overall.WaitHours}, []float64{p.Overall.PWaitOver}})
		if len(grids) < mostGrids {
			grid := NewBedGrid(*o.Hospital, p)
			grid.Title = "Who lies where: " + o.Label
			grids = append(grids, WhoLiesWhere(grid))
		}
	}
	return canvas.Sheet(2, append([]canvas.Figure{TradeOff(policies, c.WaitThresholdHours)}, grids...)...)
}
