package sizing

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// falseAlarm is the chance that one statistical test here fails a correct product.
const falseAlarm = 1e-4

func compare(t *testing.T, variants []whatif.Variant, s Settings) Comparison {
	t.Helper()
	c, err := Compare(t.Context(), variants, s)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func statuses(c Comparison) []Status {
	var all []Status
	for _, row := range c.Rows {
		all = append(all, row.Status)
	}
	return all
}

func TestExactDifferencesAreThoseOfTheSolver(t *testing.T) {
	t.Parallel()
	w, threshold := smallWard(), 2.5
	w.WeekdayArrivals = []float64{1, 1, 1, 1, 1, 0.5, 0}
	c := compare(t, variantsOf(t, whatif.Changes{AddBeds: []int{2}}, w), Settings{WaitThresholdHours: &threshold})
	var over [2]float64
	for i, beds := range []int{8, 10} {
		w.Beds = beds
		solution, err := analytic.Solve(t.Context(), w, analytic.Settings{WaitThresholdHours: &threshold})
		if err != nil {
			t.Fatal(err)
		}
		over[i] = solution.Overall.PWaitOver
	}
	if got, want := c.Differences(c.Rows[1])[measure.PWaitOver], (Estimate{Value: over[1] - over[0]}); c.Method != Exact || got != want {
		t.Errorf("got %v by %s, want %v", got, c.Method, want)
	}
}

func TestWardsWithoutMeasuresDoNotStopTheRest(t *testing.T) {
	t.Parallel()
	w := smallWard()
	w.Beds, w.ArrivalsPerDay = 5, 2-1e-11
	for _, w := range []scenarios.Ward{w, spelledOut(w)} {
		c := compare(t, variantsOf(t, whatif.Changes{AddBeds: []int{1, 3, -1, 4}}, w), Settings{Days: 100_000})
		if diff := cmp.Diff([]Status{Overloaded, OutOfReach, Computed, Overloaded, Computed}, statuses(c)); diff != "" {
			t.Fatal(diff)
		}
		if c.Reference != 2 || !(c.Differences(c.Rows[4])[measure.WaitHours].Value < 0) || !math.IsNaN(c.Differences(c.Rows[0])[measure.WaitHours].Value) {
			t.Errorf("by %s: reference %d, rows %+v", c.Method, c.Reference, c.Rows)
		}
		if c = compare(t, variantsOf(t, whatif.Changes{AddBeds: []int{-1}}, w), Settings{}); c.Reference != -1 {
			t.Errorf("by %s: reference %d among overloaded wards", c.Method, c.Reference)
		}
	}
}

func TestOneWardThatNeedsSimulationHasAllSimulatedAlike(t *testing.T) {
	t.Parallel()
	variants := variantsOf(t, whatif.Changes{}, smallWard(), smallWard().WithLOSWeights([]float64{0, 0, 1}))
	c := compare(t, variants, Settings{Days: 100_000, Workers: 1})
	if c.Method != Simulation || c.Why != "exact cannot honour los_weights" || c.Rows[0].Days != 100_000 || c.Rows[1].Days != 100_000 {
		t.Errorf("got %+v with %d and %d days", c.Basis, c.Rows[0].Days, c.Rows[1].Days)
	}
	if d := c.Differences(c.Rows[1])[measure.WaitHours]; !(d.Value+d.HalfWidth < 0) {
		t.Errorf("fixed stays should wait less than geometric ones, but the difference is %v", d)
	}
	again := compare(t, variants, Settings{Days: 100_000, Workers: 3})
	if diff := cmp.Diff(c, again, cmp.AllowUnexported(Outcome{}, looks{}, runLengths{}), cmpopts.EquateNaNs()); diff != "" {
		t.Errorf("workers changed the result: %s", diff)
	}
	if _, err := Compare(t.Context(), variants, Settings{Method: Exact}); err == nil || !strings.Contains(err.Error(), "use method simulation") {
		t.Errorf("exact with los_weights: got %v", err)
	}
}

func TestIntervalsOfDifferencesCoverTheExactOnes(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	const seeds, days = 200, 42_000
	changes := whatif.Changes{AddBeds: []int{1}, ShiftHours: []float64{-2}, DemandPercent: []float64{-5}, StayDays: []float64{-0.25}}
	variants := variantsOf(t, changes, smallWard())
	solved := compare(t, variants, Settings{})
	exact := lists.Map(solved.Rows, solved.Differences)
	covered := make([]map[*measure.Measure]float64, len(variants))
	for i := range covered {
		covered[i] = map[*measure.Measure]float64{}
	}
	for seed := range uint64(seeds) {
		c := compare(t, variants, Settings{Method: Simulation, Days: days, Seed: seed})
		for i, row := range c.Rows {
			for m, d := range c.Differences(row) {
				if math.Abs(d.Value-exact[i][m].Value) <= d.HalfWidth {
					covered[i][m]++
				}
			}
		}
	}
	law, tail := distuv.Binomial{N: seeds, P: confidence}, falseAlarm/2/float64(len(variants)*len(Measures))
	for i, v := range variants {
		for _, m := range Measures {
			n := covered[i][m]
			if !sameByDesign(m, v.Ward, smallWard()) && (law.CDF(n) < tail || law.Survival(n-1) < tail) {
				t.Errorf("%s: %s was covered for %v of %d seeds", v.Label, m.Key, n, seeds)
			}
		}
	}
}

func TestPairingNarrowsTheIntervalAndControlVariatesNarrowItMore(t *testing.T) {
	t.Parallel()
	changes := whatif.Changes{AddBeds: []int{1}, ShiftHours: []float64{-2}, DemandPercent: []float64{-1}, StayDays: []float64{-0.1}}
	variants := variantsOf(t, changes, spelledOut(scenarios.Presets()[1]))
	c, controlled := compare(t, variants, Settings{Days: 200_000, Estimator: sim.Plain}), compare(t, variants, Settings{Days: 200_000})
	// Without shared numbers the squared ratio would be near F, with 63 degrees of freedom or more on each side.
	most := math.Sqrt(distuv.F{D1: 63, D2: 63}.Quantile(falseAlarm))
	for i, row := range c.Rows[1:] {
		if plain, got := c.Differences(row)[measure.WaitHours], controlled.Differences(controlled.Rows[i+1])[measure.WaitHours]; !(got.HalfWidth < plain.HalfWidth) {
			t.Errorf("%s: control variates turn %v into %v", row.Label, plain, got)
		}
		ratio := c.Differences(row)[measure.WaitHours].HalfWidth / math.Hypot(row.Estimates[measure.WaitHours].HalfWidth, c.Rows[0].Estimates[measure.WaitHours].HalfWidth)
		t.Logf("%s: %.2f of the unpaired half-width", row.Label, ratio)
		if !(ratio < most) {
			t.Errorf("%s: the half-width is %.2f of that of independent runs, and should be under %.2f", row.Label, ratio, most)
		}
	}
}

func TestNoIntervalIsGivenWithoutEvidence(t *testing.T) {
	t.Parallel()
	empty := smallWard()
	empty.Beds = 40
	for name, c := range map[string]Comparison{
		"nobody waits": compare(t, variantsOf(t, whatif.Changes{AddBeds: []int{1}}, empty), Settings{Method: Simulation, Days: 50_000}),
		"short run":    compare(t, variantsOf(t, whatif.Changes{AddBeds: []int{1}}, smallWard()), Settings{Method: Simulation, Days: 500}),
	} {
		if d := c.Differences(c.Rows[1])[measure.WaitHours]; math.IsNaN(d.Value) || !math.IsNaN(d.HalfWidth) {
			t.Errorf("%s: got %v", name, d)
		}
	}
}

func TestACancelledContextIsAnErrorAndNotARow(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range Methods() {
		_, err := Compare(ctx, variantsOf(t, whatif.Changes{}, smallWard()), Settings{Method: method})
		_, err2 := Capacity(ctx, smallWard(), []Target{{measure.PWait, 0.1}}, Settings{Method: method})
		if !errors.Is(err, context.Canceled) || !errors.Is(err2, context.Canceled) {
			t.Errorf("%s: got %v and %v", method, err, err2)
		}
	}
}

func TestSimulationTakesOverFromExactOnlyIfItLosesNoWard(t *testing.T) {
	t.Parallel()
	easy, slow := smallWard(), smallWard()
	slow.ArrivalsPerDay = 2.66666
	for want, cases := range map[bool][][]Outcome{
		true: {{{Ward: easy, Status: Computed}, {Ward: easy, Status: OutOfReach}, {Ward: slow, Status: OutOfReach}}},
		false: {
			{{Ward: easy, Status: Computed}, {Ward: slow, Status: OutOfReach}},
			{{Ward: easy, Status: OutOfReach}, {Ward: slow, Status: Computed}},
		},
	} {
		for i, solved := range cases {
			if got := simulationDoesBetter(solved, Settings{}); got != want {
				t.Errorf("case %d of those that should be %v", i, want)
			}
		}
	}
}

// Rotating either profile would make some of these waits longer, or no shorter.
func TestEarlierDischargesAlwaysShortenTheWait(t *testing.T) {
	t.Parallel()
	night := make([]float64, scenarios.HoursPerDay)
	night[1], night[22] = 3, 1
	for _, profile := range [][]float64{nil, night} {
		w := smallWard()
		w.DischargeProfile = profile
		rows := compare(t, variantsOf(t, whatif.Changes{ShiftHours: []float64{-0.5, -2, -6}}, w), Settings{}).Rows
		for i, row := range rows[1:] {
			if row.Estimates[measure.WaitHours].Value >= rows[i].Estimates[measure.WaitHours].Value {
				t.Errorf("%s waits %v, after %v", row.Label, row.Estimates[measure.WaitHours], rows[i].Estimates[measure.WaitHours])
			}
		}
	}
}
