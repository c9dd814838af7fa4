package sim

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wardsim/wardsim/scenarios"
)

// tick is the engine's unit of time, in days.
const tick = 1.0 / 24 / (1 << 20)

// byTheRules places patients, in order of arrival, as the manual words it: one queue for all,
// a count of free beds for each ward, and a search for the next event. Its only ties are a
// round's, and those of a patient who may overflow and must leave at once.
func byTheRules(h scenarios.Hospital, given []Patient) []Patient {
	type event struct {
		at  float64
		act func(now float64)
	}
	var events []event
	var queue []int
	rows, free := slices.Clone(given), map[string]int{}
	for _, w := range h.Wards {
		free[w.Name] = w.Beds
	}
	takesOutlier := func(ward string) bool { return free[ward] > h.Wards[h.WardIndex(ward)].ReservedBeds }
	waitedEnough := func(i int, now float64) bool {
		return now >= rows[i].Arrival+h.Streams[rows[i].Stream].OverflowAfterHours/24
	}
	var release func(ward string, now float64)
	admit := func(i int, ward string, now float64) {
		p := &rows[i]
		queue = slices.DeleteFunc(queue, func(j int) bool { return j == i })
		free[ward]--
		p.Admission, p.Ward, p.Outlier = now, h.WardIndex(ward), !slices.Contains(h.Streams[p.Stream].Home, ward)
		if math.Floor(p.Discharge) == math.Floor(p.Arrival) {
			p.Discharge += now - p.Arrival
		} else {
			p.Discharge += math.Floor(now) - math.Floor(p.Arrival)
		}
		events = append(events, event{p.Discharge + h.Wards[p.Ward].CleaningHours/24, func(now float64) { release(ward, now) }})
	}
	release = func(ward string, now float64) {
		free[ward]++
		n := slices.IndexFunc(queue, func(i int) bool { return slices.Contains(h.Streams[rows[i].Stream].Home, ward) })
		if n < 0 && takesOutlier(ward) {
			n = slices.IndexFunc(queue, func(i int) bool {
				s := h.Streams[rows[i].Stream]
				return slices.Contains(s.Overflow, ward) && s.OverflowRounds == nil && waitedEnough(i, now)
			})
		}
		if n >= 0 {
			admit(queue[n], ward, now)
		}
	}
	try := func(i int, wards []string, takes func(string) bool, now float64) {
		if n := slices.IndexFunc(wards, takes); n >= 0 && slices.Contains(queue, i) {
			admit(i, wards[n], now)
		}
	}
	for i, p := range given {
		s := h.Streams[p.Stream]
		rows[i].Admission, rows[i].Ward = math.Inf(1), -1
		events = append(events, event{p.Arrival, func(now float64) {
			queue = append(queue, i)
			try(i, s.Home, func(ward string) bool { return free[ward] > 0 }, now)
		}})
		if s.OverflowRounds == nil {
			events = append(events, event{p.Arrival + s.OverflowAfterHours/24, func(now float64) { try(i, s.Overflow, takesOutlier, now) }})
		}
		if s.ElsewhereAfterHours != nil {
			events = append(events, event{p.Arrival + *s.ElsewhereAfterHours/24, func(now float64) {
				if n := slices.Index(queue, i); n >= 0 {
					queue = slices.Delete(queue, n, n+1)
					rows[i].Admission, rows[i].Discharge, rows[i].Elsewhere = now, now, true
				}
			}})
		}
	}
	for hour := 1; len(events) > 0 || hour < 24*400; {
		next := 0
		for n := range events {
			if events[n].at < events[next].at {
				next = n
			}
		}
		round := float64(hour)/24 - tick
		if len(events) > 0 && events[next].at <= round {
			e := events[next]
			events = slices.Delete(events, next, next+1)
			e.act(e.at)
			continue
		}
		for _, i := range slices.Clone(queue) {
			if s := h.Streams[rows[i].Stream]; slices.Contains(s.OverflowRounds, (hour-1)%24+1) && waitedEnough(i, round) {
				try(i, s.Overflow, takesOutlier, round)
			}
		}
		hour++
	}
	for _, i := range queue {
		rows[i].Discharge = math.Inf(1)
	}
	return rows
}

func randomHospital(r *rand.Rand) (h scenarios.Hospital) {
	for i := range 1 + r.IntN(4) {
		beds := r.IntN(6) + 1 - min(i, 1)
		h.Wards = append(h.Wards, scenarios.HospitalWard{Name: fmt.Sprint(i), Beds: beds, ReservedBeds: r.IntN(2) * r.IntN(beds+1), CleaningHours: float64(3 * r.IntN(2))})
	}
	for i := range 1 + r.IntN(5) {
		var names []string
		for _, w := range r.Perm(len(h.Wards))[:1+r.IntN(len(h.Wards))] {
			names = append(names, h.Wards[w].Name)
		}
		homes := r.IntN(min(len(names), 2) + 1)
		h.Streams = append(h.Streams, scenarios.HospitalStream{
			Stream: scenarios.Stream{Name: fmt.Sprint(i), ElsewhereAfterHours: []*float64{nil, nil, new(0.0), new(6.0), new(30.0)}[r.IntN(5)]},
			Home:   names[:homes], Overflow: names[homes:], OverflowAfterHours: float64(6 * r.IntN(3)),
			OverflowRounds: [][]int{nil, nil, nil, {24}, {20, 8}}[r.IntN(5)],
		})
	}
	return h
}

func TestReplayFollowsTheRulesOnRandomHospitals(t *testing.T) {
	t.Parallel()
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		h, patients, now := randomHospital(r), make([]Patient, 120), 0.0
		rate := float64(h.Pooled().Beds) * (0.3 + r.Float64())
		for i := range patients {
			now += math.Ceil(r.ExpFloat64()/rate/tick) * tick
			patients[i] = Patient{Arrival: now, Discharge: now + math.Ceil(r.ExpFloat64()/tick)*tick, Stream: r.IntN(len(h.Streams))}
		}
		got, err := Replay(t.Context(), h, patients)
		if err != nil {
			t.Fatal(err)
		}
		if want := byTheRules(h, patients); !slices.EqualFunc(want, got, samePatient) {
			t.Fatalf("seed %d, %+v:\n%s", seed, h, cmp.Diff(want, got, cmpopts.EquateApprox(0, tick/2)))
		}
	}
}

func samePatient(a, b Patient) bool {
	near := func(x, y float64) bool { return x == y || math.Abs(x-y) < tick/2 }
	return near(a.Admission, b.Admission) && near(a.Discharge, b.Discharge) && a.Ward == b.Ward && a.Outlier == b.Outlier && a.Elsewhere == b.Elsewhere
}

func TestReplayKeepsTheOrderGivenAndFreesABedForAnArrivalAtThatTime(t *testing.T) {
	t.Parallel()
	h := scenarios.Hospital{
		Wards:   []scenarios.HospitalWard{{Name: "a", Beds: 1}},
		Streams: []scenarios.HospitalStream{{Stream: scenarios.Stream{Name: "x"}, Home: []string{"a"}}},
	}
	got, err := Replay(t.Context(), h, []Patient{{Arrival: 1.1, Discharge: 2.25}, {Arrival: 0.3, Discharge: 1.1}, {Arrival: 1.5, Discharge: 2.75}})
	want := []Patient{{Arrival: 1.1, Admission: 1.1, Discharge: 2.25}, {Arrival: 0.3, Admission: 0.3, Discharge: 1.1}, {Arrival: 1.5, Admission: 2.25, Discharge: 3.75}}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := Replay(t.Context(), h, []Patient{{Arrival: 2, Discharge: 1}}); err == nil {
		t.Error("a discharge before its arrival was taken")
	}
}
