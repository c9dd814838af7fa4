package validate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	busyAfternoons = "arrival_profile: [3.5,3,2.5,2,1.5,1.5,1.5,1.5,2,2.5,3.5,4.5,5.5,6,6.5,7,7,6.5,6,6,5.5,5.5,5,4]"
	lateDischarges = "discharge_profile: [0,0,0,0,0,0,0,0,0.2,1,3,7,10,14,19,16,11,7,4.5,3,1.8,1,0,0]"
	noteKeys       = "beds: 24, arrivals_per_day: 5, mean_los_days: 4.4, " + busyAfternoons + ", " + lateDischarges
	hoursKeys      = "beds: 20, arrivals_per_day: 5, mean_stay_hours: 81.6, sd_stay_hours: 60"
	streamsKeys    = `beds: 18, streams: [
		{name: emergency, arrivals_per_day: 2.5, mean_los_days: 5, sd_los_days: 6, weekday_discharges: [10,11,11,11,13,6,4]},
		{name: day cases, arrivals_per_day: 4, arrival_dispersion: 0, weekday_arrivals: [1,1,1,1,1,0,0], mean_stay_hours: 6,
			arrival_profile: [0,0,0,0,0,0,0,1,2,1,0,0,0,1,0,0,0,0,0,0,0,0,0,0], elsewhere_after_hours: 2}]`
)

// logWards are kinds of ward that between them have every key.
var logWards = []string{
	noteKeys, hoursKeys, streamsKeys,
	"beds: 20, arrivals_per_day: 5, mean_stay_hours: 81.6, sd_stay_hours: 147",
	"beds: 10, arrivals_per_day: 2, mean_stay_hours: 96, elsewhere_after_hours: 0",
	"beds: 3, arrivals_per_day: 9, mean_stay_hours: 6, sd_stay_hours: 0",
	"beds: 1, arrivals_per_day: 0.3, mean_stay_hours: 50",
	"beds: 200, arrivals_per_day: 36, mean_los_days: 5.3, " + busyAfternoons,
	"beds: 26, arrivals_per_day: 6, arrival_dispersion: 3, los_weights: [5,4,0,3,1,0,0,2], seasonal_arrivals: [3,2,2,4], elsewhere_after_hours: 24",
	"beds: 12, arrivals_per_day: 3.3, arrival_dispersion: 0.3, mean_los_days: 3, weekday_arrivals: [2,1,1,1,1,0,0], weekday_discharges: [1,1,1,1,2,0.5,0]",
	`beds: 14, streams: [{name: a, arrivals_per_day: 3, mean_stay_hours: 70, elsewhere_after_hours: 0, ` + busyAfternoons + `},
		{name: b, arrivals_per_day: 8, stay_hours_weights: [1,0,3,3,1,0,0,0,2]}, {name: c, arrivals_per_day: 1, mean_los_days: 4, ` + lateDischarges + `}]`,
	`beds: 30, streams: [{name: a, arrivals_per_day: 3, mean_los_days: 7, arrival_dispersion: 4, elsewhere_after_hours: 6}, {name: b, arrivals_per_day: 4, mean_los_days: 2}]`,
	hoursKeys + ", cleaning_hours: 3", hospitalKeys, strings.Trim(knownHospitals[len(knownHospitals)-1].yaml, "{}"),
}

func scenarioOf(t testing.TB, keys string) scenarios.Scenario {
	t.Helper()
	s, _, err := scenarios.ParseAny("test.yaml", []byte("{"+keys+"}"))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// tracedRuns gives runs that start empty, with about so many patients in all.
func tracedRuns(t testing.TB, keys string, patients, runs int, seed uint64) (log [][]LogPatient) {
	t.Helper()
	scenario := scenarioOf(t, keys)
	h, isHospital := scenario.(scenarios.Hospital)
	w, _ := scenario.(scenarios.Ward)
	simulate := func(s sim.Settings) (sim.Result, error) { return sim.Run(context.Background(), w, s) }
	if isHospital {
		w, simulate = h.Pooled(), func(s sim.Settings) (sim.Result, error) { return sim.RunHospital(context.Background(), h, s) }
	}
	days := math.Ceil(float64(patients) / float64(runs) / w.TotalArrivalsPerDay())
	for run := range runs {
		var one []LogPatient
		streams := w.AllStreams()
		_, err := simulate(sim.Settings{
			Mode: sim.Events, Days: int64(days), Replications: 1, Warmup: new(int64(0)), Seed: seed, Stream: uint64(run), Workers: 1,
			Trace: func(p sim.Patient) error {
				if p.Arrival < days {
					one = append(one, LogPatient{
						Run: strconv.Itoa(run + 1), ID: strconv.Itoa(len(one) + 1), Stream: streams[p.Stream].Name,
						Arrival: p.Arrival, Admission: p.Admission, Discharge: p.Discharge, Elsewhere: p.Elsewhere,
					})
					if isHospital && !p.Elsewhere {
						one[len(one)-1].Ward = h.Wards[p.Ward].Name
					}
				}
				return nil
			},
		})
		if err != nil {
			t.Fatal(err)
		}
		log = append(log, one)
	}
	return log
}

// habits are the ways in which a right simulator's log may differ from its trace.
type habits struct {
	// cutBy is 0 for no warm-up, or 1 to 3 to cut it off by arrival, admission or discharge.
	// ending is 0 to let all leave, 1 to leave out the unfinished, and 2 to list them.
	cutBy, ending int
	// step, in days, is what times are rounded to, down if floor is set.
	step          float64
	floor, pooled bool
}

func randomHabits(rng *rand.Rand) habits {
	steps := []float64{0, 0, 0, 0, 0, 0, 1.0 / 86400, 1.0 / 1440, 1.0 / 96, 1.0 / 24, 1}
	return habits{rng.IntN(4), rng.IntN(3), steps[rng.IntN(len(steps))], rng.IntN(2) == 0, rng.IntN(3) == 0}
}

// write gives the log in order of departure.
func (h habits) write(runs [][]LogPatient) (log []LogPatient) {
	for _, run := range runs {
		end, hospital := run[len(run)-1].Arrival, run[0].Ward != ""
		for _, p := range run {
			if h.cutBy > 0 && [...]float64{p.Arrival, p.Admission, p.Discharge}[h.cutBy-1] < end/8 || h.ending == 1 && p.Discharge > end {
				continue
			}
			if h.ending > 1 && p.Discharge > end {
				p.Discharge, p.Elsewhere = math.NaN(), false
				if p.Admission > end {
					p.Admission = math.NaN()
				}
			}
			if h.pooled && !hospital {
				p.Stream = ""
			}
			p.Arrival, p.Admission, p.Discharge = h.round(p.Arrival), h.round(p.Admission), h.round(p.Discharge)
			log = append(log, p)
		}
	}
	slices.SortFunc(log, func(a, b LogPatient) int { return cmp.Compare(a.Discharge, b.Discharge) })
	return log
}

func (h habits) round(time float64) float64 {
	switch {
	case h.step == 0:
		return time
	case h.floor:
		return math.Floor(time/h.step) * h.step
	}
	return math.Round(time/h.step) * h.step
}

func logOf(patients []LogPatient) Log {
	return Log{Patients: func(yield func(LogPatient, error) bool) {
		for _, p := range patients {
			if !yield(p, nil) {
				return
			}
		}
	}}
}

func judged(t testing.TB, keys string, patients []LogPatient) LogReport {
	t.Helper()
	r, err := AgainstLog(context.Background(), scenarioOf(t, keys), logOf(patients), Settings{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// blame gives the parts that failed, and all that was said of them.
func blame(r LogReport) (parts []string, words string) {
	for _, c := range r.Checks {
		if !c.Passed {
			parts, words = append(parts, c.Part), words+c.Name+": "+c.Detail+"\n"
		}
	}
	return slices.Compact(parts), words
}
