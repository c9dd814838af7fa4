package planpage

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// weekChart draws the census. Its points lie in a box that is an hour a unit across
// and 100 units high, which the page stretches; the labels stay ordinary text.
type weekChart struct {
	Observed, Modelled weekLines
	Across, Up         []tick
	// Today is the line at today's beds, or nil.
	Today *tick
	// Summary says the same in words.
	Summary string
}

// weekLines are lists of points, as SVG takes them.
type weekLines struct{ Mean, Low, High, Band string }

func (w Week) lists() [][]float64 { return [][]float64{w.Mean, w.Low, w.High} }

func newWeekChart(w Ward) *weekChart {
	c := w.Census
	if c == nil {
		return nil
	}
	values := slices.DeleteFunc(slices.Concat(slices.Concat(c.Observed.lists(), c.Modelled.lists())...), math.IsNaN)
	if len(values) == 0 {
		return nil
	}
	low, high := slices.Min(values), slices.Max(values)
	// Today's beds are drawn unless they would squeeze the census into under half of the chart.
	showToday := w.Today > 0 && float64(w.Today) <= high+(high-low) && float64(w.Today) >= low
	if showToday {
		high = max(high, float64(w.Today))
	}
	up := newScale(low, high+1, 1)
	chart := &weekChart{
		Observed: c.Observed.lines(up), Modelled: c.Modelled.lines(up), Summary: c.summary(),
		Up: up.ticks(func(x float64) string { return render.Grouped(int(x)) }),
	}
	if showToday {
		chart.Today = &tick{up.share(float64(w.Today)), beds(w.Today) + " today"}
	}
	for day, name := range spelling.Weekdays {
		chart.Across = append(chart.Across, tick{(float64(day) + 0.5) / scenarios.DaysPerWeek, name[:3]})
	}
	return chart
}

func (w Week) lines(up scale) weekLines {
	points := func(values []float64) (list []string) {
		for hour := range scenarios.HoursPerWeek + 1 { // the week ends where it began
			if x := values[hour%scenarios.HoursPerWeek]; !math.IsNaN(x) {
				list = append(list, fmt.Sprintf("%d,%.1f", hour, 100*(1-up.share(x))))
			}
		}
		return list
	}
	low, back := strings.Join(points(w.Low), " "), points(w.High)
	slices.Reverse(back)
	high := strings.Join(back, " ")
	return weekLines{Mean: strings.Join(points(w.Mean), " "), Low: low, High: high, Band: low + " " + high}
}

func (c Census) summary() string {
	observed, gap := c.Observed.Mean, 0.0
	for hour, x := range observed {
		gap = max(gap, math.Abs(x-c.Modelled.Mean[hour]))
	}
	if math.IsNaN(gap) {
		return "The records do not cover every hour of the week."
	}
	when := func(x float64) string {
		hour := slices.Index(observed, x)
		return fmt.Sprintf("%s at %02d:00, with %.0f in beds on average", spelling.Weekdays[hour/scenarios.HoursPerDay], hour%scenarios.HoursPerDay, x)
	}
	return fmt.Sprintf("The ward was fullest on %s, and emptiest on %s. At no hour is the model's average more than %s from the ward's own.",
		when(slices.Max(observed)), strings.TrimSuffix(when(slices.Min(observed)), " in beds on average"), amount(math.Ceil(10*gap)/10, "bed"))
}
