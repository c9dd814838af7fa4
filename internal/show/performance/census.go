package performance

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// pooledCensus is the law of the number in beds at an hour drawn from these hours of
// the week: from first, by steps, to just before end. It is empty without a census.
func pooledCensus(p scenarios.Performance, first, end, step int) (pooled scenarios.Law) {
	var laws []scenarios.Law
	for hour := first; hour < min(end, len(p.Census)); hour += step {
		laws = append(laws, p.Census[hour])
	}
	if laws == nil {
		return pooled
	}
	pooled.First = slices.Min(phrase.Mapped(laws, func(l scenarios.Law) int { return l.First }))
	pooled.PMF = make([]float64, slices.Max(phrase.Mapped(laws, scenarios.Law.Last))-pooled.First+1)
	for _, law := range laws {
		for i, chance := range law.PMF {
			pooled.PMF[law.First+i-pooled.First] += chance / float64(len(laws))
		}
	}
	return pooled
}

// censusTables shows the percentiles of the number in beds, by the hour and by the weekday.
func censusTables(p scenarios.Performance) []render.Table {
	if len(p.Census) == 0 {
		return nil
	}
	table := func(title, first string, notes ...string) render.Table {
		percents := phrase.Mapped(resultjson.Percents, func(percent int) string { return fmt.Sprint(percent, "%") })
		return render.Table{Title: title, Header: append([]string{first, "mean", "sd"}, percents...), Notes: notes}
	}
	add := func(t *render.Table, label render.Cell, law scenarios.Law) {
		moments := law.Midnight(0)
		t.Add(append([]render.Cell{label, SolvedCell(moments.Mean), SolvedCell(moments.SD)},
			phrase.Mapped(resultjson.Percents, func(percent int) render.Cell { return render.Int(law.Quantile(float64(percent) / 100)) })...)...)
	}
	hourly := table("Beds in use, by the hour", "hour", "Percentiles: column 95% has the fewest beds that hold everyone at that hour on 95% of days.")
	for hour := range scenarios.HoursPerDay {
		add(&hourly, HourLabel(hour), pooledCensus(p, hour, scenarios.HoursPerWeek, scenarios.HoursPerDay))
	}
	add(&hourly, HourLabel(measure.AllHours), pooledCensus(p, 0, scenarios.HoursPerWeek, 1))
	if len(p.Weekdays) == 0 {
		return []render.Table{hourly}
	}
	weekly := table("Beds in use, over each day's hours", "day", weekdayHoursNote)
	for day, name := range spelling.Weekdays {
		add(&weekly, render.Text(name), pooledCensus(p, day*scenarios.HoursPerDay, (day+1)*scenarios.HoursPerDay, 1))
	}
	return []render.Table{hourly, weekly}
}
