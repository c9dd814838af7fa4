package view

import (
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/internal/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// Presets lists wards by their inputs.
func Presets(wards []scenarios.Ward) render.Document {
	list := inputs(wards)
	tidy := list
	tidy.Header = []string{"name", "beds", "arrivals_per_day", "mean_los_days", "utilization"}
	return render.Document{
		Tables:     []render.Table{list},
		Conclusion: []string{"The wards named by their beds are the note's. To edit a preset: wardsim scenarios NAME > ward.yaml"},
		Tidy:       tidy,
		JSON: struct {
			Version   int              `json:"version"`
			Scenarios []scenarios.Ward `json:"scenarios"`
		}{resultjson.Version, wards},
	}
}

// Scenario shows one ward's inputs. Its JSON is a scenario file.
func Scenario(w scenarios.Ward) render.Document {
	d := Presets([]scenarios.Ward{w})
	if w.Streams != nil {
		d.Tables = append(d.Tables, Streams(w))
	}
	profiles := render.Table{Title: "Profiles", Header: []string{"hour", "share of arrivals", "share of discharges"}}
	arrivals := w.ArrivalShares()
	discharges, anyLeave := totals.DischargeShares(w)
	if !anyLeave {
		profiles.Header = profiles.Header[:2]
	}
	for hour := range scenarios.HoursPerDay {
		profiles.Add(render.Text(Clock(hour)), render.Fixed(arrivals[hour], 3), render.Fixed(discharges[hour], 3))
	}
	d.Tables, d.Conclusion, d.JSON = append(d.Tables, profiles), []string{Describe(w) + "."}, w
	return d
}

// Streams lists the inputs of a ward's streams.
func Streams(w scenarios.Ward) render.Table {
	t := render.Table{Title: "Streams", Header: []string{"stream", "arrivals a day", "mean stay", "load (beds)", "also has"}}
	for _, s := range w.Streams {
		alone := w.WithStreams([]scenarios.Stream{s}).Features() &^ scenarios.HasStreams
		t.Add(render.Text(s.Name), render.Number(s.ArrivalsPerDay), render.Text(streamStay(s)), render.Significant(s.Load(), 3), render.Text(alone.String()))
	}
	return t
}

func inputs(wards []scenarios.Ward) render.Table {
	t := render.Table{Header: []string{"ward", "beds", "arrivals a day", "mean stay (days)", "utilization"}}
	for _, w := range wards {
		t.Add(render.Text(w.Name), render.Int(w.Beds), render.Number(w.TotalArrivalsPerDay()), render.Number(totals.MeanStayDays(w)), Utilization(w))
	}
	return t
}
