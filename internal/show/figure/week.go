package figure

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// weekAxis counts hours from Monday's first midnight, and names each day there.
func weekAxis(label string) canvas.Axis {
	a := canvas.Axis{Label: label, Min: -scenarios.HoursPerDay / 4, Max: scenarios.DaysPerWeek * scenarios.HoursPerDay}
	for day, name := range spelling.Weekdays {
		a.Ticks = append(a.Ticks, canvas.Tick{Value: float64(day * scenarios.HoursPerDay), Label: name[:3]})
	}
	return a
}

// weekPanels follow the measures through the week. There are none if all days are alike.
func (w Ward) weekPanels() []canvas.Panel {
	measures := slices.Insert(slices.DeleteFunc(w.mainMeasures(), (*measure.Measure).OfWaits), 0, measure.PFull)
	return lists.Filter(lists.Map(measures, w.weekPanel), hasSeries)
}

func (w Ward) weekPanel(m *measure.Measure) canvas.Panel {
	p := canvas.Panel{X: weekAxis("Time of week, with a tick at each day's start"), Y: measureAxis(m, 0)}
	p.Description = fmt.Sprintf("%s in %s, from Monday to Sunday, by each method.", p.Y.Label, w.Name)
	p.Y.Zero = m != measure.InBeds
	p.Series = w.series(m, func(week scenarios.Performance) (xs, ys []float64) {
		for i, day := range week.Weekdays {
			hours, values := []float64{float64(i * scenarios.HoursPerDay)}, []float64{m.Of(day)}
			if !m.AtMidnight() {
				hours, values = hourPoints(m, day.Hourly, i*scenarios.HoursPerDay)
			}
			xs, ys = append(xs, hours...), append(ys, values...)
		}
		return xs, ys
	})
	switch m {
	case measure.PFull:
		p.X.Label = "Midnight at the start of the day"
	case measure.InBeds:
		p.Series = w.withCensusBand(p.Series, scenarios.HoursPerWeek)
	}
	return p
}
