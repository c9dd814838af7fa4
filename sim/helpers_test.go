package sim

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/simtest"
)

func preset(t testing.TB, name string) scenarios.Ward {
	t.Helper()
	w, ok := scenarios.Preset(name)
	if !ok {
		t.Fatalf("no preset %s", name)
	}
	return w
}

// smallWard is often full and mixes fast.
func smallWard() scenarios.Ward {
	w := scenarios.Presets()[0]
	w.Beds, w.ArrivalsPerDay, w.MeanLOSDays = 6, 2.2, 2
	return w
}

func mustRun(t testing.TB, w scenarios.Ward, s Settings) Result {
	t.Helper()
	r, err := Run(t.Context(), w, s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// midnightsOf is mustRun without the waits. The counts are the very same, and the
// day-by-day engine is spared the times of day, which are most of its work.
func midnightsOf(t testing.TB, w scenarios.Ward, s Settings) Result {
	t.Helper()
	m := mustModel(t, w, s.Mode)
	m.followsPatients = false
	r, err := m.run(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// printed shows every digit of a result, and makes NaN equal to NaN.
func printed(r Result) string {
	text := fmt.Sprintln(r.Mode, r.Seed, r.Days, r.Patients, r.Warmup, r.Replications, r.DaysNeeded, r.Warnings)
	var add func(scenarios.Performance)
	add = func(p scenarios.Performance) {
		text += fmt.Sprintln(p.Midnight, p.Hourly, p.Overall)
		for _, day := range p.Weekdays {
			add(day)
		}
	}
	add(r.Estimate)
	add(r.HalfWidth)
	add(r.Batches[len(r.Batches)-1])
	return text
}

// numbers names every measure of a Performance but its law.
func numbers(p scenarios.Performance) map[string]float64 {
	m := p.Midnight
	all := map[string]float64{"mean": m.Mean, "sd": m.SD, "mean_queue": m.MeanQueue, "p_full": m.PFull}
	addWaits := func(when string, w scenarios.Waits) {
		all["p_wait"+when], all["wait_hours"+when], all["p_wait_over"+when] = w.PWait, w.WaitHours, w.PWaitOver
	}
	for _, h := range p.Hourly {
		when := fmt.Sprint(" at ", h.Hour)
		all["queue"+when] = h.Queue
		addWaits(when, h.Waits)
	}
	if p.Overall != nil {
		addWaits("", *p.Overall)
	}
	return all
}

// chanceWidths is how many half-widths from 64 batches an estimate may be out by chance.
var chanceWidths = func() float64 {
	student := distuv.StudentsT{Sigma: 1, Nu: output.UsualBatches - 1}
	return student.Quantile(1-simtest.FalseAlarm/2) / student.Quantile(0.975)
}()

// expectNear fails if an estimate from 64 batches is further from the truth than chance allows.
func expectNear(t *testing.T, name string, estimate, halfWidth, want float64) {
	t.Helper()
	if !(math.Abs(estimate-want) <= chanceWidths*halfWidth) {
		t.Errorf("%s is %v ± %v, want %v", name, estimate, halfWidth, want)
	}
}

func mustModel(t testing.TB, w scenarios.Ward, mode Mode) *model {
	t.Helper()
	m, err := newModel(w, Settings{Mode: mode})
	if err != nil {
		t.Fatal(err)
	}
	return m
}
