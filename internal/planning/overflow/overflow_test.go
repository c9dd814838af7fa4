package overflow

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

func erlangB(load float64, beds int) float64 {
	b := 1.0
	for n := 1; n <= beds; n++ {
		b = load * b / (float64(n) + load*b)
	}
	return b
}

// lossWards are homes to streams that stay a day, and overflow at once to a ward that never
// fills. So each is Erlang's loss system, and its losses are the outliers.
func lossWards(loads []float64, beds ...int) scenarios.Hospital {
	h := scenarios.Hospital{Name: "test"}
	for i, load := range loads {
		name := string(rune('A' + i))
		h.Wards = append(h.Wards, scenarios.HospitalWard{Name: name, Beds: beds[i]})
		h.Streams = append(h.Streams, scenarios.HospitalStream{
			Stream: scenarios.Stream{Name: name, ArrivalsPerDay: load, MeanStayHours: 24}, Home: []string{name}, Overflow: []string{"spare"},
		})
	}
	h.Wards = append(h.Wards, scenarios.HospitalWard{Name: "spare", Beds: 60})
	return h
}

func compare(t *testing.T, h scenarios.Hospital, beds ...whatif.WardBeds) sizing.Comparison {
	t.Helper()
	variants, err := whatif.Variants([]scenarios.Hospital{h}, whatif.Changes{WardBeds: [][]whatif.WardBeds{beds}})
	if err != nil {
		t.Fatal(err)
	}
	c, err := sizing.Compare(t.Context(), variants, sizing.Settings{Days: 40_000})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestTheDisplacedPatientsAreErlangs(t *testing.T) {
	t.Parallel()
	const halfWidths = 2.5 // five standard errors: a false alarm in under 1 of 10⁴ runs
	c := compare(t, lossWards([]float64{8, 3}, 10, 4), whatif.WardBeds{Ward: "a", Beds: -3})
	d, want := Displaced(c.Rows[1], c.Rows[0]), 365*8*(erlangB(8, 7)-erlangB(8, 10))
	for name, got := range map[string]sizing.Estimate{
		"spare's patients": d.Wards[2].Patients, "spare's bed-days": d.Wards[2].BedDays, "outliers": d.Total.Outliers, "their bed-days": d.Total.OutlierBedDays,
		"A's patients": {Value: -d.Wards[0].Patients.Value, HalfWidth: d.Wards[0].Patients.HalfWidth},
	} {
		if !(math.Abs(got.Value-want) <= halfWidths*got.HalfWidth && got.HalfWidth < 0.03*want) {
			t.Errorf("%s: %+v, want %.1f", name, got, want)
		}
	}
	if untouched := d.Wards[1]; untouched != (Shift{Ward: "B"}) {
		t.Errorf("B did not have the same patients: %+v", untouched)
	}
}

func TestAnOverloadedChangeIsARowWithoutMeasures(t *testing.T) {
	t.Parallel()
	c := compare(t, lossWards([]float64{8}, 6), whatif.WardBeds{Ward: "spare", Percent: -100})
	if o := c.Rows[1]; o.Status != sizing.Overloaded || len(c.Others()) > 0 || !math.IsNaN(Displaced(o, c.Rows[0]).Total.Patients.Value) {
		t.Errorf("got %v: %v", o.Status, o.Failure)
	}
}

func TestCapacityFindsErlangsFewestBeds(t *testing.T) {
	t.Parallel()
	loads := []float64{12, 3}
	for _, most := range []float64{0.03, 0.105} {
		fewest := math.MaxInt
		for a := range 30 {
			for b := range 30 {
				if (loads[0]*erlangB(loads[0], a)+loads[1]*erlangB(loads[1], b))/(loads[0]+loads[1]) <= most {
					fewest = min(fewest, a+b)
				}
			}
		}
		h := lossWards(loads, 8, 12) // A has too few beds, and B too many
		h.Wards = h.Wards[:2]
		for i := range h.Streams {
			h.Streams[i].Overflow, h.Streams[i].ElsewhereAfterHours = nil, new(0.0)
		}
		z, err := Capacity(t.Context(), h, []sizing.Target{{Measure: measure.PElsewhere, Most: most}}, sizing.Settings{Days: 10_000, Patients: 50_000})
		if err != nil || z.Answer().Ward.Beds != fewest || sizing.Judge(z.Answer(), z.Targets...) > sizing.SeemsToMeet {
			t.Errorf("for %v: got %+v and %v, want %d beds", most, z.Answer().Hospital.Wards, err, fewest)
		}
	}
}

// With 9 beds on A and none to spare, nobody would overflow, and a fifth would wait.
func TestCapacityDoesNotShedOutliersByLettingThemWait(t *testing.T) {
	t.Parallel()
	h := lossWards([]float64{6}, 6)
	h.Wards[1].Beds = 10
	z, err := Capacity(t.Context(), h, []sizing.Target{{Measure: measure.POverflow, Most: 0.1}}, sizing.Settings{Days: 10_000, Patients: 50_000})
	if err != nil || erlangB(6, z.Answer().Hospital.Wards[0].Beds) > 0.1 || z.Answer().Estimates[measure.PWait].Value > 0.01 || z.Answer().Ward.Beds > h.Pooled().Beds {
		t.Errorf("got %+v, %v", z.Answer().Hospital.Wards, err)
	}
}

func TestCapacityMendsAnOverloadAndRefusesWhatNoBedsCanDo(t *testing.T) {
	t.Parallel()
	h := lossWards([]float64{6}, 2)
	h.Wards, h.Streams[0].Overflow = h.Wards[:1], nil
	// Erlang C for a load of 6 is 0.357 with 8 beds, 0.196 with 9 and 0.101 with 10.
	z, err := Capacity(t.Context(), h, []sizing.Target{{Measure: measure.PWait, Most: 0.25}}, sizing.Settings{Days: 60_000, Patients: 50_000})
	if err != nil || z.Answer().Ward.Beds != 9 || z.Today().Status != sizing.Overloaded || sizing.Judge(z.Rows[2], z.Targets...) != sizing.Misses {
		t.Errorf("got %+v, %v", z.Answer().Hospital.Wards, err)
	}
	homeless := lossWards([]float64{6, 6}, 9, 9)
	homeless.Streams[0].Home = nil
	for cause, h := range map[string]scenarios.Hospital{"any beds meet": h, "no home ward": homeless} {
		_, err := Capacity(t.Context(), h, []sizing.Target{{Measure: measure.POverflow, Most: 0.1}}, sizing.Settings{})
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func TestASearchThatIsCancelledAtAnyStepIsAnError(t *testing.T) {
	t.Parallel()
	for _, share := range []float64{0.01, 0.05, 0.2, 0.81} {
		ctx, cancel := context.WithCancel(t.Context())
		s := sizing.Settings{Days: 1000, Patients: 5000, Progress: func(done float64) {
			if done >= share {
				cancel()
			}
		}}
		_, err := Capacity(ctx, lossWards([]float64{6}, 6), []sizing.Target{{Measure: measure.POverflow, Most: 0.1}}, s)
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %v: got %v", share, err)
		}
	}
}
