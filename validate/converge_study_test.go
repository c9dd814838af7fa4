package validate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/theorem"
)

// ladderAlarms records how runs of a correct product fared.
type ladderAlarms struct {
	names            []string // of the checks, in their order
	runs, failedRuns int
	judged, failed   map[string]int
	closest          map[string]float64 // the largest share of its limit that a check used, on the rung shown
}

func newLadderAlarms() *ladderAlarms {
	return &ladderAlarms{judged: map[string]int{}, failed: map[string]int{}, closest: map[string]float64{}}
}

func (a *ladderAlarms) add(t *testing.T, c Convergence) {
	t.Helper()
	if a.runs++; !c.Passed {
		a.failedRuns++
		t.Logf("%+v failed %q", c.Settings, failedOnLadder(c))
	}
	for _, check := range c.Checks {
		if a.judged[check.Name]++; a.judged[check.Name] == 1 {
			a.names = append(a.names, check.Name)
		}
		if !check.Passed {
			a.failed[check.Name]++
		}
		share := check.Value / check.Limit
		for _, rate := range stationaryRates {
			if check.Name == "stationary "+string(rate.method) { // a slope, whose limit is the rate plus a tolerance
				share = (check.Value - rate.slope) / (check.Limit - rate.slope)
			}
		}
		if share > a.closest[check.Name] {
			a.closest[check.Name] = share
		}
	}
}

// withinBudget allows as many failed runs as a false-alarm rate of convergeAlpha
// exceeds in under 1 study in 1,000, by Poisson's law.
func (a *ladderAlarms) withinBudget(t *testing.T) {
	t.Helper()
	const studyAlarm = 1e-3
	expected := distuv.Poisson{Lambda: convergeAlpha * float64(a.runs)}
	if a.failedRuns > 0 && expected.Survival(float64(a.failedRuns-1)) < studyAlarm {
		t.Errorf("%d of %d runs of a correct product failed", a.failedRuns, a.runs)
	}
}

func ladderOverSeeds(t *testing.T, s ConvergeSettings, seeds uint64) *ladderAlarms {
	t.Helper()
	alarms, engines := newLadderAlarms(), cachingEngines()
	for s.Seed = range seeds {
		alarms.add(t, convergeWith(t, s, engines))
	}
	alarms.withinBudget(t)
	return alarms
}

// randomLadder draws settings from all that a user might reasonably give.
func randomLadder(random *rand.Rand) ConvergeSettings {
	logUniform := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	daily := []sim.Mode{sim.Original, sim.CoinToss, sim.Counts} // events is too slow for thousands of beds
	s := ConvergeSettings{
		Ladder:  scenarios.QED{Beta: logUniform(0.05, 8), MeanLOSDays: max(1, logUniform(0.5, 300))},
		Horizon: int(logUniform(1, 50)), Replications: int(logUniform(1, 5000)),
		Mode: daily[random.IntN(len(daily))], Stationary: true, Seed: random.Uint64(),
	}
	if random.IntN(3) > 0 {
		s.Ladder.Start = math.Copysign(logUniform(0.05, 10), random.NormFloat64())
	}
	fewest := math.Pow(max(s.Ladder.Beta, -s.Ladder.Start), 2) + 1
	for range 2 + random.IntN(5) {
		s.Beds = append(s.Beds, int(logUniform(fewest, 20_000)))
	}
	return s
}

func ladderOverSettings(t *testing.T, ladders int) *ladderAlarms {
	t.Helper()
	alarms, random := newLadderAlarms(), rand.New(rand.NewPCG(1, 1))
	for range ladders {
		alarms.add(t, convergeWith(t, randomLadder(random), theorem.RealEngines()))
	}
	alarms.withinBudget(t)
	return alarms
}

func TestLadderRaisesFewFalseAlarms(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	ladderOverSeeds(t, ConvergeSettings{Beds: []int{16, 64, 256}, Horizon: 4, Replications: 500}, 40)
	ladderOverSettings(t, 20)
}

func TestStudyLadderFalseAlarms(t *testing.T) {
	longStudy(t)
	studies := []*ladderAlarms{
		ladderOverSeeds(t, ConvergeSettings{Stationary: true}, 100),
		ladderOverSeeds(t, ConvergeSettings{Stationary: true, Beds: []int{16, 64, 256}, Replications: 2000}, 2000),
		ladderOverSettings(t, 1000),
	}
	fmt.Println("| Check | Defaults | Short ladder | Random ladders |\n| --- | ---: | ---: | ---: |")
	for _, name := range studies[0].names {
		fmt.Printf("| %s |", name)
		for _, a := range studies {
			fmt.Printf(" %d of %d (%.2f) |", a.failed[name], a.judged[name], a.closest[name])
		}
		fmt.Println()
	}
	fmt.Print("| any check |")
	for _, a := range studies {
		fmt.Printf(" %d of %d |", a.failedRuns, a.runs)
	}
	fmt.Println()
}

// catches reports whether a check fails on the default ladder for each of five seeds.
// The checks that use no paths need only one. The others are run on the top rung
// alone, with its share of the false alarms; more rungs could only add failures.
func (f ladderFault) catches(t *testing.T, check string, size float64, engines theorem.Engines) bool {
	t.Helper()
	const seeds = 5
	var s ConvergeSettings
	f.plant(size, &s, &engines)
	if slices.ContainsFunc([]string{"exact", "rate", "stationary"}, func(p string) bool { return strings.HasPrefix(check, p) }) {
		s.Replications = 1
		return slices.Contains(failedOnLadder(convergeWith(t, s, engines)), check)
	}
	s, err := s.resolve()
	if err != nil {
		t.Fatal(err)
	}
	target, err := theorem.NewTarget(t.Context(), analytic.LimitOf(s.Ladder), s.LimitDrift, s.LimitVariance, s.Horizon)
	if err != nil {
		t.Fatal(err)
	}
	for s.Seed = range seeds {
		top, err := s.measureRung(t.Context(), slices.Max(s.Beds), target, engines)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(top.comparisons, func(r theorem.Comparison) bool { return r.Name == check && r.Gap > r.Limit() }) {
			return false
		}
	}
	return true
}

func TestStudyLadderSmallestErrors(t *testing.T) {
	longStudy(t)
	const sizes, ratio = 63, 1.2 // each size is the last over ratio, down from the gross one
	engines := cachingEngines()
	fmt.Println("| Fault | Check | Smallest caught |\n| --- | --- | ---: |")
	for _, fault := range ladderFaults() {
		size := func(i int) float64 { return fault.gross / math.Pow(ratio, float64(i)) }
		for _, check := range fault.checks {
			missed := sort.Search(sizes, func(i int) bool { return !fault.catches(t, check, size(i), engines) })
			if missed == 0 {
				t.Errorf("%s: %q misses even %v", fault.name, check, fault.gross)
			}
			fmt.Printf("| %s | %s | %.2g%% |\n", fault.name, check, 100*size(missed-1))
		}
	}
}

// The rates of the corrected and the limit distances have no noise in them, so a ladder that fails once always does.
func TestStudyCorrectedRatesHoldOnOddLadders(t *testing.T) {
	longStudy(t)
	random, judged := rand.New(rand.NewPCG(20, 1)), map[string]int{}
	for range 40 {
		pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
		s := ConvergeSettings{
			Ladder:  scenarios.QED{Beta: pick(0.05, 0.3, 1, 2, 3.5), MeanLOSDays: pick(1, 1.5, 3, 12, 60), Start: pick(0, 0.37, -1, -2.6, 3)},
			Horizon: int(pick(1, 3, 20)), Beds: []int{int(pick(16, 25, 64)), int(pick(100, 256)), int(pick(1000, 4096))}, Replications: 1, Stationary: true,
		}
		c := convergeWith(t, s, theorem.RealEngines())
		wantLadderPasses(t, c)
		for _, check := range c.Checks {
			judged[check.Name]++
		}
	}
	t.Log(judged["rate of the corrected laws"], judged["interchange of limits"])
}
