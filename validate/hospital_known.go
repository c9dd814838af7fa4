package validate

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// knownHospital is a hospital and, if it has one, an answer that owes nothing to the
// hospital's simulator or solver. One with no answer is there for its trace.
type knownHospital struct {
	yaml   string
	answer func(context.Context, scenarios.Hospital) (scenarios.Performance, error)
	// solvable says that the two-ward solver takes it.
	solvable bool
}

const (
	lossKeys  = "mean_stay_hours: 24, elsewhere_after_hours: 0"
	shortStay = "mean_los_days: 2, discharge_profile: [0,0,0,0,0,0,0,0,0,1,2,3,4,4,3,2,1,1,0,0,0,0,0,0]"
)

var knownHospitals = []knownHospital{
	{`{name: every ward as home, wards: [{name: A, beds: 7}, {name: B, beds: 5}], streams: [
		{name: a, arrivals_per_day: 3, home: [A, B], ` + shortStay + `}, {name: b, arrivals_per_day: 1.5, home: [B, A], ` + shortStay + `}]}`, asOneWard(analytic.HourlyExact), false},
	{`{name: no overflow, wards: [{name: A, beds: 8}, {name: B, beds: 5}], streams: [
		{name: a, arrivals_per_day: 3, home: [A], ` + shortStay + `}, {name: b, arrivals_per_day: 1.5, home: [B], ` + shortStay + `}]}`, asSeparateWards, true},
	{`{name: pooling at midnight, wards: [{name: A, beds: 5}, {name: B, beds: 7}], streams: [
		{name: a, arrivals_per_day: 2.6, home: [A], overflow: [B], overflow_rounds: [24], ` + shortStay + `},
		{name: b, arrivals_per_day: 2, home: [B], overflow: [A], overflow_rounds: [24], ` + shortStay + `}]}`, asOneWard(analytic.HourlyNone), true},
	// This one is held to the solver alone.
	{`{name: one way with a reserve, wards: [{name: A, beds: 6}, {name: B, beds: 8, reserved_beds: 2}], streams: [
		{name: a, arrivals_per_day: 2.5, home: [A], overflow: [B], overflow_rounds: [24], ` + shortStay + `},
		{name: b, arrivals_per_day: 2, home: [B], ` + shortStay + `}]}`, nil, true},
	{`{name: Erlang B with cleaning, wards: [{name: A, beds: 10, cleaning_hours: 4}], streams: [
		{name: a, arrivals_per_day: 8, home: [A], mean_stay_hours: 20, sd_stay_hours: 30, elsewhere_after_hours: 0}]}`, asLossSystem, false},
	// Bekker, Koole and Roubos, "Flexible bed allocations for hospital wards" (2017), Table 2.
	{`{name: Bekker's pool, wards: [{name: A, beds: 32}], streams: [
		{name: a, arrivals_per_day: 20, home: [A], ` + lossKeys + `}, {name: b, arrivals_per_day: 8, home: [A], ` + lossKeys + `}]}`, asLossSystem, false},
	{`{name: Bekker's last bed, wards: [{name: A, beds: 32, reserved_beds: 1}], streams: [
		{name: a, arrivals_per_day: 20, overflow: [A], ` + lossKeys + `}, {name: b, arrivals_per_day: 8, home: [A], ` + lossKeys + `}]}`, asLossSystem, false},
	// The validation case of RelSys (areenberg/RelSys), at a utilization of 0.7.
	{`{name: RelSys, wards: [{name: A, beds: 3}, {name: B, beds: 3}], streams: [
		{name: a, arrivals_per_day: 2.1, home: [A], overflow: [B], ` + lossKeys + `}, {name: b, arrivals_per_day: 2.1, home: [B], overflow: [A], ` + lossKeys + `}]}`, asLossSystem, false},
	// Every rule binds often here, and fixed stays and limits make events coincide.
	{`{name: every rule, wards: [{name: A, beds: 8, cleaning_hours: 2}, {name: B, beds: 6, reserved_beds: 2}, {name: C, beds: 4, reserved_beds: 1}], streams: [
		{name: a, specialty: s, arrivals_per_day: 3.5, mean_stay_hours: 48, home: [A], overflow: [B, C], overflow_after_hours: 4},
		{name: b, arrivals_per_day: 2, home: [B, C], overflow: [A], overflow_rounds: [8, 24], weekday_discharges: [2,2,2,2,3,1,1], ` + shortStay + `},
		{name: c, specialty: s, arrivals_per_day: 2, mean_stay_hours: 24, sd_stay_hours: 0, home: [C], overflow: [A], overflow_after_hours: 6, elsewhere_after_hours: 6},
		{name: d, arrivals_per_day: 1, mean_stay_hours: 12, overflow: [C, A], overflow_rounds: [8, 15], overflow_after_hours: 1, elsewhere_after_hours: 30}]}`, nil, false},
}

func (k knownHospital) hospital() (scenarios.Hospital, error) {
	scenario, _, err := scenarios.ParseAny("a known hospital", []byte(k.yaml))
	h, _ := scenario.(scenarios.Hospital)
	return h, err
}

func asLossSystem(_ context.Context, h scenarios.Hospital) (scenarios.Performance, error) {
	return direct.LossHospital(h)
}

// solveAsWard solves the note's ward with the stays of a stream.
func solveAsWard(ctx context.Context, s scenarios.HospitalStream, beds int, arrivals float64, hourly analytic.HourlyMethod) (scenarios.Performance, error) {
	w := scenarios.Ward{Beds: beds, ArrivalsPerDay: arrivals, MeanLOSDays: s.MeanLOSDays, DischargeProfile: s.DischargeProfile}
	solution, err := analytic.Solve(ctx, w, analytic.Settings{Hourly: hourly})
	return solution.Performance, err
}

func asOneWard(hourly analytic.HourlyMethod) func(context.Context, scenarios.Hospital) (scenarios.Performance, error) {
	return func(ctx context.Context, h scenarios.Hospital) (scenarios.Performance, error) {
		pooled := h.Pooled()
		return solveAsWard(ctx, h.Streams[0], pooled.Beds, pooled.TotalArrivalsPerDay(), hourly)
	}
}

// asSeparateWards gives each stream's waits, for streams that are listed as their wards are.
func asSeparateWards(ctx context.Context, h scenarios.Hospital) (scenarios.Performance, error) {
	all := scenarios.Performance{Midnight: scenarios.Midnight{SD: math.NaN(), PFull: 1}}
	for i, s := range h.Streams {
		p, err := solveAsWard(ctx, s, h.Wards[i].Beds, s.ArrivalsPerDay, analytic.HourlyExact)
		if err != nil {
			return p, err
		}
		all.Midnight.Mean, all.Midnight.MeanQueue = all.Midnight.Mean+p.Midnight.Mean, all.Midnight.MeanQueue+p.Midnight.MeanQueue
		all.Midnight.PFull *= p.Midnight.PFull
		all.Streams = append(all.Streams, scenarios.StreamWaits{Name: s.Name, Waits: *p.Overall, InBeds: math.NaN()})
	}
	return all, nil
}
