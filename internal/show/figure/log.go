package figure

import (
	"context"
	"math"
	"slices"
	"sort"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Patients collects the patients of a log or of a simulation, for [Log]. Times are in days.
type Patients struct {
	byHour [scenarios.HoursPerDay]float64
	stays  []float64
	runs   map[string]*runTimes
}

type runTimes struct {
	first, last            float64 // arrivals
	admissions, discharges []float64
}

// Add takes NaN for a time that had not come when the run ended.
func (p *Patients) Add(run string, arrival, admission, discharge float64, elsewhere bool) {
	if p.runs == nil {
		p.runs = map[string]*runTimes{}
	}
	r := p.runs[run]
	if r == nil {
		r = &runTimes{first: arrival, last: arrival}
		p.runs[run] = r
	}
	r.first, r.last = min(r.first, arrival), max(r.last, arrival)
	p.byHour[min(max(0, int((arrival-math.Floor(arrival))*scenarios.HoursPerDay)), scenarios.HoursPerDay-1)]++
	if elsewhere || math.IsNaN(admission) {
		return
	}
	r.admissions = append(r.admissions, admission)
	if !math.IsNaN(discharge) {
		r.discharges, p.stays = append(r.discharges, discharge), append(p.stays, discharge-admission)
	}
}

// Log sets a simulator's log beside a simulation of its scenario.
func Log(ctx context.Context, file string, scenario scenarios.Scenario, log *Patients, seed uint64) (_ canvas.Figure, err error) {
	const patients, mostDays = 300_000, 1e6 // an hour's rate is then good to about 1%
	w, _ := scenario.(scenarios.Ward)
	h, isHospital := scenario.(scenarios.Hospital)
	if isHospital {
		w = h.Pooled()
	}
	var simulated Patients
	days := min(max(scenarios.DaysPerYear, patients/w.TotalArrivalsPerDay()), mostDays)
	settings := sim.Settings{Mode: sim.Events, Days: int64(days), Replications: 4, Seed: seed, Trace: func(p sim.Patient) error {
		simulated.Add(strconv.Itoa(p.Replication), p.Arrival, p.Admission, p.Discharge, p.Elsewhere)
		return nil
	}}
	if isHospital {
		_, err = sim.RunHospital(ctx, h, settings)
	} else {
		_, err = sim.Run(ctx, w, settings)
	}
	return logFigure(file+" beside "+w.Name, log, &simulated), err
}

func logFigure(title string, log, simulated *Patients) canvas.Figure {
	arrivals := canvas.Panel{Title: "Arrivals", X: HourAxis("Time of day"), Y: canvas.Axis{Label: "Arrivals an hour", Zero: true}}
	stays := canvas.Panel{Title: "Stays", X: canvas.Axis{Label: "Days from getting the bed", Zero: true}, Y: canvas.Axis{Label: "Share still there", Log: true}}
	census := canvas.Panel{Title: "Census", X: canvas.Axis{Label: "Patients in beds", Whole: true}, Y: canvas.Axis{Label: "Share of hours", Zero: true}}
	add := func(p *Patients, series canvas.Series) {
		slices.Sort(p.stays)
		arrivals.Series, stays.Series = append(arrivals.Series, p.arrivals(series)), append(stays.Series, p.survival(series))
		census.Series = append(census.Series, p.census(series))
	}
	add(log, canvas.Series{Name: "the log", Style: observedLine})
	add(simulated, canvas.Series{Name: "the scenario, simulated", Style: modelLine})
	return canvas.Figure{
		Title: title, Columns: 3, Panels: []canvas.Panel{arrivals, stays, census},
		Description: "The arrivals in each hour of the day, the law of stay and the law of the number in beds, in the log and in the scenario.",
	}
}

func (p *Patients) arrivals(s canvas.Series) canvas.Series {
	var spans []float64
	for _, r := range p.runs {
		spans = append(spans, r.last-r.first)
	}
	slices.Sort(spans) // so that their sum is the same every time
	return hourSteps(s, p.byHour, 1/max(1, floats.Sum(spans)))
}

// survival ends at the longest stay in a thousand.
func (p *Patients) survival(s canvas.Series) canvas.Series {
	const points, decades = 300, 3
	for i := 0; i <= points && len(p.stays) > 0; i++ {
		share := math.Pow(10, -decades*float64(i)/points)
		s.Add(p.stays[int((1-share)*float64(len(p.stays)))], share)
	}
	return s
}

// census leaves out the ends of each run, where patients may be missing: as long as all
// but one stay in a hundred, or a quarter of the run.
func (p *Patients) census(s canvas.Series) canvas.Series {
	const mostHours = 100_000 // of each run
	var hours []float64
	for _, r := range p.runs {
		margin := (r.last - r.first) / 4
		if len(p.stays) > 0 {
			margin = min(margin, max(0, p.stays[len(p.stays)*99/100]))
		}
		slices.Sort(r.admissions)
		slices.Sort(r.discharges)
		first := math.Ceil((r.first + margin) * scenarios.HoursPerDay)
		for hour := first; hour < min(first+mostHours, (r.last-margin)*scenarios.HoursPerDay); hour++ {
			time := hour / scenarios.HoursPerDay
			inBeds := max(0, sort.SearchFloat64s(r.admissions, time)-sort.SearchFloat64s(r.discharges, time))
			hours = append(hours, make([]float64, max(0, inBeds+1-len(hours)))...)
			hours[inBeds]++
		}
	}
	all := floats.Sum(hours)
	for inBeds, count := range hours {
		if count > 0 || len(s.X) > 0 {
			s.Add(float64(inBeds), count/all)
		}
	}
	return s
}
