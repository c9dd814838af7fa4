package validate

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

func knownNamed(t *testing.T, name string) (knownHospital, scenarios.Hospital) {
	t.Helper()
	k := knownHospitals[slices.IndexFunc(knownHospitals, func(k knownHospital) bool { return strings.HasPrefix(k.yaml, "{name: "+name+",") })]
	h, err := k.hospital()
	if err != nil {
		t.Fatal(err)
	}
	return k, h
}

func TestLossHospitalsHaveThePublishedValues(t *testing.T) {
	t.Parallel()
	lost := func(stream int) func(scenarios.Performance) float64 {
		return func(p scenarios.Performance) float64 { return p.Streams[stream].PElsewhere }
	}
	full := func(p scenarios.Performance) float64 { return p.Wards[0].PFull }
	for _, c := range []struct {
		name            string
		rate            float64 // of each stream, if it is not the known hospital's
		of              func(scenarios.Performance) float64
		want, lastDigit float64
	}{
		{"Erlang B with cleaning", 0, lost(0), 0.121661, 1e-6}, {"Bekker's pool", 0, lost(1), 0.0665, 1e-4},
		{"Bekker's last bed", 0, lost(0), 0.0997, 1e-4}, {"Bekker's last bed", 0, lost(1), 0.0199, 1e-4},
		{"RelSys", 1.5, full, 0.16964, 1e-5}, {"RelSys", 0, full, 0.29872, 1e-5}, {"RelSys", 2.7, full, 0.41244, 1e-5},
	} {
		_, h := knownNamed(t, c.name)
		for i := 0; c.rate > 0 && i < len(h.Streams); i++ {
			h.Streams[i].ArrivalsPerDay = c.rate
		}
		p, err := direct.LossHospital(h)
		if got := c.of(p); err != nil || !(math.Abs(got-c.want) <= c.lastDigit/2) {
			t.Errorf("%s: got %v and %v, want %v", c.name, got, err, c.want)
		}
	}
}

// failedOn gives the checks that fail on one known hospital.
func failedOn(t *testing.T, h hospitalHarness, name string) (failed string) {
	t.Helper()
	k, _ := knownNamed(t, name)
	v := hospitalValidation{hospitalHarness: h, falseAlarmRate: hospitalsFalseAlarmRate / float64(len(knownHospitals)), settings: Settings{Seed: 1}}
	if err := v.takeKnown(t.Context(), k); err != nil {
		t.Fatal(err)
	}
	v.simulated, v.traced = v.simulated/3, v.traced/5 // the faults here are large enough
	if err := v.run(t.Context()); err != nil {
		t.Fatal(err)
	}
	for _, c := range (Report{Checks: v.Checks}).Failures() {
		failed += c.Name + "\n"
	}
	return failed
}

func TestASimulatorThatMisreadsARuleFails(t *testing.T) {
	t.Parallel()
	type hospital = scenarios.Hospital
	for _, c := range []struct {
		name, check string
		misread     func(h *hospital)
	}{
		{"every rule", "", func(*hospital) {}},
		{"every rule", "never too many", func(h *hospital) { h.Wards[0].CleaningHours = 1.99 }},
		{"every rule", "none idle", func(h *hospital) { h.Wards[2].CleaningHours = 0.01 }},
		{"every rule", "reserves are kept", func(h *hospital) { h.Wards[1].ReservedBeds-- }},
		{"every rule", "wards by preference", func(h *hospital) { slices.Reverse(h.Streams[1].Home) }},
		{"every rule", "wards by preference", func(h *hospital) { slices.Reverse(h.Streams[3].Overflow) }},
		{"every rule", "overflow only when allowed", func(h *hospital) { h.Streams[0].OverflowAfterHours = 3.99 }},
		{"every rule", "overflow only when allowed", func(h *hospital) { h.Streams[1].OverflowRounds = []int{9, 24} }},
		{"every rule", "none idle", func(h *hospital) { h.Streams[2].OverflowAfterHours = 6.01 }},
		{"every rule", "placed elsewhere on time", func(h *hospital) { h.Streams[3].ElsewhereAfterHours = new(29.0) }},
		{"every rule", "own patients first", func(h *hospital) { h.Streams[2].Home, h.Streams[2].Overflow = []string{"C", "A"}, nil }},
		{"every rule", "arrivals: rate", func(h *hospital) { h.Streams[0].ArrivalsPerDay *= 0.85 }},
		{"every ward as home", "known answer", func(h *hospital) { h.Streams[1].Home = h.Streams[1].Home[:1] }},
		{"no overflow", "known answer", func(h *hospital) { h.Streams[1].Overflow = []string{"A"} }},
		{"pooling at midnight", "known answer", func(h *hospital) { h.Wards[1].ReservedBeds = 2 }},
		{"one way with a reserve", "vs exact", func(h *hospital) { h.Wards[1].ReservedBeds = 1 }},
		{"Erlang B with cleaning", "known answer", func(h *hospital) { h.Wards[0].CleaningHours = 2 }},
		{"Bekker's pool", "known answer", func(h *hospital) { h.Wards[0].Beds += 2 }},
		{"Bekker's last bed", "known answer", func(h *hospital) { h.Wards[0].ReservedBeds = 0 }},
		{"RelSys", "known answer", func(h *hospital) { h.Streams[0].Overflow = nil }},
	} {
		faulty := hospitalProduct
		faulty.simulate = func(ctx context.Context, h hospital, s sim.Settings) (sim.Result, error) {
			h = h.Clone()
			c.misread(&h)
			return sim.RunHospital(ctx, h, s)
		}
		if failed := failedOn(t, faulty, c.name); !strings.Contains(failed, c.check) || c.check == "" && failed != "" {
			t.Errorf("%s: want %q to fail, got:\n%s", c.name, c.check, failed)
		}
	}
}

func TestAMiscountedHospitalFails(t *testing.T) {
	t.Parallel()
	for i, number := range []func(p *scenarios.Performance) *float64{
		func(p *scenarios.Performance) *float64 { return &p.Midnight.MeanQueue },
		func(p *scenarios.Performance) *float64 { return &p.Overall.POverflow },
		func(p *scenarios.Performance) *float64 { return &p.Wards[0].PFull },
		func(p *scenarios.Performance) *float64 { return &p.Streams[0].Outliers },
		func(p *scenarios.Performance) *float64 { return &p.Specialties[0].WaitHours },
		func(p *scenarios.Performance) *float64 { return &p.Placements[1].InBeds },
	} {
		faulty := hospitalProduct
		faulty.simulate = func(ctx context.Context, h scenarios.Hospital, s sim.Settings) (sim.Result, error) {
			r, err := sim.RunHospital(ctx, h, s)
			*number(&r.Estimate) *= 1.1
			return r, err
		}
		if failed := failedOn(t, faulty, "every rule"); failed != "every rule: trace, reported measures\n" {
			t.Errorf("number %d: these failed:\n%s", i, failed)
		}
	}
}

func TestAWrongHospitalSolverFails(t *testing.T) {
	t.Parallel()
	faulty := hospitalProduct
	faulty.solve = func(ctx context.Context, h scenarios.Hospital, s analytic.Settings) (analytic.Solution, error) {
		h = h.Clone()
		h.Streams[0].ArrivalsPerDay *= 1.0001
		return analytic.SolveHospital(ctx, h, s)
	}
	if failed := failedOn(t, faulty, "pooling at midnight"); failed != "pooling at midnight: exact vs the known answer\n" {
		t.Errorf("these failed:\n%s", failed)
	}
}
