package performance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// Presets lists wards and hospitals by their inputs.
func Presets(wards []scenarios.Ward, hospitals ...scenarios.Hospital) render.Document {
	list := Inputs(slices.Concat(wards, lists.Map(hospitals, scenarios.Hospital.Pooled)))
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

// Scenario shows the inputs of one ward or hospital. Its JSON is a scenario file.
func Scenario(s scenarios.Scenario) render.Document {
	w := totals.Pooled(s)
	d := Presets([]scenarios.Ward{w})
	if w.Streams != nil {
		d.Tables = append(d.Tables, Streams(w))
	}
	if h, isHospital := s.(scenarios.Hospital); isHospital {
		d.Tables = append(d.Tables, hospitalInputs(h)...)
	}
	profiles := render.Table{Title: "Profiles", Header: []string{"hour", "share of arrivals", "share of discharges"}}
	discharges, anyLeave := totals.DischargeShares(w)
	if !anyLeave {
		profiles.Header = profiles.Header[:2]
	}
	for hour, arrivals := range w.ArrivalShares() {
		profiles.Row(phrase.Clock(hour), render.Fixed(arrivals, 3), render.Fixed(discharges[hour], 3))
	}
	d.Tables, d.Conclusion, d.JSON = append(d.Tables, profiles), []string{phrase.Describe(s) + "."}, s
	return d
}

func hospitalInputs(h scenarios.Hospital) []render.Table {
	wards := render.Table{Title: "Wards", Header: []string{"ward", "beds", "reserved beds", "cleaning (h)"}}
	for _, w := range h.Wards {
		wards.Row(w.Name, w.Beds, w.ReservedBeds, w.CleaningHours)
	}
	places := render.Table{Title: "Where they lie", Header: []string{"stream", "home", "overflow", "after (h)", "rounds"}}
	for _, s := range h.Streams {
		places.Row(s.Name, strings.Join(s.Home, ", "), strings.Join(s.Overflow, ", "), s.OverflowAfterHours,
			strings.Join(lists.Map(s.OverflowRounds, phrase.Clock), ", "))
	}
	return []render.Table{wards, places}
}

// Streams lists the inputs of a ward's streams.
func Streams(w scenarios.Ward) render.Table {
	t := render.Table{Title: "Streams", Header: []string{"stream", "arrivals a day", "mean stay", "load (beds)", "also has"}}
	for _, s := range w.Streams {
		alone := w.WithStreams([]scenarios.Stream{s}).Features() &^ (scenarios.HasStreams | scenarios.HasCleaning)
		t.Row(s.Name, s.ArrivalsPerDay, phrase.StreamStay(s), render.Significant(s.Load(), 3), alone)
	}
	return t
}

// Inputs has a row of beds, arrivals and stay for each ward.
func Inputs(wards []scenarios.Ward) render.Table {
	t := render.Table{Header: []string{"ward", "beds", "arrivals a day", "mean stay (days)", "utilization"}}
	for _, w := range wards {
		t.Row(w.Name, w.Beds, w.TotalArrivalsPerDay(), totals.MeanStayDays(w), phrase.Utilization(w))
	}
	return t
}
