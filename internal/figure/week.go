package figure

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

// weekAxis counts hours from Monday's first midnight, and names each day there.
func weekAxis(label string) Axis {
	a := Axis{Label: label, Min: -scenarios.HoursPerDay / 4, Max: scenarios.DaysPerWeek * scenarios.HoursPerDay}
	for day, name := range []string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"} {
		a.Ticks = append(a.Ticks, Tick{At: float64(day * scenarios.HoursPerDay), Label: name})
	}
	return a
}

// EachWeekly is a figure for each measure that is followed through the week. There
// are none if all days are alike.
func (w Ward) EachWeekly() []Figure {
	var figures []Figure
	for _, p := range w.weekPanels() {
		f := w.figure(p)
		f.Description = fmt.Sprintf("%s in %s, from Monday to Sunday, by each method.", p.Y.Label, w.Name)
		figures = append(figures, f)
	}
	return figures
}

func (w Ward) weekPanels() []Panel {
	full := Panel{
		X: weekAxis("Midnight at the start of the day"), Y: Axis{Label: "Chance that the ward is full", Zero: true, chance: true},
		Series: w.series(false, func(p scenarios.Performance) (xs, ys []float64) {
			for day, d := range p.Weekdays {
				xs, ys = append(xs, float64(day*scenarios.HoursPerDay)), append(ys, d.Midnight.PFull)
			}
			return xs, ys
		}),
	}
	queue := Panel{
		X: weekAxis("Time of week, with a tick at each day's start"), Y: Axis{Label: queueMeasure.name + queueMeasure.unit, Zero: true},
		Series: w.series(true, func(p scenarios.Performance) (xs, ys []float64) {
			for day, d := range p.Weekdays {
				hours, queues := queueMeasure.points(d, day*scenarios.HoursPerDay)
				xs, ys = append(xs, hours...), append(ys, queues...)
			}
			return xs, ys
		}),
	}
	return slices.DeleteFunc([]Panel{full, queue}, func(p Panel) bool { return len(p.Series) == 0 })
}
