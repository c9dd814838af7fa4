package sim

import (
	"errors"
	"fmt"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/sim/internal/simtest"
)

func studyOnly(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
}

// Each run is the shortest that earns no warning of its length.
func TestStudyHospitalCoverage(t *testing.T) {
	studyOnly(t)
	const runs = 300
	c := referenceHospitals(t)[1]
	days := mustRunHospital(t, c.Scenario, Settings{Days: 1}).DaysNeeded
	covered := map[string]float64{}
	for seed := range uint64(runs) {
		r := mustRunHospital(t, c.Scenario, Settings{Days: days, Seed: 1000 + seed, OverallOnly: true})
		for path, want := range c.Exact {
			if want != 0 && math.Abs(byPath(r.Estimate)[path]-want) <= byPath(r.HalfWidth)[path] {
				covered[path]++
			}
		}
	}
	for path, n := range covered {
		t.Logf("%s, %d days: %s is covered in %.1f%% of %d runs", c.Scenario.Name, days, path, 100*n/runs, runs)
		if (distuv.Binomial{N: runs, P: 0.95}).CDF(n) < simtest.FalseAlarm {
			t.Fail()
		}
	}
}

// Each hospital's true capacity is known, and its loads alone show 75% or less of it used.
func TestStudyHospitalGrowingQueues(t *testing.T) {
	studyOnly(t)
	kinds := []struct {
		text   string
		perBed float64 // the most arrivals a day
	}{
		{"{wards: [{name: a, beds: %d, cleaning_hours: 12}], streams: [{name: x, arrivals_per_day: %v, mean_stay_hours: 36, home: a}]}", 0.5},
		{"{wards: [{name: a, beds: %d, cleaning_hours: 24}], streams: [{name: x, arrivals_per_day: %v, mean_los_days: 3, overflow: a, overflow_after_hours: 12}]}", 0.25},
		{"{wards: [{name: a, beds: %d}], streams: [{name: x, arrivals_per_day: %v, mean_stay_hours: 18, sd_stay_hours: 0, overflow: a, overflow_rounds: 9}]}", 1},
	}
	for _, utilization := range []float64{0.9, 0.97, 0.99, 0.998, 1.002, 1.01, 1.05} {
		refused, tried := 0, 0
		for _, kind := range kinds {
			for _, beds := range []int{3, 10, 30, 100, 300} {
				h := hospital(t, fmt.Sprintf(kind.text, beds, utilization*kind.perBed*float64(beds)))
				_, err := PlanHospital(t.Context(), h, Settings{})
				if _, growing := errors.AsType[*GrowingQueueError](err); growing {
					refused++
				}
				tried++
			}
		}
		t.Logf("at %v of capacity, %d of %d queues are said to grow", utilization, refused, tried)
		if utilization <= 0.97 && refused > 0 || utilization >= 1.01 && refused < tried {
			t.Fail()
		}
	}
}
