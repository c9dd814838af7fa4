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
	if s.Hourly == analytic.HourlyNone {
		s.WaitThresholdHours = nil // so that runs with other thresholds share the law
	}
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

// solveExactHours leaves out the normal hours, which only gaps and definitions look at.
func solveExactHours(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
	if s.Hourly == analytic.HourlyNormal {
		s.Hourly = analytic.HourlyNone
	}
	return solveOnce(ctx, w, s)
}

// quickSteps are the comparisons of whole runs.
var quickSteps = []step{
	(*validation).solveAll, (*validation).simulateAll, (*validation).checkIdentities, (*validation).checkApproximations, (*validation).checkPromises,
}

// unaudited is the product with only those.
var unaudited = harness{sim.Run, solveExactHours, quickSteps, effort{checksOnly: true}}

// withGaps works out the approximations' hours too.
var withGaps = harness{simulate: sim.Run, solve: solveOnce, steps: quickSteps}

func simulating(simulate simulator[scenarios.Ward]) harness {
	return harness{simulate, solveExactHours, quickSteps, unaudited.effort}
}

func solving(solve solver[scenarios.Ward]) harness {
	return harness{sim.Run, solve, quickSteps, unaudited.effort}
}

// with adds steps, and the run with ample beds for a ward that has no exact answer.
func (h harness) with(w scenarios.Ward, steps ...step) harness {
	if !solvable(w) {
		h.budget, steps = 1, slices.Insert(steps, 0, (*validation).checkAmpleBeds, (*validation).checkScenario)
	}
	h.steps = slices.Concat(h.steps, steps)
	return h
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
