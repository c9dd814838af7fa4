package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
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
	measures := lists.Filter(append(slices.Clone(noteMeasures), measure.PElsewhere), func(m *measure.Measure) bool {
		return slices.ContainsFunc(w.hourlySeries(m), func(s canvas.Series) bool {
			return slices.ContainsFunc(s.Y, func(y float64) bool { return y > 0 })
		})
	})
	if _, unlimited := w.solution(analytic.Unlimited); unlimited || len(measures) < len(noteMeasures) {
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
		a.Ticks = append(a.Ticks, canvas.Tick{Value: float64(hour), Label: phrase.Clock(hour)})
	}
	return a
}

// hourly shows the main measures side by side: in the note's ward, the mean queue, the
// mean wait and the chance of a long one. It has no panels if only midnights were looked at.
func (w Ward) hourly() canvas.Figure { return w.hourlyFigure(w.mainMeasures()...) }

// hourlyFigure names in its note the approximate laws whose hours are approximate too.
func (w Ward) hourlyFigure(measures ...*measure.Measure) canvas.Figure {
	f := w.figure(lists.Filter(lists.Map(measures, w.hourlyPanel), hasSeries)...)
	var normal []string
	for _, s := range w.solutions {
		if s.HourlyMethod == analytic.HourlyNormal && s.Method != analytic.Exact && len(s.Hourly) > 0 {
			normal = append(normal, string(s.Method))
		}
	}
	if normal != nil {
		f.Note += " Normal hours for " + strings.Join(normal, ", ") + "."
	}
	return f
}

func hasSeries(p canvas.Panel) bool { return len(p.Series) > 0 }

func (w Ward) hourlyPanel(m *measure.Measure) canvas.Panel {
	timeOf := "Time of day"
	if m.OfWaits() {
		timeOf = "Time of arrival"
	}
	p := canvas.Panel{
		X: HourAxis(timeOf), Y: measureAxis(m, w.thresholdHours()), Series: w.hourlySeries(m),
		Description: fmt.Sprintf("The %s in %s, by the hour of the day and by each method.", strings.ToLower(m.Name(w.thresholdHours())), w.Name),
	}
	if w.Weekly() {
		p.X.Label += ", over the whole week"
	} else if m == measure.InBeds {
		p.Series = w.withCensusBand(p.Series, scenarios.HoursPerDay)
	}
	return p
}

func (w Ward) hourlySeries(m *measure.Measure) []canvas.Series {
	return w.series(m, func(p scenarios.Performance) (xs, ys []float64) { return hourPoints(m, p.Hourly, 0) })
}

// withCensusBand puts the middle 90% of the beds in use behind some series, over the week's first so many hours.
func (w Ward) withCensusBand(series []canvas.Series, hours int) []canvas.Series {
	const tail = 0.05
	unlimited, _ := w.solution(analytic.Unlimited)
	if len(series) == 0 || len(unlimited.Census) < hours {
		return series
	}
	band := methodSeries(unlimited.Method, nil, nil)
	band.Name += ", 5th to 95th percentile"
	for hour, law := range unlimited.Census[:hours] {
		band.X = append(band.X, float64(hour))
		band.Low, band.High = append(band.Low, float64(law.Quantile(tail))), append(band.High, float64(law.Quantile(1-tail)))
	}
	return slices.Insert(series, 0, band)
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
	if w.run != nil {
		xs, ys := points(w.run.Estimate)
		_, halfWidths := points(w.run.HalfWidth)
		series = append(series, methodSeries(simulationName, xs, ys).WithInterval(halfWidths))
	}
	solutions := w.solutions
	if m.AtMidnight() {
		solutions = w.laws()
	}
	for _, s := range solutions {
		if m == measure.Queue && s.Method == analytic.Unlimited {
			continue // nobody queues there, and its excess over N is no estimate of those who do
		}
		if !m.AtMidnight() && s.Method == analytic.Exact && s.HourlyMethod == analytic.HourlyNormal {
			s.Method = exactLawNormalHours
		}
		xs, ys := points(s.Performance)
		series = append(series, methodSeries(s.Method, xs, ys))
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
