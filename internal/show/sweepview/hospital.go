package sweepview

import (
	"fmt"
	"slices"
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

func hospitalTable(s sweep.Study) render.Table {
	t := render.Table{Notes: []string{"Waits are over all patients, and outliers are the mean number outside their home wards. " +
		"CSV and JSON add the midnight count, 95% intervals and seeds."}}
	for _, part := range s.Grid.Vary.Parts {
		t.Header = append(t.Header, part.Name+"\n"+strings.ReplaceAll(part.Key, "_", "\n"))
	}
	t.Header = append(t.Header, "Util.", "Method")
	t.KeyColumns = len(t.Header)
	shown := slices.DeleteFunc(slices.Clone(measure.HospitalWaits), func(m *measure.Measure) bool {
		return m == measure.PElsewhere && !slices.ContainsFunc(s.Rows, func(r sweep.Row) bool { return r.Value.Of(m) > 0 })
	})
	for _, m := range shown {
		t.Header = append(t.Header, narrowHeader(m, s.Grid.WaitThresholdHours))
	}
	t.Header = append(t.Header, "Outliers", "Note")
	notes := footnotes{}
	for _, r := range s.Rows {
		var row []render.Cell
		for _, value := range r.Parts {
			row = append(row, render.Number(value))
		}
		row = append(row, render.Significant(r.Utilization, 3), render.Text(r.Method))
		for _, m := range shown {
			row = append(row, known(r.Result, m))
		}
		t.Add(append(row, render.Significant(r.Value.At(sweep.KeyOutliers), 2), notes.mark(&t, r))...)
	}
	if len(notes) == 0 {
		t.Header = t.Header[:len(t.Header)-1]
	}
	return t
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
