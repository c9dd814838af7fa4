package fitview

import (
	"reflect"
	"strings"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// quantities is a table with a row for each number. Its index counts hours from 0, and
// weekdays, seasons and midnights from 1.
type quantities struct {
	render.Table
	// stream is the one to which the next rows belong.
	stream string
}

func (t *quantities) at(quantity string, index, value any) {
	t.Row([]any{quantity, index, value, t.stream}[:len(t.Header)]...)
}

func (t *quantities) add(quantity string, value any) { t.at(quantity, nil, value) }

func (t *quantities) list(quantity string, first int, values []float64) {
	for i, value := range values {
		t.at(quantity, first+i, value)
	}
}

func (t *quantities) addRecord(prefix string, r render.Record) {
	for _, f := range r {
		t.add(prefix+f.Key, f.Value)
	}
}

// addStream adds each key that the stream has.
func (t *quantities) addStream(s scenarios.Stream) {
	t.stream = s.Name
	for field, value := range reflect.ValueOf(s).Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch {
		case value.IsZero():
		case reflect.Indirect(value).CanFloat():
			t.add(key, reflect.Indirect(value).Float())
		case value.Kind() == reflect.Slice:
			first := 1
			if strings.Contains(key, "profile") || strings.Contains(key, "hours") {
				first = 0
			}
			t.list(key, first, value.Interface().([]float64))
		}
	}
	t.stream = ""
}

func fitTidy(r fit.Result) render.Table {
	t := quantities{Table: render.Table{Header: []string{"quantity", "index", "value"}}}
	if r.Detail != nil {
		t.Header = append(t.Header, "stream")
	}
	t.add("beds", r.Ward.Beds)
	for _, s := range r.Ward.AllStreams() {
		t.addStream(s)
	}
	rows := r.Rows
	t.addRecord("", staysRecord(rows))
	t.add("joined", rows.Joined)
	t.add("same_day_bed_hours", rows.SameDayBedHours)
	bound := 0
	if r.CapacityBound {
		bound = 1
	}
	t.add("capacity_bound", bound)
	if !rows.DayUnit {
		t.add("geometric_p", r.Stay.Geometric.P)
	}
	if a := r.Arrivals; a != nil {
		t.add("weekdays_alike_p", a.Alike.P)
		t.add("variance_over_mean", a.Dispersion)
		t.add("poisson_p", a.Poisson.P)
		t.add("steady_arrivals_p", a.Levels.Steady.P)
	}
	if d := r.Discharges; d != nil {
		t.list("discharge_chance", 1, d.ByWeekday[:])
		t.add("discharges_alike_p", d.Alike.P)
		t.add("steady_stay_p", d.Steady.P)
	}
	if c := r.Census; c != nil {
		t.add("census_mean", c.Observed.Mean)
		t.add("census_sd", c.Observed.SD)
		if m := c.Model; m != nil {
			t.add("model_census_mean", m.Mean)
			t.add("model_census_sd", m.SD)
			t.add("census_distance", m.Distance)
			t.add("census_distance_limit", m.DistanceLimit)
		}
	}
	if r.Detail != nil {
		t.addDetail(r.Detail)
	}
	return t.Table
}

func (t *quantities) addDetail(d *fit.Detail) {
	t.addRecord("demand_", record(d.Demand))
	c := d.Census
	if c == nil {
		return
	}
	t.add("census_distance_beds", c.Distance)
	if h := c.HeldOut; h != nil {
		t.add("held_out_distance_beds", h.Model)
		t.add("own_past_distance_beds", h.Past)
	}
	for _, h := range c.Hours {
		model := record(h.Model)
		for i, observed := range record(h.Observed) {
			t.at("observed_"+observed.Key, h.Hour, observed.Value)
			t.at("model_"+observed.Key, h.Hour, model[i].Value)
		}
	}
}
