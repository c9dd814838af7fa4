package fitview

import (
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

type fitJSON struct {
	Version       int            `json:"version"`
	Scenario      scenarios.Ward `json:"scenario"`
	CapacityBound bool           `json:"capacity_bound"`
	Stays         struct {
		Used     int `json:"used"`
		SameDay  int `json:"same_day"`
		Open     int `json:"open"`
		Rejected int `json:"rejected"`
	} `json:"stays"`
	RowsRead        int               `json:"rows_read"`
	RowsFiltered    int               `json:"rows_filtered"`
	RowsJoined      int               `json:"rows_joined"`
	SameDayBedHours resultjson.Number `json:"same_day_bed_hours"`
	RejectedRows    []rejectedJSON    `json:"rejected_rows"`
	Source          []string          `json:"source"`
	Arrivals        *fitArrivalsJSON  `json:"arrivals"`
	Stay            *fitStayJSON      `json:"stay"`
	Census          *fitCensusJSON    `json:"census"`
	Discharges      *render.Record    `json:"discharges"`
	Daytime         *render.Record    `json:"daytime"`
	Crowding        *render.Record    `json:"crowding"`
	Detailed        *render.Record    `json:"detailed"`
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
	Levels        *render.Record      `json:"levels"`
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
	law := func(m scenarios.Midnight) censusLawJSON { return censusLawJSON{m.First, m.PMF, m.Mean, m.SD, m.PFull} }
	rows, s := r.Rows, r.Stay
	out := fitJSON{
		Version: resultjson.Version, Scenario: r.Ward, CapacityBound: r.CapacityBound, RowsJoined: rows.Joined,
		RowsRead: rows.Read(), RowsFiltered: rows.Filtered, SameDayBedHours: number(rows.SameDayBedHours),
		RejectedRows: make([]rejectedJSON, len(rows.Rejected)), Source: Source(r.Source),
		Findings: fitFindings(r), Notes: append([]string{}, r.Notes...), Warnings: append([]string{}, r.Warnings...),
	}
	out.Stays.Used, out.Stays.SameDay, out.Stays.Open, out.Stays.Rejected = rows.Used, rows.SameDay, rows.Open, len(rows.Rejected)
	for i, rejected := range rows.Rejected {
		out.RejectedRows[i] = rejectedJSON{rejected.Line, rejected.Reason.String()}
	}
	if !rows.DayUnit {
		out.Stay = &fitStayJSON{number(s.Mean), number(s.MeanCI), number(s.SD), number(s.GeometricSD), number(s.Distance), testJSON(s.Geometric)}
	}
	out.addDepartures(r)
	if a := r.Arrivals; a != nil {
		out.Arrivals = &fitArrivalsJSON{
			From: a.From.String(), To: a.To.String(), Days: a.Days, Count: a.Count, PerDay: number(a.PerDay), PerDayCI: number(a.PerDayCI),
			WeekdaysAlike: testJSON(a.Alike), Dispersion: number(a.Dispersion), Poisson: testJSON(a.Poisson), Levels: levelsJSON(a.Levels),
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

func testJSON(t fit.Test) fitTestJSON { return fitTestJSON{resultjson.Number(t.P), finding(t)} }

func levelsJSON(l fit.Levels) *render.Record {
	var j render.Record
	j.Put("low", l.Low)
	j.Put("high", l.High)
	j.Put("yearly", l.Yearly)
	j.Put("steady", testJSON(l.Steady))
	return &j
}

// addDepartures adds the evidence on what the note's ward lacks.
func (out *fitJSON) addDepartures(r fit.Result) {
	if d := r.Discharges; d != nil {
		j := new(render.Record)
		j.Put("by_weekday", d.ByWeekday)
		j.Put("weekdays_alike", testJSON(d.Alike))
		j.Put("change_on", map[bool]any{true: d.Change.String()}[d.Steady.Fails()])
		j.Put("stay_before", d.Before)
		j.Put("stay_after", d.After)
		j.Put("steady", testJSON(d.Steady))
		out.Discharges = j
	}
	if d := r.Daytime; d != nil {
		out.Daytime = new(render.Record)
		out.Daytime.Put("hour", d.Hour)
		out.Daytime.Put("same_day_beds", d.Beds)
		out.Daytime.Put("census", d.Census)
		out.Daytime.Put("finding", fitsOrDiffers(d.Material))
	}
	if c := r.Crowding; c != nil {
		j := new(render.Record)
		j.Put("ceiling", map[bool]any{true: c.Ceiling}[c.Ceiling > 0])
		j.Put("refill", c.Refill)
		j.Put("no_refill", testJSON(c.NoRefill))
		j.Put("free_rate", c.FreeRate)
		j.Put("all_admitted", testJSON(c.AllAdmitted))
		out.Crowding = j
	}
	if r.Detail != nil {
		out.Detailed = detailJSON(r)
	}
}
