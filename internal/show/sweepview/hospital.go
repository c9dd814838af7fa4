package sweepview

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// hospitalRecord has the columns that end a hospital's row.
func hospitalRecord(g sweep.Grid, r sweep.Row) (row render.Record) {
	if g.Hospital == nil {
		return nil
	}
	row.Put(measure.POverflow.Key, r.Value.Of(measure.POverflow))
	row.Put(measure.POverflow.Key+resultjson.Interval, r.HalfWidth.Of(measure.POverflow))
	row.Put(sweep.KeyOutliers, r.Value.At(sweep.KeyOutliers))
	for i, part := range g.Vary.Parts {
		row.Put(part.Key+"_"+part.Name, r.Parts[i])
	}
	return row
}

func hospitalLayout(g sweep.Grid) layout {
	var axes []column
	for i, part := range g.Vary.Parts {
		header := part.Name + "\n" + strings.ReplaceAll(part.Key, "_", "\n")
		axes = append(axes, column{header, func(r sweep.Row) render.Cell { return render.Number(r.Parts[i]) }})
	}
	return layout{
		axes:     append(axes, column{"Util.", func(r sweep.Row) render.Cell { return render.Significant(r.Utilization, 3) }}),
		measures: measure.HospitalWaits,
		last:     column{"Outliers", func(r sweep.Row) render.Cell { return render.Significant(r.Value.At(sweep.KeyOutliers), 2) }},
		note: "Waits are over all patients, and outliers are the mean number outside their home wards. " +
			"CSV and JSON add the midnight count, 95% intervals and seeds.",
	}
}

// Policies makes a line of the simulated cells that differ only in the grid's last axis.
func Policies(s sweep.Study) (policies []figure.Policy) {
	parts := s.Grid.Vary.Parts
	for _, r := range s.Rows {
		if !sweep.Simulated(r.Method) {
			continue
		}
		var words []string
		if len(s.Grid.Vary.Utilization)+len(s.Grid.Vary.ArrivalsPerDay) > 0 {
			words = append(words, fmt.Sprintf("%.4g arrivals a day", r.Ward.TotalArrivalsPerDay()))
		}
		for i, part := range parts {
			values := fmt.Sprint(r.Parts[i])
			if i == len(parts)-1 {
				values = fmt.Sprintf("%v to %v", part.Values[0], part.Values[len(part.Values)-1])
			}
			words = append(words, fmt.Sprintf("%s: %s %s", part.Name, part.Key, values))
		}
		name := strings.Join(words, "; ")
		if len(policies) == 0 || policies[len(policies)-1].Name != name {
			policies = append(policies, figure.Policy{Name: name})
		}
		p := &policies[len(policies)-1]
		p.Outliers = append(p.Outliers, r.Value.At(sweep.KeyOutliers))
		p.WaitHours, p.WaitOver = append(p.WaitHours, r.Value.Of(measure.WaitHours)), append(p.WaitOver, r.Value.Of(measure.PWaitOver))
	}
	return policies
}
