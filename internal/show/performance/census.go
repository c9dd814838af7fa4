package performance

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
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
	pooled.First = slices.Min(lists.Map(laws, func(l scenarios.Law) int { return l.First }))
	pooled.PMF = make([]float64, lists.Max(laws, scenarios.Law.Last)-pooled.First+1)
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
	add := func(t *render.Table, first string, label any, law scenarios.Law) {
		moments := law.Midnight(0)
		row := render.Record{
			{Key: first, Value: label}, {Key: "mean", Value: SolvedCell(moments.Mean)}, {Key: "sd", Value: SolvedCell(moments.SD)},
		}
		for _, percent := range resultjson.Percents {
			row.Put(fmt.Sprint(percent, "%"), law.Quantile(float64(percent)/100))
		}
		t.AddRecord(row)
	}
	hourly := render.Table{Title: "Beds in use, by the hour"}
	hourly.Notes.Add("Percentiles: column 95% has the fewest beds that hold everyone at that hour on 95% of days.")
	for hour := range scenarios.HoursPerDay {
		add(&hourly, "hour", HourLabel(hour), pooledCensus(p, hour, scenarios.HoursPerWeek, scenarios.HoursPerDay))
	}
	add(&hourly, "hour", HourLabel(measure.AllHours), pooledCensus(p, 0, scenarios.HoursPerWeek, 1))
	weekly := render.Table{Title: "Beds in use, over each day's hours", Notes: []string{weekdayHoursNote}}
	for day := range p.Weekdays {
		add(&weekly, "day", spelling.Weekdays[day], pooledCensus(p, day*scenarios.HoursPerDay, (day+1)*scenarios.HoursPerDay, 1))
	}
	return []render.Table{hourly, weekly}
}
