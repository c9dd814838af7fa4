package analytic

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/wardsim/wardsim/scenarios"
)

// twoWards overflow both ways, with the given loads.
func twoWards(stay float64, beds [2]int, loads [2]float64) scenarios.Hospital {
	h, names := scenarios.Hospital{Name: fmt.Sprint(stay, beds, loads)}, []string{"east", "west"}
	for i, name := range names {
		h.Wards = append(h.Wards, scenarios.HospitalWard{Name: name, Beds: beds[i]})
		h.Streams = append(h.Streams, scenarios.HospitalStream{
			Stream: scenarios.Stream{Name: "from " + name, ArrivalsPerDay: loads[i] / stay, MeanLOSDays: stay},
			Home:   []string{name}, Overflow: []string{names[1-i]}, OverflowRounds: []int{24},
		})
	}
	return h
}

func TestHospitalsMatchTheReference(t *testing.T) {
	t.Parallel()
	var references struct {
		Hospitals []struct {
			Scenario  json.RawMessage
			Exact     map[string]float64
			Simulated map[string][2]float64
		}
	}
	if err := json.Unmarshal(must(os.ReadFile("../testdata/reference/hospital.json")), &references); err != nil {
		t.Fatal(err)
	}
	for _, want := range references.Hospitals[:2] {
		h, _, err := scenarios.ParseAny("reference", want.Scenario)
		s := must(SolveHospital(t.Context(), must(h, err).(scenarios.Hospital), Settings{}))
		for key, got := range map[string]float64{
			"midnight.mean": s.Midnight.Mean, "midnight.mean_queue": s.Midnight.MeanQueue, "overall.p_overflow": s.Overall.POverflow,
			"streams.0.p_overflow": s.Streams[0].POverflow, "streams.1.p_overflow": s.Streams[1].POverflow,
		} {
			near(t, key, got-want.Exact[key], 0, hospitalErrorBound)
		}
		const standardErrors = 4.5 // a false alarm in 1 of 10,000 runs of all eight
		for key, got := range map[string]float64{
			"streams.0.outliers": s.Streams[0].Outliers, "streams.1.outliers": s.Streams[1].Outliers,
			"wards.0.outliers": s.Wards[0].Outliers, "wards.1.outliers": s.Wards[1].Outliers,
		} {
			near(t, key, got-want.Simulated[key][0], 0, standardErrors*want.Simulated[key][1])
		}
	}
}

// checkPooling holds two wards with no reserve against one ward with all the beds.
func checkPooling(t *testing.T, h scenarios.Hospital) (gap, estimate float64) {
	t.Helper()
	got, pooled := must(SolveHospital(t.Context(), h, Settings{})), h.Pooled()
	want := midnightBy(t, scenarios.Ward{Beds: pooled.Beds, ArrivalsPerDay: pooled.TotalArrivalsPerDay(), MeanLOSDays: h.Streams[0].MeanLOSDays}, Exact)
	gap = scenarios.L1(got.Midnight.Law, want.Law)
	near(t, h.Name+": L¹ error", gap, 0, got.ErrorEstimate+lawRounding)
	near(t, h.Name+": error estimate", got.ErrorEstimate, 0, hospitalErrorBound)
	near(t, h.Name+": p_full", got.Midnight.PFull, want.PFull, hospitalErrorBound)
	near(t, h.Name+": mean queue", got.Midnight.MeanQueue, want.MeanQueue, hospitalErrorBound)
	return gap, got.ErrorEstimate
}

func TestTwoWardsWithoutReservesAreOne(t *testing.T) {
	t.Parallel()
	checkPooling(t, twoWards(5.3, [2]int{50, 50}, [2]float64{56, 43}))
	checkPooling(t, twoWards(1, [2]int{19, 43}, [2]float64{40.8, 13.5})) // a bulk in the queue needs more polynomials
	checkPooling(t, twoWards(1, [2]int{1, 3}, [2]float64{1.5, 1}))
	checkPooling(t, twoWards(40, [2]int{0, 6}, [2]float64{2, 3}))
}

func TestStudyTwoWardsAgainstOne(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	random := rand.New(rand.NewPCG(20, 23))
	for range 24 {
		beds := [2]int{1 + random.IntN(50), 1 + random.IntN(50)}
		load, share := float64(beds[0]+beds[1])*(1-math.Pow(0.003, 0.1+0.9*random.Float64())), 0.1+0.8*random.Float64()
		h := twoWards([]float64{1, 2, 5.3, 12, 60}[random.IntN(5)], beds, [2]float64{load * share, load * (1 - share)})
		t.Run(h.Name, func(t *testing.T) { t.Log(checkPooling(t, h)) })
	}
}

// Reserves on both sides, against the chain run as it is defined.
func TestReservesMatchTheChainItself(t *testing.T) {
	t.Parallel()
	const size, days = 45, 400 // past which the queues have no mass, and the start is forgotten
	h := twoWards(2, [2]int{4, 6}, [2]float64{2.6, 3.4})
	h.Wards[0].ReservedBeds, h.Wards[1].ReservedBeds = 1, 2
	step := func(i int) *mat.Dense {
		return bruteMatrix(scenarios.Ward{Beds: h.Wards[i].Beds, ArrivalsPerDay: h.Streams[i].ArrivalsPerDay, MeanLOSDays: 2}, 0, size)
	}
	east, west, law := step(0), step(1), mat.NewDense(size, size, nil)
	law.Set(0, 0, 1)
	var moved [2]float64
	var queue, full float64
	for range days {
		var before mat.Dense
		before.Product(east.T(), law, west)
		law.Zero()
		moved, queue, full = [2]float64{}, 0, 0
		for at := range size * size {
			x, y := at/size, at%size
			p, out, in := before.At(x, y), max(0, min(x-4, 4-y)), max(0, min(y-6, 3-x))
			x, y = x-out+in, y+out-in
			law.Set(x, y, law.At(x, y)+p)
			moved[0], moved[1], queue = moved[0]+p*float64(out), moved[1]+p*float64(in), queue+p*float64(max(0, x-4)+max(0, y-6))
			if x >= 4 && y >= 6 {
				full += p
			}
		}
	}
	h.Wards[0], h.Wards[1] = h.Wards[1], h.Wards[0] // their order must not matter
	got := must(SolveHospital(t.Context(), h, Settings{}))
	near(t, "mean queue", got.Midnight.MeanQueue, queue, hospitalErrorBound)
	near(t, "p_full", got.Midnight.PFull, full, hospitalErrorBound)
	for i, s := range h.Streams {
		near(t, "p_overflow", got.Streams[i].POverflow, moved[i]/s.ArrivalsPerDay, hospitalErrorBound)
		near(t, "outliers a day", got.Wards[i].OutliersPerDay, moved[i], hospitalErrorBound)
	}
}

func TestAHospitalWithoutAnAnswerIsToldWhy(t *testing.T) {
	t.Parallel()
	type hospital = scenarios.Hospital
	for want, change := range map[string]func(*hospital){
		"has 3 and 2":            func(h *hospital) { h.Wards = append(h.Wards, scenarios.HospitalWard{Name: "north", Beds: 1}) },
		"one home ward":          func(h *hospital) { h.Streams[1].Home, h.Streams[1].Overflow = h.Streams[0].Home, h.Streams[0].Overflow },
		"cleaning_hours":         func(h *hospital) { h.Wards[1].CleaningHours = 1 },
		"elsewhere_after_hours":  func(h *hospital) { h.Streams[1].ElsewhereAfterHours = new(4.0) },
		"weekday_arrivals":       func(h *hospital) { h.Streams[0].WeekdayArrivals = []float64{1, 1, 1, 1, 1, 1, 0} },
		"overflow_after_hours":   func(h *hospital) { h.Streams[0].OverflowAfterHours = 2 },
		`"from east" do at`:      func(h *hospital) { h.Streams[0].OverflowRounds = nil },
		`"from west" do at`:      func(h *hospital) { h.Streams[1].OverflowRounds = []int{12, 24} },
		"same mean stay":         func(h *hospital) { h.Streams[1].MeanLOSDays = 1.5 },
		"follows at most":        func(h *hospital) { h.Wards[1].Beds = 5000 },
		"too long for the solve": func(h *hospital) { h.Streams[0].ArrivalsPerDay = 6.99999 },
		// West is filled to 7, so it discharges 3.5 a day and a little more, of which its own patients use 3.
		`"from east" keeps growing`: func(h *hospital) { h.Wards[1].ReservedBeds, h.Streams[0].ArrivalsPerDay = 3, 6.5 },
	} {
		h := twoWards(2, [2]int{10, 10}, [2]float64{8, 6})
		change(&h)
		_, err := SolveHospital(t.Context(), h, Settings{})
		if _, ok := errors.AsType[*UnsupportedError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal that says %q", err, want)
		}
	}
}

func TestSolveHospitalStopsWhenCancelled(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := SolveHospital(ctx, twoWards(2, [2]int{3, 3}, [2]float64{2, 2}), Settings{Progress: func(float64) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
