package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/scenarios"
)

// measure is one of the hourly measures.
type measure struct {
	// A chance has no unit.
	name, unit string
	of         func(scenarios.Hour) float64
	// offset places a value within its hour: the queue is taken at the start, and
	// the waits are those of the whole hour's arrivals.
	offset float64
}

const midHour = 0.5

var (
	queueMeasure = measure{"Mean queue", " (patients)", func(h scenarios.Hour) float64 { return h.Queue }, 0}
	waitMeasure  = measure{"Mean wait", " (hours)", func(h scenarios.Hour) float64 { return h.WaitHours }, midHour}
	pWaitMeasure = measure{"Chance of waiting at all", "", func(h scenarios.Hour) float64 { return h.PWait }, midHour}
)

// noteMeasures are the three that the note draws.
func (w Ward) noteMeasures() []measure {
	over := fmt.Sprintf("Chance of waiting over %s h", number(w.WaitThresholdHours, placeDigits))
	return []measure{queueMeasure, waitMeasure, {over, "", func(h scenarios.Hour) float64 { return h.PWaitOver }, midHour}}
}

// HourAxis is the axis of a day's 24 hours.
func HourAxis(label string) Axis {
	const hoursPerTick = 6
	a := Axis{Label: label, Max: scenarios.HoursPerDay}
	for hour := 0; hour <= scenarios.HoursPerDay; hour += hoursPerTick {
		a.Ticks = append(a.Ticks, Tick{At: float64(hour), Label: fmt.Sprintf("%02d:00", hour)})
	}
	return a
}

// Hourly shows the mean queue, the mean wait and the chance of waiting past the
// threshold, side by side. It has no panels if only midnights were looked at.
func (w Ward) Hourly() Figure {
	f := w.hourlyFigure(w.noteMeasures()...)
	f.Columns = len(f.Panels)
	return f
}

// EachHourly is a figure for each panel of [Ward.Hourly], and one for the chance of
// waiting at all.
func (w Ward) EachHourly() []Figure {
	var figures []Figure
	for _, m := range append(w.noteMeasures(), pWaitMeasure) {
		if f := w.hourlyFigure(m); len(f.Panels) > 0 {
			figures = append(figures, f)
		}
	}
	return figures
}

func (w Ward) hourlyFigure(measures ...measure) Figure {
	f := w.figure(w.hourlyPanels(measures)...)
	f.Note += w.normalHoursNote()
	var names []string
	for _, m := range measures {
		names = append(names, strings.ToLower(m.name))
	}
	f.Description = fmt.Sprintf("The %s in %s, by the hour of the day and by each method.", strings.Join(names, ", the "), w.Name)
	return f
}

// normalHoursNote names the approximate laws whose hours are approximate too.
func (w Ward) normalHoursNote() string {
	var methods []string
	for _, s := range w.Solutions {
		if s.NormalHours && s.Method != exactName && len(s.Hourly) > 0 {
			methods = append(methods, s.Method)
		}
	}
	if methods == nil {
		return ""
	}
	return " Normal hours for " + strings.Join(methods, ", ") + "."
}

func (w Ward) hourlyPanels(measures []measure) []Panel {
	var panels []Panel
	for _, m := range measures {
		series := w.series(true, func(p scenarios.Performance) (xs, ys []float64) { return m.points(p, 0) })
		if len(series) == 0 {
			return nil
		}
		x := HourAxis("Time of day")
		if m.offset > 0 {
			x.Label = "Time of arrival"
		}
		if w.WeekdayArrivals != nil {
			x.Label += ", over the whole week"
		}
		panels = append(panels, Panel{X: x, Y: Axis{Label: m.name + m.unit, chance: m.unit == ""}, Series: series})
	}
	return panels
}

// points gives the measure's values over a day that starts at the given hour.
func (m measure) points(p scenarios.Performance, start int) (xs, ys []float64) {
	for _, h := range p.Hourly {
		xs, ys = append(xs, float64(start+h.Hour)+m.offset), append(ys, m.of(h))
	}
	return xs, ys
}

// series takes the same points from the simulation and from each solver that has
// them. Only hourly measures can differ between two solutions by one method.
func (w Ward) series(hourly bool, points func(scenarios.Performance) (xs, ys []float64)) []Series {
	var series []Series
	if w.Simulation != nil {
		s := Series{Name: simulationName, Style: MethodStyle(simulationName)}
		s.X, s.Y = points(*w.Simulation)
		_, halfWidths := points(*w.HalfWidth)
		series = append(series, s.WithInterval(halfWidths).notNegative())
	}
	solutions := w.Solutions
	if !hourly {
		solutions = w.laws()
	}
	for _, solution := range solutions {
		s := Series{Name: solution.Method}
		if hourly && solution.NormalHours && s.Name == exactName {
			s.Name = exactLawNormalHours
		}
		s.Style = MethodStyle(s.Name)
		s.X, s.Y = points(solution.Performance)
		series = append(series, s)
	}
	return slices.DeleteFunc(series, func(s Series) bool { return len(s.X) == 0 })
}
