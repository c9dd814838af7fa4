package performance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// Presets lists wards and hospitals by their inputs.
func Presets(wards []scenarios.Ward, hospitals ...scenarios.Hospital) render.Document {
	list := Inputs(slices.Concat(wards, phrase.Mapped(hospitals, scenarios.Hospital.Pooled)))
	tidy := list
	tidy.Header = []string{"name", "beds", "arrivals_per_day", "mean_los_days", "utilization"}
	text := "The wards named by their beds are the note's"
	for _, h := range hospitals {
		text += fmt.Sprintf(", and %s is a hospital of %s", h.Name, phrase.Count(len(h.Wards), "ward"))
	}
	return render.Document{
		Tables: []render.Table{list}, Tidy: tidy, Conclusion: []string{text + ". To edit a preset: wardsim scenarios NAME > ward.yaml"},
		JSON: resultjson.Result(render.Record{{Key: "scenarios", Value: wards}, {Key: "hospitals", Value: hospitals}}),
	}
}

// HospitalScenario is [Scenario] for a hospital.
func HospitalScenario(h scenarios.Hospital) render.Document {
	wards := render.Table{Title: "Wards", Header: []string{"ward", "beds", "reserved beds", "cleaning (h)"}}
	for _, w := range h.Wards {
		wards.Add(render.Text(w.Name), render.Int(w.Beds), render.Int(w.ReservedBeds), render.Number(w.CleaningHours))
	}
	places := render.Table{Title: "Where they lie", Header: []string{"stream", "home", "overflow", "after (h)", "rounds"}}
	for _, s := range h.Streams {
		places.Add(render.Text(s.Name), render.Text(strings.Join(s.Home, ", ")), render.Text(strings.Join(s.Overflow, ", ")),
			render.Number(s.OverflowAfterHours), render.Text(strings.Join(phrase.Mapped(s.OverflowRounds, phrase.Clock), ", ")))
	}
	d := Scenario(h.Pooled())
	d.Tables, d.Conclusion, d.JSON = slices.Insert(d.Tables, 2, wards, places), []string{phrase.DescribeHospital(h) + "."}, h
	return d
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
		profiles.Add(render.Text(phrase.Clock(hour)), render.Fixed(arrivals[hour], 3), render.Fixed(discharges[hour], 3))
	}
	d.Tables, d.Conclusion, d.JSON = append(d.Tables, profiles), []string{phrase.Describe(w) + "."}, w
	return d
}

// Streams lists the inputs of a ward's streams.
func Streams(w scenarios.Ward) render.Table {
	t := render.Table{Title: "Streams", Header: []string{"stream", "arrivals a day", "mean stay", "load (beds)", "also has"}}
	for _, s := range w.Streams {
		alone := w.WithStreams([]scenarios.Stream{s}).Features() &^ (scenarios.HasStreams | scenarios.HasCleaning)
		t.Add(render.Text(s.Name), render.Number(s.ArrivalsPerDay), render.Text(phrase.StreamStay(s)), render.Significant(s.Load(), 3), render.Text(alone.String()))
	}
	return t
}

// Inputs has a row of beds, arrivals and stay for each ward.
func Inputs(wards []scenarios.Ward) render.Table {
	t := render.Table{Header: []string{"ward", "beds", "arrivals a day", "mean stay (days)", "utilization"}}
	for _, w := range wards {
		t.Add(render.Text(w.Name), render.Int(w.Beds), render.Number(w.TotalArrivalsPerDay()), render.Number(totals.MeanStayDays(w)), phrase.Utilization(w))
	}
	return t
}
