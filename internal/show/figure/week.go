package figure

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// weekAxis counts hours from Monday's first midnight, and names each day there.
func weekAxis(label string) canvas.Axis {
	a := canvas.Axis{Label: label, Min: -scenarios.HoursPerDay / 4, Max: scenarios.DaysPerWeek * scenarios.HoursPerDay}
	for day, name := range spelling.Weekdays {
		a.Ticks = append(a.Ticks, canvas.Tick{At: float64(day * scenarios.HoursPerDay), Label: name[:3]})
	}
	return a
}

// EachWeekly is a figure for each measure that is followed through the week. There
// are none if all days are alike.
func (w Ward) EachWeekly() []canvas.Figure {
	var figures []canvas.Figure
	for _, p := range w.weekPanels() {
		f := w.figure(p)
		f.Description = fmt.Sprintf("%s in %s, from Monday to Sunday, by each method.", p.Y.Label, w.Name)
		figures = append(figures, f)
	}
	return figures
}

func (w Ward) weekPanels() []canvas.Panel {
	panels := []canvas.Panel{{
		X: weekAxis("Midnight at the start of the day"), Y: canvas.Axis{Label: measure.PFull.Name(0), Zero: true, Chance: true},
		Series: w.series(measure.PFull, func(p scenarios.Performance) (xs, ys []float64) {
			for day, d := range p.Weekdays {
				xs, ys = append(xs, float64(day*scenarios.HoursPerDay)), append(ys, d.Midnight.PFull)
			}
			return xs, ys
		}),
	}}
	for _, m := range slices.DeleteFunc(w.mainMeasures(), (*measure.Measure).OfWaits) {
		p := canvas.Panel{X: weekAxis("Time of week, with a tick at each day's start"), Y: fromZero(m, 0)}
		p.Series = w.series(m, func(p scenarios.Performance) (xs, ys []float64) {
			for day, d := range p.Weekdays {
				hours, values := hourPoints(m, d.Hourly, day*scenarios.HoursPerDay)
				xs, ys = append(xs, hours...), append(ys, values...)
			}
			return xs, ys
		})
		if m == measure.InBeds && len(p.Series) > 0 {
			p.Y.Zero, p.Series = false, append(w.censusBand(scenarios.HoursPerWeek), p.Series...)
		}
		panels = append(panels, p)
	}
	return slices.DeleteFunc(panels, func(p canvas.Panel) bool { return len(p.Series) == 0 })
}
