package sim

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/simtest"
)

// reference reads a preset's exact measures, which come from an independent solver.
func reference(t *testing.T, name string) scenarios.Performance {
	t.Helper()
	var file struct {
		Midnight struct{ Exact scenarios.Law }
		Hourly   []struct {
			Hour      int
			Queue     float64
			PWait     float64 `json:"p_wait"`
			WaitHours float64 `json:"wait_hours"`
			PWaitOver float64 `json:"p_wait_over"`
		} `json:"hourly_exact"`
	}
	data, err := os.ReadFile(filepath.Join("..", "testdata", "reference", name+".json"))
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	if err != nil {
		t.Fatal(err)
	}
	p := scenarios.Performance{Midnight: file.Midnight.Exact.Midnight(preset(t, name).Beds)}
	for _, h := range file.Hourly {
		waits := scenarios.Waits{PWait: h.PWait, WaitHours: h.WaitHours, PWaitOver: h.PWaitOver}
		p.Hourly = append(p.Hourly, scenarios.Hour{Hour: h.Hour, Queue: h.Queue, Waits: waits})
	}
	return p
}

// expectPMF compares the counts that are common enough to have near-normal errors.
func expectPMF(t *testing.T, estimate, halfWidth scenarios.Law, want func(count float64) float64) {
	t.Helper()
	const common = 0.005
	for count := estimate.First; count <= estimate.Last(); count++ {
		if p := want(float64(count)); p > common {
			expectNear(t, fmt.Sprintf("P(X = %d)", count), estimate.At(count), halfWidth.At(count), p)
		}
	}
}

func TestPresetsMatchTheReference(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	for _, w := range scenarios.Presets() {
		want := reference(t, w.Name)
		for _, mode := range Modes() {
			t.Run(fmt.Sprint(w.Name, "/", mode), func(t *testing.T) {
				// A sixth of the default length, which should earn no warning either.
				m := mustModel(t, w, mode)
				r := mustRun(t, w, Settings{Mode: mode, Days: max(m.defaultDays(Settings{})/6, int64(m.honestDays))})
				if r.DaysNeeded != 0 || len(r.Warnings) > 0 || len(r.Batches) != output.UsualBatches {
					t.Errorf("%d batches, %d days needed, warnings %q", len(r.Batches), r.DaysNeeded, r.Warnings)
				}
				if hourly := len(r.Estimate.Hourly) > 0; hourly != (mode != Counts) || hourly != (r.Estimate.Overall != nil) {
					t.Fatalf("%d hours, overall %v", len(r.Estimate.Hourly), r.Estimate.Overall)
				}
				got, widths := numbers(r.Estimate), numbers(r.HalfWidth)
				for name, value := range numbers(want) {
					if _, measured := got[name]; measured {
						expectNear(t, name, got[name], widths[name], value)
					}
				}
				expectPMF(t, r.Estimate.Midnight.Law, r.HalfWidth.Midnight.Law, func(n float64) float64 { return want.Midnight.At(int(n)) })
			})
		}
	}
}

func TestOneBedAndOneNightIsMD1(t *testing.T) {
	t.Parallel()
	const rho = 0.7
	for _, mode := range Modes() {
		r := midnightsOf(t, scenarios.Ward{Beds: 1, ArrivalsPerDay: rho, MeanLOSDays: 1}, Settings{Mode: mode, Days: 2_000_000, OverallOnly: true})
		got, width := r.Estimate.Midnight, r.HalfWidth.Midnight
		expectNear(t, string(mode)+" mean_queue", got.MeanQueue, width.MeanQueue, rho*rho/(2*(1-rho)))
		expectNear(t, string(mode)+" p_full", got.PFull, width.PFull, rho)
	}
}

func TestLongStaysGiveErlangC(t *testing.T) {
	t.Parallel()
	// The gap to the limit is 0.0015 at a stay of 5.3 days and falls as 1/stay,
	// far below the interval here.
	const stay, load, erlangC = 100, 16.059, 0.5425195
	for _, mode := range []Mode{Original, CoinToss, Counts} {
		r := midnightsOf(t, scenarios.Ward{Beds: 18, ArrivalsPerDay: load / stay, MeanLOSDays: stay}, Settings{Mode: mode, Days: 8_000_000})
		expectNear(t, string(mode)+" p_full", r.Estimate.Midnight.PFull, r.HalfWidth.Midnight.PFull, erlangC)
	}
}

// With stays of exactly L midnights, the ward seen every L days is M/D/N.
func TestFixedStaysAreMD1(t *testing.T) {
	t.Parallel()
	const rho = 0.6
	w := scenarios.Ward{Beds: 1, ArrivalsPerDay: rho / 4}.WithLOSWeights([]float64{0, 0, 0, 1})
	r := midnightsOf(t, w, Settings{Days: 3_000_000})
	expectNear(t, "mean_queue", r.Estimate.Midnight.MeanQueue, r.HalfWidth.Midnight.MeanQueue, rho*rho/(2*(1-rho)))
}

// censusMean is the mean count at the start of a weekday in a ward that never
// fills: those who came k days before are still there if their stay is k or more.
func censusMean(w scenarios.Ward, weekday int) float64 {
	stay := simtest.GeometricCDF(w.MeanLOSDays)
	if w.LOSWeights != nil {
		stay = simtest.WeightsCDF(1, w.LOSWeights)
	}
	mean := 0.0
	for k := 1; k < 700; k++ {
		mean += w.ArrivalsByWeekday()[(weekday+700-k)%7] * (1 - stay(float64(k-1)))
	}
	return mean
}

func TestAWardThatNeverFillsHasAPoissonCensus(t *testing.T) {
	t.Parallel()
	weekly := scenarios.Ward{Beds: 100, ArrivalsPerDay: 4, MeanLOSDays: 3, WeekdayArrivals: []float64{3, 2, 2, 1, 4, 0, 0.5}}
	weighted := weekly.WithLOSWeights([]float64{1, 0, 4, 2, 0, 0, 0, 0, 1})
	for _, c := range []struct {
		ward scenarios.Ward
		mode Mode
	}{{weekly, Original}, {weekly, CoinToss}, {weekly, Counts}, {weighted, Original}} {
		// Neither the days nor the warm-up is a whole number of weeks.
		r := mustRun(t, c.ward, Settings{Mode: c.mode, Days: 500_003, Warmup: new(int64(201))})
		expectNear(t, "the week's mean", r.Estimate.Midnight.Mean, r.HalfWidth.Midnight.Mean, c.ward.Load())
		for day := range scenarios.DaysPerWeek {
			got, width, want := r.Estimate.Weekdays[day].Midnight, r.HalfWidth.Weekdays[day].Midnight, censusMean(c.ward, day)
			name := fmt.Sprintf("%s, stays %v, day %d", c.mode, c.ward.LOSWeights, day)
			expectNear(t, name+": mean", got.Mean, width.Mean, want)
			expectNear(t, name+": sd", got.SD, width.SD, math.Sqrt(want))
			expectPMF(t, got.Law, width.Law, distuv.Poisson{Lambda: want}.Prob)
		}
		if saturday := r.Estimate.Weekdays[5].Overall; saturday != nil && !math.IsNaN(saturday.PWait) {
			t.Errorf("a day with no arrivals has p_wait %v", saturday.PWait)
		}
	}
}

func TestOriginalAndCoinTossAgreeOnAWeeklyWard(t *testing.T) {
	t.Parallel()
	w := smallWard()
	w.WeekdayArrivals, w.ArrivalProfile = []float64{3, 2, 2, 2, 2, 1, 1}, nil
	s := Settings{Days: 2_000_000, WaitThresholdHours: new(2.5)}
	a := mustRun(t, w, s)
	s.Mode, s.Stream = CoinToss, 1
	b := mustRun(t, w, s)
	for day := range scenarios.DaysPerWeek {
		other, widthA, widthB := numbers(b.Estimate.Weekdays[day]), numbers(a.HalfWidth.Weekdays[day]), numbers(b.HalfWidth.Weekdays[day])
		for name, value := range numbers(a.Estimate.Weekdays[day]) {
			expectNear(t, fmt.Sprintf("day %d: %s", day, name), value, math.Hypot(widthA[name], widthB[name]), other[name])
		}
	}
}
