package view

import (
	"math"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

type fitJSON struct {
	Version  int            `json:"version"`
	Scenario scenarios.Ward `json:"scenario"`
	Stays    struct {
		Used     int `json:"used"`
		SameDay  int `json:"same_day"`
		Open     int `json:"open"`
		Rejected int `json:"rejected"`
	} `json:"stays"`
	RowsRead        int               `json:"rows_read"`
	RowsFiltered    int               `json:"rows_filtered"`
	SameDayBedHours resultjson.Number `json:"same_day_bed_hours"`
	RejectedRows    []rejectedJSON    `json:"rejected_rows"`
	Source          []string          `json:"source"`
	Arrivals        *fitArrivalsJSON  `json:"arrivals"`
	Stay            fitStayJSON       `json:"stay"`
	Census          *fitCensusJSON    `json:"census"`
	Findings        []string          `json:"findings"`
	Notes           []string          `json:"notes"`
	Warnings        []string          `json:"warnings"`
}

type rejectedJSON struct {
	Line   int32  `json:"line"`
	Reason string `json:"reason"`
}

type fitTestJSON struct {
	P       resultjson.Number `json:"p"`
	Finding string            `json:"finding"`
}

type fitArrivalsJSON struct {
	From          string              `json:"from"`
	To            string              `json:"to"`
	Days          int                 `json:"days"`
	Count         int                 `json:"count"`
	PerDay        resultjson.Number   `json:"per_day"`
	PerDayCI      resultjson.Number   `json:"per_day_ci"`
	ByWeekday     []resultjson.Number `json:"by_weekday"`
	WeekdaysAlike fitTestJSON         `json:"weekdays_alike"`
	Dispersion    resultjson.Number   `json:"variance_over_mean"`
	Poisson       fitTestJSON         `json:"poisson"`
}

type fitStayJSON struct {
	Mean        resultjson.Number `json:"mean"`
	MeanCI      resultjson.Number `json:"mean_ci"`
	SD          resultjson.Number `json:"sd"`
	GeometricSD resultjson.Number `json:"geometric_sd"`
	Distance    resultjson.Number `json:"distance"`
	Geometric   fitTestJSON       `json:"geometric"`
}

type fitCensusJSON struct {
	From     string          `json:"from"`
	To       string          `json:"to"`
	Observed censusLawJSON   `json:"observed"`
	Model    *fitModelCensus `json:"model"`
}

type censusLawJSON struct {
	First int       `json:"first"`
	PMF   []float64 `json:"pmf"`
	Mean  float64   `json:"mean"`
	SD    float64   `json:"sd"`
	PFull float64   `json:"p_full"`
}

type fitModelCensus struct {
	censusLawJSON
	Method        string  `json:"method"`
	Distance      float64 `json:"distance"`
	DistanceLimit float64 `json:"distance_limit"`
	SDLow         float64 `json:"sd_low"`
	SDHigh        float64 `json:"sd_high"`
	Differs       bool    `json:"differs"`
}

func newFitJSON(r fit.Result) fitJSON {
	type number = resultjson.Number
	test := func(t fit.Test) fitTestJSON { return fitTestJSON{number(t.P), finding(t)} }
	law := func(m scenarios.Midnight) censusLawJSON { return censusLawJSON{m.First, m.PMF, m.Mean, m.SD, m.PFull} }
	rows, s := r.Rows, r.Stay
	out := fitJSON{
		Version: resultjson.Version, Scenario: r.Ward,
		RowsRead: rows.Read(), RowsFiltered: rows.Filtered, SameDayBedHours: number(rows.SameDayBedHours),
		RejectedRows: make([]rejectedJSON, len(rows.Rejected)), Source: fitSource(r.Source),
		Stay:     fitStayJSON{number(s.Mean), number(s.MeanCI), number(s.SD), number(s.GeometricSD), number(s.Distance), test(s.Geometric)},
		Findings: fitFindings(r), Notes: append([]string{}, r.Notes...), Warnings: append([]string{}, r.Warnings...),
	}
	out.Stays.Used, out.Stays.SameDay, out.Stays.Open, out.Stays.Rejected = rows.Used, rows.SameDay, rows.Open, len(rows.Rejected)
	for i, rejected := range rows.Rejected {
		out.RejectedRows[i] = rejectedJSON{rejected.Line, rejected.Reason.String()}
	}
	if a := r.Arrivals; a != nil {
		out.Arrivals = &fitArrivalsJSON{
			From: a.From.String(), To: a.To.String(), Days: a.Days, Count: a.Count, PerDay: number(a.PerDay), PerDayCI: number(a.PerDayCI),
			WeekdaysAlike: test(a.Alike), Dispersion: number(a.Dispersion), Poisson: test(a.Poisson),
		}
		for _, mean := range a.ByWeekday {
			out.Arrivals.ByWeekday = append(out.Arrivals.ByWeekday, number(mean))
		}
	}
	if c := r.Census; c != nil {
		out.Census = &fitCensusJSON{From: c.From.String(), To: c.To.String(), Observed: law(c.Observed)}
		if m := c.Model; m != nil {
			out.Census.Model = &fitModelCensus{law(m.Midnight), m.Method, m.Distance, m.DistanceLimit, m.SDLow, m.SDHigh, m.Differs}
		}
	}
	return out
}

// fitTidy has a row for each number. index is the hour, the weekday from 1 or the
// midnights of a weight.
func fitTidy(r fit.Result) render.Table {
	t := render.Table{Header: []string{"quantity", "index", "value"}}
	add := func(quantity string, value float64) {
		t.Add(render.Text(quantity), render.Number(math.NaN()), render.Number(value))
	}
	list := func(quantity string, first int, values []float64) {
		for i, value := range values {
			t.Add(render.Text(quantity), render.Int(first+i), render.Number(value))
		}
	}
	w, rows := r.Ward, r.Rows
	add("beds", float64(w.Beds))
	add("arrivals_per_day", w.ArrivalsPerDay)
	add("mean_los_days", w.MeanLOSDays)
	list("arrival_profile", 0, w.ArrivalProfile)
	list("discharge_profile", 0, w.DischargeProfile)
	list("weekday_arrivals", 1, w.WeekdayArrivals)
	list("los_weights", 1, w.LOSWeights)
	add("used", float64(rows.Used))
	add("same_day", float64(rows.SameDay))
	add("open", float64(rows.Open))
	add("rejected", float64(len(rows.Rejected)))
	add("same_day_bed_hours", rows.SameDayBedHours)
	add("geometric_p", r.Stay.Geometric.P)
	if a := r.Arrivals; a != nil {
		add("weekdays_alike_p", a.Alike.P)
		add("variance_over_mean", a.Dispersion)
		add("poisson_p", a.Poisson.P)
	}
	if c := r.Census; c != nil {
		add("census_mean", c.Observed.Mean)
		add("census_sd", c.Observed.SD)
		if m := c.Model; m != nil {
			add("model_census_mean", m.Mean)
			add("model_census_sd", m.SD)
			add("census_distance", m.Distance)
			add("census_distance_limit", m.DistanceLimit)
		}
	}
	return t
}
