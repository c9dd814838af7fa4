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

// newWeekChart is nil unless the plan rests on an export with times of day.
func newWeekChart(a plan.Advice) *weekChart {
	c := planview.Week(a)
	if c == nil {
		return nil
	}
	var observed, modelled []fit.Spread
	var values []float64
	for _, hour := range c.Hours {
		o, m := hour.Observed, hour.Model
		observed, modelled, values = append(observed, o), append(modelled, m), append(values, o.Mean, o.P5, o.P95, m.Mean, m.P5, m.P95)
	}
	values = slices.DeleteFunc(values, math.IsNaN)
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
		Observed: newWeekLines(observed, up), Modelled: newWeekLines(modelled, up), Summary: planview.WeekWords(c),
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

// newWeekLines takes each hour's census from Monday 00:00. Low and High are its 5th and 95th percentiles.
func newWeekLines(week []fit.Spread, up webpage.Scale) weekLines {
	points := func(of func(fit.Spread) float64) (list []string) {
		for hour := range len(week) + 1 { // the week ends where it began
			if x := of(week[hour%len(week)]); !math.IsNaN(x) {
				list = append(list, fmt.Sprintf("%d,%.1f", hour, 100*(1-up.Share(x))))
			}
		}
		return list
	}
	mean := points(func(s fit.Spread) float64 { return s.Mean })
	out := points(func(s fit.Spread) float64 { return s.P5 })
	back := points(func(s fit.Spread) float64 { return s.P95 })
	slices.Reverse(back)
	low, high := strings.Join(out, " "), strings.Join(back, " ")
	return weekLines{Mean: strings.Join(mean, " "), Low: low, High: high, Band: low + " " + high}
}
