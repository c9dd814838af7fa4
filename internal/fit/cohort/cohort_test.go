package cohort_test

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

func twoWards() scenarios.Hospital {
	return scenarios.Hospital{
		Name: "two", Wards: []scenarios.HospitalWard{{Name: "a", Beds: 1}, {Name: "b", Beds: 1}},
		Streams: []scenarios.HospitalStream{{
			Stream: scenarios.Stream{Name: "s", ArrivalsPerDay: 2, MeanLOSDays: 3}, Home: []string{"a"}, Overflow: []string{"b"},
		}},
	}
}

// Of four counted days, one patient has the home bed for two, one is an outlier for three, and
// one waits for one day and then has the home bed for one.
func TestCountOfThreePatients(t *testing.T) {
	h := twoWards()
	c, err := cohort.Cohort{From: 1, To: 5, Patients: []sim.Patient{
		{Arrival: 0.5, Discharge: 3}, {Arrival: 1, Discharge: 4}, {Arrival: 2, Discharge: 3},
	}}.Serve(t.Context(), h)
	if err != nil {
		t.Fatal(err)
	}
	all := cohort.Use{InBeds: 1.5, Outliers: 0.75, Unserved: 0.25}
	want := cohort.Count{
		Use: all, Specialties: []cohort.Use{all}, Grid: [][]float64{{0.75, 0.75}},
		Wards: []cohort.Use{{InBeds: 0.75, Unserved: 0.25}, {InBeds: 0.75, Outliers: 0.75}},
	}
	near := cmpopts.EquateApprox(0, 1e-12)
	if diff := cmp.Diff(want, cohort.Mean([]cohort.Count{c.Count(h), c.Count(h)}), near); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(scenarios.Law{PMF: []float64{0.25, 0.75}}, c.Laws(2)[1], near); diff != "" {
		t.Error(diff)
	}
	if p := c.Unwaited().Patients[2]; p.Admission != 2 || p.Discharge != 3 {
		t.Errorf("without the wait the last patient is %+v", p)
	}
}

// With ample beds the census is Poisson, with a mean of the load and a memory of about a stay.
func TestADrawnCohortHasTheLoad(t *testing.T) {
	const load, stay, standardErrors = 6, 3, 4
	c, err := cohort.Draw(t.Context(), twoWards(), 20_000, 1, 1)
	if err != nil {
		t.Fatal(err)
	}
	days := c.To - c.From
	if limit := standardErrors * math.Sqrt(2*load*stay/float64(days)); math.Abs(c.Census()-load) > limit || days%scenarios.DaysPerYear != 0 {
		t.Errorf("the census is %v over %d days", c.Census(), days)
	}
}
