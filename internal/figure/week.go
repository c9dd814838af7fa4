package figure

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/figure/canvas"
	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/internal/spelling"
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
	full := canvas.Panel{
		X: weekAxis("Midnight at the start of the day"), Y: canvas.Axis{Label: measure.PFull.Name(0), Zero: true, Chance: true},
		Series: w.series(false, func(p scenarios.Performance) (xs, ys []float64) {
			for day, d := range p.Weekdays {
				xs, ys = append(xs, float64(day*scenarios.HoursPerDay)), append(ys, d.Midnight.PFull)
			}
			return xs, ys
		}),
	}
	queue := canvas.Panel{
		X: weekAxis("Time of week, with a tick at each day's start"), Y: fromZero(measure.Queue, 0),
		Series: w.series(true, func(p scenarios.Performance) (xs, ys []float64) {
			for day, d := range p.Weekdays {
				hours, queues := hourPoints(measure.Queue, d.Hourly, day*scenarios.HoursPerDay)
				xs, ys = append(xs, hours...), append(ys, queues...)
			}
			return xs, ys
		}),
	}
	return slices.DeleteFunc([]canvas.Panel{full, queue}, func(p canvas.Panel) bool { return len(p.Series) == 0 })
}
