package validate

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// ratesReference is testdata/reference/rates.json, whose values are good to about 1e-8.
type ratesReference struct {
	Ladders []struct {
		Beta          float64
		SlackExponent float64 `json:"slack_exponent"`
		MeanLOSDays   float64 `json:"mean_los_days"`
		StayExponent  float64 `json:"stay_exponent"`
		Rows          []map[string]any
	}
	Theorem1, Stationary struct{ Rows []map[string]float64 }
}

// ratesError is what the solvers promise of a probability.
const ratesError = 1e-6

func readRates(t *testing.T) (r ratesReference) {
	t.Helper()
	data, err := os.ReadFile("../testdata/reference/rates.json")
	if err = errors.Join(err, json.Unmarshal(data, &r)); err != nil || len(r.Ladders) == 0 || len(r.Theorem1.Rows) == 0 || len(r.Stationary.Rows) == 0 {
		t.Fatal("no reference:", err)
	}
	return r
}

func measureRates(t *testing.T, s RateSettings) RateStudy {
	t.Helper()
	study, err := Rates(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return study
}

func TestRatesMatchTheReference(t *testing.T) {
	t.Parallel()
	for _, l := range readRates(t).Ladders {
		study := measureRates(t, RateSettings{
			Ladder: Ladder{l.Beta, l.SlackExponent, l.MeanLOSDays, l.StayExponent}, Beds: []int{256, 16, 64},
			Methods: []analytic.Method{analytic.Diffusion, analytic.Balanced, analytic.Formula},
		})
		for i, want := range l.Rows {
			got := study.Rows[i]
			if got.Method != want["method"] || math.Abs(got.Ward.ArrivalsPerDay-want["arrivals_per_day"].(float64)) > ratesError || got.Unresolved != nil {
				t.Fatalf("got %+v, want %v", got, want)
			}
			for _, metric := range Metrics() {
				if !(math.Abs(got.Errors[metric]-want[string(metric)].(float64)) <= ratesError) {
					t.Errorf("%s is %v, want %v", metric, got.Errors[metric], want)
				}
			}
		}
	}
}

func TestCorrectedAndLimitDistancesMatchTheReference(t *testing.T) {
	t.Parallel()
	reference := readRates(t)
	c := convergeWith(t, ConvergeSettings{Beds: []int{16, 64, 256, 1024, 4096}, Replications: 100, Stationary: true}, cachingEngines())
	wantLadderPasses(t, c)
	for _, want := range reference.Theorem1.Rows {
		i := slices.IndexFunc(c.Rows, func(r Row) bool { return float64(r.Beds) == want["beds"] && float64(r.Day) == want["day"] })
		if got := c.Rows[i].CorrectedDistance; !(math.Abs(got-want["corrected_distance"]) <= ratesError) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	for i, want := range reference.Stationary.Rows {
		if got := c.LimitDistances[i]; !(math.Abs(got-want["limit_distance"]) <= ratesError) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestALimitThatDriftsAwayHasNoSteadyState(t *testing.T) {
	t.Parallel()
	c := convergeWith(t, ConvergeSettings{Beds: []int{64, 1024}, Replications: 10, Horizon: 1, Stationary: true, LimitDrift: new(0.1)}, cachingEngines())
	if !slices.Equal(c.LimitDistances, []float64{1, 1}) || !slices.Contains(failedOnLadder(c), "interchange of limits") {
		t.Errorf("got %v, and the failures %q", c.LimitDistances, failedOnLadder(c))
	}
}

// mixed gives a share of its mass to the empty ward, which scales every tail by 1 − share.
func mixed(share func(beds float64) float64) NamedSolver {
	return NamedSolver{"mixed", SolverFunc(func(ctx context.Context, w scenarios.Ward) (scenarios.Law, error) {
		exact, err := analytic.Solve(ctx, w, analytic.Settings{Hourly: analytic.HourlyNone})
		law := scenarios.Law{PMF: make([]float64, exact.Midnight.Last()+1)}
		for n := range law.PMF {
			law.PMF[n] = exact.Midnight.At(n) * (1 - share(float64(w.Beds)))
		}
		law.PMF[0] += share(float64(w.Beds))
		return law, err
	})}
}

func TestASlopeIsGivenAndSettledOnlyWhereItIsSeen(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		share   func(beds float64) float64
		rungs   int
		slope   float64
		settled bool
	}{
		"a power":            {func(n float64) float64 { return math.Pow(n, -0.75) }, 4, -0.75, true},
		"a power and a rest": {func(n float64) float64 { return 1/n + 0.004 }, 4, math.NaN(), false},
		"into the noise":     {func(n float64) float64 { return math.Pow(n, -4) }, 2, -4, false},
		"no error":           {func(float64) float64 { return 0 }, 0, math.NaN(), false},
	} {
		study := measureRates(t, RateSettings{Beds: []int{16, 64, 256, 1024}, Solvers: []NamedSolver{mixed(c.share)}})
		got := study.Slopes[slices.Index(Metrics(), PFullError)]
		if len(got.Beds) != c.rungs || got.Settled != c.settled || math.Abs(got.Slope-c.slope) > 1e-4 || math.IsNaN(got.Slope) != (c.rungs == 0) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestATailBeyondAMethodsReachCountsForNoSlope(t *testing.T) {
	t.Parallel()
	study := measureRates(t, RateSettings{Ladder: Ladder{Beta: 0.5, MeanLOSDays: 2}, Beds: []int{256, 2048}, Methods: []analytic.Method{analytic.Diffusion, analytic.Balanced}})
	unresolved := func(row int) bool { return slices.Contains(study.Rows[row].Unresolved, PFullError) }
	if !unresolved(0) || unresolved(1) || !math.IsNaN(study.Rows[3].Errors[PFullError]) {
		t.Errorf("got %+v", study.Rows)
	}
}

func TestABadRungIsRefusedBeforeAnyIsSolved(t *testing.T) {
	t.Parallel()
	never := NamedSolver{"never", SolverFunc(func(context.Context, scenarios.Ward) (scenarios.Law, error) { panic("solved") })}
	for want, s := range map[string]RateSettings{
		"16 beds is unstable":          {Ladder: Ladder{Beta: -1, MeanLOSDays: 2}},
		"64 beds is unstable":          {Ladder: Ladder{Beta: 1, SlackExponent: 10, MeanLOSDays: 2}, Beds: []int{2, 64}},
		"4 beds has no arrivals":       {Ladder: Ladder{Beta: 4, SlackExponent: 1, MeanLOSDays: 2}, Beds: []int{4, 64}},
		"1024 beds is too large":       {Ladder: Ladder{Beta: 1, SlackExponent: 2, MeanLOSDays: 2}},
		"5000000 beds is too large":    {Beds: []int{16, 5_000_000}},
		"1024 beds has a mean stay of": {Ladder: Ladder{Beta: 1, SlackExponent: 0.5, MeanLOSDays: 1, StayExponent: 2}},
		`no method "guess"`:            {Methods: []analytic.Method{"guess"}},
		"given twice":                  {Methods: []analytic.Method{analytic.Formula, analytic.Formula}},
	} {
		s.Solvers = []NamedSolver{never}
		if _, err := Rates(t.Context(), s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASolverMayDeclineARungButNotGiveNonsense(t *testing.T) {
	t.Parallel()
	run := func(law scenarios.Law, err error) (RateStudy, error) {
		solver := SolverFunc(func(context.Context, scenarios.Ward) (scenarios.Law, error) { return law, err })
		return Rates(t.Context(), RateSettings{Beds: []int{16}, Solvers: []NamedSolver{{"theirs", solver}}})
	}
	if study, err := run(scenarios.Law{}, errors.ErrUnsupported); err != nil || len(study.Warnings) != 1 || !math.IsNaN(study.Rows[0].Errors[Kolmogorov]) {
		t.Errorf("got %+v, %v", study, err)
	}
	if _, err := run(scenarios.Law{PMF: []float64{0.5}}, nil); err == nil || !strings.Contains(err.Error(), "16 beds: theirs: its answer is not a law") {
		t.Errorf("got %v", err)
	}
}
