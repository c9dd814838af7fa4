package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// noteMeasures are the three that the note draws.
var noteMeasures = []*measure.Measure{measure.Queue, measure.WaitHours, measure.PWaitOver}

// mainMeasures are the note's and the share placed elsewhere, less those that no method
// has above 0, as the queue is in a loss system. The beds in use stand in for what is left out.
func (w Ward) mainMeasures() []*measure.Measure {
	measures := slices.DeleteFunc(append(slices.Clone(noteMeasures), measure.PElsewhere), func(m *measure.Measure) bool {
		return !slices.ContainsFunc(w.hourlySeries(m), func(s canvas.Series) bool {
			return slices.ContainsFunc(s.Y, func(y float64) bool { return y > 0 })
		})
	})
	if len(measures) < len(noteMeasures) || w.unlimited() != nil {
		measures = slices.Insert(measures, 0, measure.InBeds)
	}
	return measures
}

// measureAxis names a measure and its unit.
func measureAxis(m *measure.Measure, thresholdHours float64) canvas.Axis {
	if m.Unit == measure.Probability {
		return canvas.Axis{Label: m.Name(thresholdHours), Chance: true}
	}
	return canvas.Axis{Label: fmt.Sprintf("%s (%s)", m.Name(thresholdHours), m.Unit)}
}

// fromZero is [measureAxis] with 0 in its range.
func fromZero(m *measure.Measure, thresholdHours float64) canvas.Axis {
	return canvas.Axis{Label: measureAxis(m, thresholdHours).Label, Zero: true}
}

// HourAxis is the axis of a day's 24 hours.
func HourAxis(label string) canvas.Axis {
	const hoursPerTick = 6
	a := canvas.Axis{Label: label, Max: scenarios.HoursPerDay}
	for hour := 0; hour <= scenarios.HoursPerDay; hour += hoursPerTick {
		a.Ticks = append(a.Ticks, canvas.Tick{At: float64(hour), Label: phrase.Clock(hour)})
	}
	return a
}

// Hourly shows the main measures side by side: in the note's ward, the mean queue, the
// mean wait and the chance of a long one. It has no panels if only midnights were looked at.
func (w Ward) Hourly() canvas.Figure {
	f := w.hourlyFigure(w.mainMeasures()...)
	f.Columns = len(f.Panels)
	return f
}

// EachHourly is a figure for each panel of [Ward.Hourly], and one for the chance of
// waiting at all.
func (w Ward) EachHourly() []canvas.Figure {
	var figures []canvas.Figure
	for _, m := range append(w.mainMeasures(), measure.PWait) {
		if f := w.hourlyFigure(m); len(f.Panels) > 0 {
			figures = append(figures, f)
		}
	}
	return figures
}

func (w Ward) hourlyFigure(measures ...*measure.Measure) canvas.Figure {
	f := w.figure(w.hourlyPanels(measures)...)
	f.Note += w.normalHoursNote()
	names := phrase.Mapped(measures, func(m *measure.Measure) string { return strings.ToLower(m.Name(w.WaitThresholdHours)) })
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

func (w Ward) hourlyPanels(measures []*measure.Measure) []canvas.Panel {
	var panels []canvas.Panel
	for _, m := range measures {
		series := w.hourlySeries(m)
		if len(series) == 0 {
			continue
		}
		if m == measure.InBeds && !w.Weekly() {
			series = append(w.censusBand(scenarios.HoursPerDay), series...)
		}
		x := HourAxis("Time of day")
		if m.OfWaits() {
			x.Label = "Time of arrival"
		}
		if w.Weekly() {
			x.Label += ", over the whole week"
		}
		panels = append(panels, canvas.Panel{X: x, Y: measureAxis(m, w.WaitThresholdHours), Series: series})
	}
	return panels
}

func (w Ward) hourlySeries(m *measure.Measure) []canvas.Series {
	return w.series(m, func(p scenarios.Performance) (xs, ys []float64) { return hourPoints(m, p.Hourly, 0) })
}

// censusBand spans the middle 90% of the beds in use, over the week's first so many hours.
func (w Ward) censusBand(hours int) []canvas.Series {
	const tail = 0.05
	u := w.unlimited()
	if u == nil || len(u.Census) < hours {
		return nil
	}
	band := canvas.Series{Name: u.Method + ", 5th to 95th percentile", Style: MethodStyle(u.Method)}
	for hour, law := range u.Census[:hours] {
		band.X = append(band.X, float64(hour))
		band.Low, band.High = append(band.Low, float64(law.Quantile(tail))), append(band.High, float64(law.Quantile(1-tail)))
	}
	return []canvas.Series{band}
}

// hourPoints gives a measure's values over a day that starts at the given hour. Waits
// are those of the whole hour's arrivals, so they stand at its middle.
func hourPoints(m *measure.Measure, hours []scenarios.Hour, start int) (xs, ys []float64) {
	for _, h := range hours {
		x := float64(start + h.Hour)
		if m.OfWaits() {
			x += 0.5
		}
		xs, ys = append(xs, x), append(ys, *m.InHour(&h))
	}
	return xs, ys
}

// series takes the same points of a measure from the simulation and from each solver that
// has them. Only hourly measures can differ between two solutions by one method.
func (w Ward) series(m *measure.Measure, points func(scenarios.Performance) (xs, ys []float64)) []canvas.Series {
	var series []canvas.Series
	if w.Simulation != nil {
		s := canvas.Series{Name: simulationName, Style: MethodStyle(simulationName)}
		s.X, s.Y = points(*w.Simulation)
		_, halfWidths := points(*w.HalfWidth)
		series = append(series, s.WithInterval(halfWidths).NotNegative())
	}
	solutions := w.Solutions
	if m.AtMidnight() {
		solutions = w.laws()
	}
	for _, solution := range solutions {
		if m == measure.Queue && solution.Method == string(analytic.Unlimited) {
			continue // nobody queues there, and its excess over N is no estimate of those who do
		}
		s := canvas.Series{Name: solution.Method}
		if !m.AtMidnight() && solution.NormalHours && s.Name == exactName {
			s.Name = exactLawNormalHours
		}
		s.Style = MethodStyle(s.Name)
		s.X, s.Y = points(solution.Performance)
		series = append(series, s)
	}
	series = slices.DeleteFunc(series, func(s canvas.Series) bool {
		return !slices.ContainsFunc(s.Y, func(y float64) bool { return !math.IsNaN(y) })
	})
	// With no solver's line to sit on, markers alone are too faint to follow.
	if len(series) == 1 && series[0].Name == simulationName {
		series[0].Style = series[0].Style.WithWidth(canvas.SolidWidth)
	}
	return series
}
