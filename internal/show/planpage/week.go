package planpage

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// weekChart draws the census. Its points lie in a box that is an hour a unit across
// and 100 units high, which the page stretches; the labels stay ordinary text.
type weekChart struct {
	Observed, Modelled weekLines
	Across, Up         []webpage.Tick
	// Today is the line at today's beds, or nil.
	Today *webpage.Tick
	// Summary says the same in words.
	Summary string
}

// weekLines are lists of points, as SVG takes them.
type weekLines struct{ Mean, Low, High, Band string }

// week has a value for each hour in each list, from Monday 00:00. Low and High are the
// 5th and 95th percentiles.
type week struct{ Mean, Low, High []float64 }

func (w *week) add(s fit.Spread) {
	w.Mean, w.Low, w.High = append(w.Mean, s.Mean), append(w.Low, s.P5), append(w.High, s.P95)
}

// newWeekChart is nil unless the plan rests on an export with times of day.
func newWeekChart(a plan.Advice) *weekChart {
	c := planview.Week(a)
	if c == nil {
		return nil
	}
	var observed, modelled week
	for _, hour := range c.Hours {
		observed.add(hour.Observed)
		modelled.add(hour.Model)
	}
	values := slices.DeleteFunc(slices.Concat(observed.Mean, observed.Low, observed.High, modelled.Mean, modelled.Low, modelled.High), math.IsNaN)
	if len(values) == 0 {
		return nil
	}
	low, high, today := slices.Min(values), slices.Max(values), a.KnownBeds()
	// Today's beds are drawn unless they would squeeze the census into under half of the chart.
	showToday := today > 0 && float64(today) <= high+(high-low) && float64(today) >= low
	if showToday {
		high = max(high, float64(today))
	}
	up := webpage.NewScale(low, high+1, 1)
	chart := &weekChart{
		Observed: observed.lines(up), Modelled: modelled.lines(up), Summary: planview.WeekWords(c),
		Up: up.Ticks(func(x float64) string { return render.Grouped(int(x)) }),
	}
	if showToday {
		chart.Today = &webpage.Tick{At: up.Share(float64(today)), Label: bedsToday(a)}
	}
	for day, name := range spelling.Weekdays {
		chart.Across = append(chart.Across, webpage.Tick{At: (float64(day) + 0.5) / scenarios.DaysPerWeek, Label: name[:3]})
	}
	return chart
}

func (w week) lines(up webpage.Scale) weekLines {
	points := func(values []float64) (list []string) {
		for hour := range scenarios.HoursPerWeek + 1 { // the week ends where it began
			if x := values[hour%scenarios.HoursPerWeek]; !math.IsNaN(x) {
				list = append(list, fmt.Sprintf("%d,%.1f", hour, 100*(1-up.Share(x))))
			}
		}
		return list
	}
	low, back := strings.Join(points(w.Low), " "), points(w.High)
	slices.Reverse(back)
	high := strings.Join(back, " ")
	return weekLines{Mean: strings.Join(points(w.Mean), " "), Low: low, High: high, Band: low + " " + high}
}
