package cohort

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	year = scenarios.DaysPerYear
	// A drawn cohort fills the beds for warmupStays of the longest mean stay before it is
	// counted, which leaves e⁻⁸ of a geometric stay's census missing. Half a year at least
	// covers the heavier tails of real stays.
	warmupStays                   = 8
	shortestWarmup, longestWarmup = year / 2, 10 * year
	// mostYears bounds the hours to be counted for a hospital with few patients.
	mostYears = 100
)

// Cohort is patients and the days on which they are counted. Those who came earlier
// only fill the beds.
type Cohort struct {
	Patients []sim.Patient
	// From is the first day that is counted, and To the first that is not.
	From, To int
}

// Draw gives about so many of a hospital's patients, over whole years, each with a bed
// on arrival. Cohorts that differ in seed or stream are independent.
func Draw(ctx context.Context, h scenarios.Hospital, patients int, seed, stream uint64) (Cohort, error) {
	ample := scenarios.Hospital{Name: h.Name, Wards: []scenarios.HospitalWard{{Name: "all", Beds: scenarios.MaxBeds}}}
	warmup := shortestWarmup
	for _, s := range h.Streams {
		ample.Streams = append(ample.Streams, scenarios.HospitalStream{Stream: s.Stream, Home: []string{"all"}})
		warmup = max(warmup, min(int(warmupStays*s.MeanStayDays()), longestWarmup))
	}
	years := math.Round(float64(patients) / (year * h.Pooled().TotalArrivalsPerDay()))
	c := Cohort{From: warmup, To: warmup + year*int(min(max(years, 1), mostYears))}
	_, err := sim.RunHospital(ctx, ample, sim.Settings{
		Days: int64(c.To), Replications: 1, Warmup: new(int64), Seed: seed, Stream: stream, OverallOnly: true,
		Trace: func(p sim.Patient) error {
			if p.Arrival < float64(c.To) { // seasons round the run up to whole years
				c.Patients = append(c.Patients, p)
			}
			return nil
		},
	})
	return c, err
}

// Serve gives the cohort as the hospital's beds and rules would have placed it. The
// patients must have their stays as if they had not waited.
func (c Cohort) Serve(ctx context.Context, h scenarios.Hospital) (_ Cohort, err error) {
	c.Patients, err = sim.Replay(ctx, h, c.Patients)
	return c, err
}

// Where is the part of the cohort that passes a test.
func (c Cohort) Where(keep func(sim.Patient) bool) Cohort {
	c.Patients = lists.Filter(c.Patients, keep)
	return c
}

// Unwaited gives each patient a bed on arrival, for the stay that they had: a same-day
// stay keeps its length, and any other its midnights and its time of discharge.
func (c Cohort) Unwaited() Cohort {
	c.Patients = slices.Clone(c.Patients)
	for i, p := range c.Patients {
		earlier := math.Floor(p.Admission) - math.Floor(p.Arrival)
		if math.Floor(p.Discharge) == math.Floor(p.Admission) {
			earlier = p.Admission - p.Arrival
		}
		c.Patients[i].Admission, c.Patients[i].Discharge = p.Arrival, p.Discharge-earlier
	}
	return c
}
