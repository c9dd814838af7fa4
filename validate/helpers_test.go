package validate

import (
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// solved holds each solution that a test has asked for, encoded.
var solved sync.Map

// solveOnce is analytic.Solve, done once for all the tests. Each caller gets a copy to spoil.
func solveOnce(ctx context.Context, w scenarios.Ward, s analytic.Settings) (solution analytic.Solution, err error) {
	key, err := json.Marshal([]any{w, s.Method, s.Hourly, s.WaitThresholdHours})
	if err != nil {
		return analytic.Solve(ctx, w, s)
	}
	once, _ := solved.LoadOrStore(string(key), sync.OnceValues(func() ([]byte, error) {
		fresh, err := analytic.Solve(context.WithoutCancel(ctx), w, s)
		if err != nil {
			return nil, err
		}
		var data bytes.Buffer
		err = gob.NewEncoder(&data).Encode(fresh)
		return data.Bytes(), err
	}))
	data, err := once.(func() ([]byte, error))()
	if err == nil {
		err = gob.NewDecoder(bytes.NewReader(data)).Decode(&solution)
	}
	return solution, err
}

// unaudited is the product with only the comparisons of whole runs, which are quick.
var unaudited = harness{simulate: sim.Run, solve: solveOnce, effort: effort{checksOnly: true}}

// withGaps works out the approximations' hours too.
var withGaps = harness{simulate: sim.Run, solve: solveOnce}

type (
	simulateFunc = func(context.Context, scenarios.Ward, sim.Settings) (sim.Result, error)
	solveFunc    = func(context.Context, scenarios.Ward, analytic.Settings) (analytic.Solution, error)
)

func simulating(simulate simulateFunc) harness {
	return harness{simulate: simulate, solve: solveOnce, effort: unaudited.effort}
}

func solving(solve solveFunc) harness {
	return harness{simulate: sim.Run, solve: solve, effort: unaudited.effort}
}

func (h harness) on(t testing.TB, s Settings, wards ...scenarios.Ward) Report {
	t.Helper()
	report, err := h.wards(t.Context(), wards, s)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// dayByDay leaves out mode events, whose warm-ups are most of a short run's work. The
// other modes' checks keep their limits.
func (h harness) dayByDay(t testing.TB, s Settings, w scenarios.Ward) Report {
	t.Helper()
	v := h.newValidation(w, s)
	if err := v.planRuns(t.Context()); err != nil {
		t.Fatal(err)
	}
	all := len(v.runs)
	v.runs = slices.DeleteFunc(v.runs, func(run sim.Settings) bool { return run.Mode == sim.Events })
	return h.finish(t, v, wardsFalseAlarmRate*float64(len(v.runs))/float64(all))
}

// finish runs a validation as far as it has been planned.
func (h harness) finish(t testing.TB, v *validation, falseAlarmRate float64) (report Report) {
	t.Helper()
	wards, err := h.runAll(t.Context(), []*validation{v}, falseAlarmRate, v.settings)
	if err != nil {
		t.Fatal(err)
	}
	report.add(wards[0])
	return report
}

func presetNamed(t testing.TB, name string) scenarios.Ward {
	t.Helper()
	w, ok := scenarios.Preset(name)
	if !ok {
		t.Fatalf("no preset %s", name)
	}
	return w
}

func failedNames(r Report) (names []string) {
	for _, c := range r.Failures() {
		names = append(names, c.Name)
	}
	return names
}

func anyContains(texts []string, part string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, part) })
}
