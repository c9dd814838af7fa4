package validate

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/theorem"
)

func convergeWith(t *testing.T, s ConvergeSettings, engines theorem.Engines) Convergence {
	t.Helper()
	c, err := converge(t.Context(), s, engines)
	if err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
	return c
}

func failedOnLadder(c Convergence) []string {
	var names []string
	for _, check := range c.Checks {
		if !check.Passed {
			names = append(names, check.Name)
		}
	}
	return names
}

func wantLadderPasses(t *testing.T, c Convergence) {
	t.Helper()
	for _, check := range c.Checks {
		if !check.Passed || !c.Passed {
			t.Errorf("%+v: %+v", c.Settings, check)
		}
	}
}

// remembered holds what the caching engines have worked out, for all tests.
var remembered sync.Map

// cachingEngines are the product's, but solve nothing twice.
func cachingEngines() theorem.Engines {
	engines := theorem.RealEngines()
	engines.Transient = func(ctx context.Context, w scenarios.Ward, start, horizon int) ([]scenarios.Law, error) {
		return remember(fmt.Sprint(w, start, horizon), func() ([]scenarios.Law, error) { return analytic.Transient(ctx, w, start, horizon) })
	}
	engines.Maximum = func(ctx context.Context, w scenarios.Ward, start, horizon, level int) (float64, error) {
		return remember(fmt.Sprint(w, start, horizon, level), func() (float64, error) { return analytic.TransientMaximum(ctx, w, start, horizon, level) })
	}
	engines.Solve = func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
		return remember(fmt.Sprint(w, s.Method), func() (analytic.Solution, error) { return analytic.Solve(ctx, w, s) })
	}
	return engines
}

func remember[T any](key string, work func() (T, error)) (T, error) {
	if value, ok := remembered.Load(key); ok {
		return value.(T), nil
	}
	value, err := work()
	if err == nil {
		remembered.Store(key, value)
	}
	return value, err
}

func TestDefaultLadderPassesAndMatchesTheReference(t *testing.T) {
	t.Parallel()
	const referenceError = 1e-6
	var reference struct {
		Rows []struct {
			Beds, Day int
			Distance  float64 `json:"exact_distance"`
		}
	}
	data, err := os.ReadFile("../testdata/reference/theorem1.json")
	if err = errors.Join(err, json.Unmarshal(data, &reference)); err != nil || len(reference.Rows) == 0 {
		t.Fatal("no reference rows:", err)
	}
	c := convergeWith(t, ConvergeSettings{}, cachingEngines())
	wantLadderPasses(t, c)
	if c.Warnings != nil {
		t.Errorf("the defaults warn: %q", c.Warnings)
	}
	for _, want := range reference.Rows {
		i := slices.IndexFunc(c.Rows, func(r Row) bool { return r.Beds == want.Beds && r.Day == want.Day })
		if i < 0 || math.Abs(c.Rows[i].ExactDistance-want.Distance) > referenceError {
			t.Errorf("no row is %+v", want)
		}
	}
	for _, row := range c.Rows {
		if math.Abs(row.SimulatedDistance-row.ExactDistance) > row.NoiseFloor {
			t.Errorf("the distances differ by more than the noise floor: %+v", row)
		}
	}
}

func TestWrongLimitsFailAndRoundedOnesPass(t *testing.T) {
	t.Parallel()
	engines := cachingEngines()
	for _, share := range []float64{-0.1, -0.02, 0.02, 0.1} {
		for _, plant := range []func(float64, *ConvergeSettings, *theorem.Engines){wrongDrift(1), wrongVariance(1)} {
			s := ConvergeSettings{Replications: 1000}
			plant(share, &s, &engines)
			if c := convergeWith(t, s, engines); c.Passed {
				t.Errorf("%+v passed, %v off", c.Limit, share)
			}
		}
	}
	for _, s := range []ConvergeSettings{
		{LimitDrift: new(-0.1887), LimitVariance: new(0.3418)},
		{LimitDrift: new(-0.18868), LimitVariance: new(0.34176)},
		{LimitDrift: new(-0.1887), LimitVariance: new(0.3418), Beds: []int{65536, 262144}, Horizon: 3},
		{LimitDrift: new(-0.1000), Ladder: scenarios.QED{Beta: 1.00049, MeanLOSDays: 10}, Beds: []int{256, 4096}}, // the worst rounding
	} {
		s.Replications = 1000
		wantLadderPasses(t, convergeWith(t, s, engines))
	}
}

func TestOddLaddersPass(t *testing.T) {
	t.Parallel()
	short := []int{16, 64, 256, 1024}
	for name, s := range map[string]ConvergeSettings{
		"stay of one day":    {Ladder: scenarios.QED{MeanLOSDays: 1}, Beds: short},
		"long stay":          {Ladder: scenarios.QED{MeanLOSDays: 400}, Beds: short},
		"hardly any slack":   {Ladder: scenarios.QED{Beta: 0.01}, Beds: short},
		"hardly any load":    {Ladder: scenarios.QED{Beta: 3.99, MeanLOSDays: 1}, Beds: short},
		"start off lattice":  {Ladder: scenarios.QED{Start: 0.37}, Beds: short},
		"start nearly empty": {Ladder: scenarios.QED{Start: -3.9}, Beds: short},
		"start far above":    {Ladder: scenarios.QED{Start: 50}, Beds: short},
		"one day":            {Horizon: 1, Beds: short},
		"long horizon":       {Horizon: 100, Beds: short, Replications: 500},
		"unsorted":           {Beds: []int{500, 18, 66, 18}, Ladder: scenarios.QED{Start: -0.5}},
		"tiny wards":         {Beds: []int{1, 2, 3}, Ladder: scenarios.QED{Beta: 0.5}},
		"many replications":  {Beds: []int{4, 16}, Horizon: 3, Replications: 2_000_000},
		"one replication":    {Beds: short, Replications: 1},
		"coin-toss":          {Mode: sim.CoinToss},
		"original":           {Mode: sim.Original, Ladder: scenarios.QED{Start: 1}},
		"original, one day":  {Mode: sim.Original, Ladder: scenarios.QED{MeanLOSDays: 1}, Beds: short},
		"events":             {Mode: sim.Events, Ladder: scenarios.QED{Start: 1}, Beds: short[:3]},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if s.Replications == 0 {
				s.Replications = 10_000
			}
			wantLadderPasses(t, convergeWith(t, s, cachingEngines()))
		})
	}
}

func TestLadderSaysWhatItCannotJudge(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		settings        ConvergeSettings
		warning, absent string
	}{
		{ConvergeSettings{Beds: []int{256}}, "not judged: rate", "rate of the daily laws"},
		{ConvergeSettings{Beds: []int{100, 101, 102}}, "not judged: rate", "rate of the daily laws"},
		{ConvergeSettings{Beds: []int{64}, Stationary: true}, "stationary diffusion", "stationary diffusion"},
		{ConvergeSettings{Beds: []int{64, 1024}}, "two rungs", ""},
		{ConvergeSettings{Beds: []int{16, 64}, Horizon: 1}, "not judged: independence", "step correlation"},
		{ConvergeSettings{Beds: []int{16}}, "exact maximum", "exact maximum"},
		{ConvergeSettings{Beds: []int{16, 64}, Replications: 2}, "only gross errors", "simulated daily laws"},
	} {
		if c.settings.Replications == 0 {
			c.settings.Replications = fewestPaths
		}
		got := convergeWith(t, c.settings, cachingEngines())
		wantLadderPasses(t, got)
		if !strings.Contains(strings.Join(got.Warnings, "\n"), c.warning) {
			t.Errorf("%+v: warnings %q lack %q", c.settings, got.Warnings, c.warning)
		}
		if slices.ContainsFunc(got.Checks, func(check Check) bool { return check.Name == c.absent }) {
			t.Errorf("%+v: %q is judged", c.settings, c.absent)
		}
		if math.IsNaN(got.Slope) != (len(c.settings.Beds) == 1) {
			t.Errorf("%+v: slope %v", c.settings, got.Slope)
		}
	}
}

func TestSteadyStatesConvergeButTheClosedFormsStall(t *testing.T) {
	t.Parallel()
	c := convergeWith(t, ConvergeSettings{Stationary: true, Beds: []int{256, 1024, 4096}, Replications: 100}, cachingEngines())
	wantLadderPasses(t, c)
	// An independent solver gave 0.052/√N and about 0.015 and 0.0018, to these digits, and 0.028/N
	// for a second-order diffusion whose step has one Edgeworth term.
	want := map[analytic.Method][2]float64{
		analytic.Diffusion: {0.051 / 64, 0.053 / 64}, analytic.Projection: {0.051 / 64, 0.053 / 64}, analytic.Formula: {0.014, 0.016},
		analytic.Balanced: {0.0017, 0.0019}, analytic.SecondOrder: {0.014 / 4096, 0.028 / 4096},
	}
	if len(c.Stationary) != len(want) {
		t.Fatalf("got %+v", c.Stationary)
	}
	for _, trend := range c.Stationary {
		if d, between := trend.Distances[2], want[trend.Method]; d < between[0] || d > between[1] {
			t.Errorf("%s is %v from the exact law, want %v", trend.Method, d, between)
		}
	}
}

func TestLadderDependsOnTheSeedAlone(t *testing.T) {
	t.Parallel()
	run := func(seed uint64, workers int) Convergence {
		c := convergeWith(t, ConvergeSettings{Beds: []int{16, 64}, Replications: 5000, Seed: seed, Workers: workers}, theorem.RealEngines())
		c.Settings = ConvergeSettings{}
		return c
	}
	first := run(0, 1)
	if diff := cmp.Diff(first, run(0, 3)); diff != "" {
		t.Errorf("the workers changed the result:\n%s", diff)
	}
	if slices.Equal(first.Rows, run(1, 1).Rows) {
		t.Error("the seed changed nothing")
	}
}

func TestLadderReportsProgressAndStops(t *testing.T) {
	t.Parallel()
	var shares []float64
	s := ConvergeSettings{Beds: []int{16, 64, 256}, Replications: 5000, Progress: func(done float64) { shares = append(shares, done) }}
	convergeWith(t, s, cachingEngines())
	if len(shares) < len(s.Beds) || !slices.IsSorted(shares) || shares[0] < 0 || shares[len(shares)-1] != 1 {
		t.Errorf("progress went %v", shares)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s.Replications, s.Progress = maxReplications, func(float64) { cancel() }
	if _, err := Converge(ctx, s); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gave %v", err)
	}
}
