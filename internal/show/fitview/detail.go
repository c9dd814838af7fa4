package fitview

import (
	"cmp"
	"fmt"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// hoursShown is the step between the hours of the week in a table.
const hoursShown = 12

// fitStreams has the estimates of a detailed fit.
func fitStreams(r fit.Result) render.Table {
	t := render.Table{Title: "Streams", Header: []string{"Stream", "Arrivals a day", "Mean stay", "Beds asked for"}}
	for _, s := range r.Ward.AllStreams() {
		stay := threeDigits(s.MeanStayDays()) + " nights"
		if s.InHours() {
			stay = threeDigits(s.MeanStayDays()*scenarios.HoursPerDay) + " hours"
		}
		t.Row(cmp.Or(s.Name, "all patients"), render.Significant(s.ArrivalsPerDay, 3), stay, render.Fixed(s.Load(), 2))
	}
	if a, d := r.Arrivals, r.Detail.Demand; a != nil {
		demand := "with a 95% interval of"
		if d.Beds > 0 {
			demand = "and its demand is put at " + threeDigits(d.PerDay) + ", in a range of"
		}
		t.Notes.Addf("The window is %s to %s. The ward admitted %s patients a day, %s %s to %s.",
			a.From, a.To, threeDigits(d.Admitted), demand, threeDigits(d.Low), threeDigits(d.High))
	}
	if s := r.Ward.AllStreams()[0]; r.FitsSameDay() && !s.InHours() {
		t.Notes.Addf("All patients together stay %s nights on average. The mean stay in days, below, adds the "+
			"hours of the same-day stays to that.", threeDigits(s.Load()/r.Ward.TotalArrivalsPerDay()))
	}
	if r.RateGiven {
		t.Notes.Add("The streams add up to --arrivals-per-day.")
	}
	t.Notes.Add(Notes(r)...)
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
			t.Row(phrase.WeekHour(h.Hour, " "), fixed(1, o.Mean, m.Mean), fixed(0, o.P5, m.P5, o.P50, m.P50, o.P95, m.P95))
		}
	}
	return t
}

func fixed(decimals int, values ...float64) []render.Cell {
	return lists.Map(values, func(x float64) render.Cell { return render.Fixed(x, decimals) })
}
