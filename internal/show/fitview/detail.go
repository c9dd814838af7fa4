package fitview

import (
	"cmp"
	"fmt"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// hoursShown is the step between the hours of the week in a table.
const hoursShown = 12

// fitStreams has the estimates of a detailed fit.
func fitStreams(r fit.Result) render.Table {
	t := render.Table{Title: "Streams", Header: []string{"Stream", "Arrivals a day", "Mean stay", "Beds asked for"}}
	for _, s := range r.Ward.AllStreams() {
		stay := render.Significant(s.MeanStayDays(), 3).String() + " nights"
		if s.InHours() {
			stay = render.Significant(s.MeanStayDays()*scenarios.HoursPerDay, 3).String() + " hours"
		}
		t.Add(render.Text(cmp.Or(s.Name, "all patients")), render.Significant(s.ArrivalsPerDay, 3), render.Text(stay), render.Fixed(s.Load(), 2))
	}
	if a, d := r.Arrivals, r.Detail.Demand; a != nil {
		rate := func(x float64) render.Cell { return render.Significant(x, 3) }
		demand := "with a 95% interval of"
		if d.Beds > 0 {
			demand = fmt.Sprintf("and its demand is put at %s, in a range of", rate(d.PerDay))
		}
		t.Notes = append(t.Notes, fmt.Sprintf("The window is %s to %s. The ward admitted %s patients a day, %s %s to %s.",
			a.From, a.To, rate(d.Admitted), demand, rate(d.Low), rate(d.High)))
	}
	if s := r.Ward.AllStreams()[0]; r.FitsSameDay() && !s.InHours() {
		nights := s.Load() / r.Ward.TotalArrivalsPerDay()
		t.Notes = append(t.Notes, fmt.Sprintf("All patients together stay %s nights on average. The mean stay in days, below, adds the "+
			"hours of the same-day stays to that.", render.Significant(nights, 3)))
	}
	if r.RateGiven {
		t.Notes = append(t.Notes, "The streams add up to --arrivals-per-day.")
	}
	t.Notes = append(t.Notes, Notes(r)...)
	return t
}

func fitWeek(c *fit.WeekCensus) render.Table {
	t := render.Table{
		Title:  "Patients in beds, observed and in the model",
		Header: []string{"Time", "Mean", "Model", "5%", "Model", "50%", "Model", "95%", "Model"},
		Notes: []string{fmt.Sprintf("The export's are from %s to %s, and the model's by %q. JSON, CSV and --plot have "+
			"every hour that the export shows.", c.From, c.To, c.Method)},
	}
	for _, h := range c.Hours {
		if o, m := h.Observed, h.Model; h.Hour%hoursShown == 0 {
			t.Add(render.Text(spelling.Weekdays[h.Hour/scenarios.HoursPerDay]+" "+phrase.Clock(h.Hour%scenarios.HoursPerDay)),
				render.Fixed(o.Mean, 1), render.Fixed(m.Mean, 1), render.Fixed(o.P5, 0), render.Fixed(m.P5, 0),
				render.Fixed(o.P50, 0), render.Fixed(m.P50, 0), render.Fixed(o.P95, 0), render.Fixed(m.P95, 0))
		}
	}
	return t
}
