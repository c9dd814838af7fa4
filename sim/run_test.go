package sim

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/scenarios"
)

func TestOneSeedGivesOneResultForAnyWorkers(t *testing.T) {
	t.Parallel()
	w := smallWard()
	w.WeekdayArrivals = []float64{3, 2, 2, 2, 2, 1, 0}
	for _, mode := range Modes() {
		for _, replications := range []int{0, 3, 150} {
			s := Settings{Mode: mode, Days: 5000, Replications: replications, Workers: 1}
			want := printed(mustRun(t, w, s))
			for _, s.Workers = range []int{0, 2, 3, 500} {
				if printed(mustRun(t, w, s)) != want {
					t.Errorf("%+v differs from the run with one worker", s)
				}
			}
		}
	}
}

func TestSeedsAndStreamsGiveDifferentRuns(t *testing.T) {
	t.Parallel()
	seen := map[float64]bool{}
	for _, s := range []Settings{{}, {Seed: 1}, {Stream: 1}, {Seed: 1, Stream: 1}, {Seed: math.MaxUint64}} {
		s.Days = 2000
		wait := mustRun(t, smallWard(), s).Estimate.Overall.WaitHours
		if seen[wait] {
			t.Errorf("%+v repeats another run", s)
		}
		seen[wait] = true
	}
}

func TestExactlyTheDaysAskedForAreMeasured(t *testing.T) {
	t.Parallel()
	w := smallWard()
	w.WeekdayArrivals = []float64{3, 2, 2, 2, 2, 1, 0}
	for _, s := range []Settings{{Days: 1}, {Days: 6, Replications: 4}, {Days: 1009, Replications: 131}, {Days: 100_003, Replications: 5}} {
		// Each weekday's mean count, times its days, adds up to the whole run's.
		r := mustRun(t, w, s)
		total := 0.0
		for weekday, day := range r.Estimate.Weekdays {
			if days := (s.Days + 6 - int64(weekday)) / 7; days > 0 {
				total += float64(days) * day.Midnight.Mean
			} else if !math.IsNaN(day.Midnight.Mean) {
				t.Errorf("%d days include weekday %d", s.Days, weekday)
			}
		}
		if !sameSum(total, math.Round(total)) || !sameSum(total, float64(s.Days)*r.Estimate.Midnight.Mean) {
			t.Errorf("%+v: the weekdays' counts add up to %v, and the mean is %v", s, total, r.Estimate.Midnight.Mean)
		}
	}
}

func TestTimesOfDayChangeNoCount(t *testing.T) {
	t.Parallel()
	for _, mode := range Modes() {
		s := Settings{Mode: mode, Days: 5000, Replications: 3}
		if diff := cmp.Diff(mustRun(t, smallWard(), s).Estimate.Midnight, midnightsOf(t, smallWard(), s).Estimate.Midnight); diff != "" {
			t.Errorf("%s: %s", mode, diff)
		}
	}
}

func TestBatchesOfSimilarWardsPairUp(t *testing.T) {
	t.Parallel()
	// Independent runs would have a correlation of 0 ± 1/8.
	const highCorrelation = 0.7
	base := preset(t, "ward-66")
	moreBeds, flat, busier, longer := base, base, base, base
	moreBeds.Beds += 2
	flat.DischargeProfile = nil
	busier.ArrivalsPerDay *= 1.02
	longer.MeanLOSDays *= 1.02
	waits := func(w scenarios.Ward) (each []float64) {
		for _, b := range mustRun(t, w, Settings{Days: 200_000, Replications: 64, Warmup: new(int64(1000))}).Batches {
			each = append(each, b.Overall.PWait)
		}
		return each
	}
	ofBase := waits(base)
	for name, variant := range map[string]scenarios.Ward{"beds": moreBeds, "profile": flat, "demand": busier, "stay": longer} {
		if c := stat.Correlation(ofBase, waits(variant), nil); !(c > highCorrelation) {
			t.Errorf("another %s: the batches' correlation is %.2f", name, c)
		}
	}
}

func TestMemoryDoesNotGrowWithTheDays(t *testing.T) {
	allocated := func(mode Mode, days int64) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		mustRun(t, smallWard(), Settings{Mode: mode, Days: days, Workers: 1})
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	// The range of counts seen grows with the logarithm of the days. One byte
	// for each day would add 2 MB to about 1.
	for _, mode := range []Mode{Original, Events} {
		if short, long := allocated(mode, 100_000), allocated(mode, 2_000_000); long > short*3/2 {
			t.Errorf("%s: 20 times the days allocate %d bytes against %d", mode, long, short)
		}
	}
}

func TestCancellingStopsARun(t *testing.T) {
	t.Parallel()
	for _, s := range []Settings{{Days: maxDays}, {Days: 10, Warmup: new(int64(1e10))}, {Mode: Counts, Days: maxDays}, {Precision: 0.001}} {
		ctx, cancel := context.WithCancel(t.Context())
		s.Progress = func(float64) { cancel() }
		if s.Days == maxDays {
			go cancel() // the first report would be minutes away
		}
		if _, err := Run(ctx, smallWard(), s); !errors.Is(err, context.Canceled) {
			t.Errorf("%+v gave %v", s, err)
		}
		cancel()
	}
}

func TestProgressRisesToOne(t *testing.T) {
	t.Parallel()
	for _, s := range []Settings{{Days: 300_000}, {Precision: 0.02}} {
		var reports []float64
		s.Progress = func(done float64) { reports = append(reports, done) }
		mustRun(t, smallWard(), s)
		if len(reports) < 100 || !slices.IsSorted(reports) || reports[0] < 0 || reports[len(reports)-1] != 1 {
			t.Errorf("progress was %v", reports)
		}
	}
}

func TestAPanicInAWorkerBecomesAnError(t *testing.T) {
	t.Parallel()
	_, err := Run(t.Context(), smallWard(), Settings{Days: 100, Trace: func(Patient) error { panic("torn") }})
	if err == nil || !strings.Contains(err.Error(), "torn") {
		t.Errorf("got %v", err)
	}
}

func TestWardsAtTheLimitsRun(t *testing.T) {
	t.Parallel()
	for _, w := range []scenarios.Ward{
		{Beds: 1, ArrivalsPerDay: 1e-9, MeanLOSDays: 1},
		{Beds: 3, ArrivalsPerDay: 1e-5, MeanLOSDays: scenarios.MaxMeanLOSDays},
		{Beds: scenarios.MaxBeds, ArrivalsPerDay: 1, MeanLOSDays: 2},
		{Beds: scenarios.MaxBeds, ArrivalsPerDay: 1e5, MeanLOSDays: 99},
	} {
		for _, mode := range []Mode{Original, CoinToss, Counts} {
			r := mustRun(t, w, Settings{Mode: mode, Days: 2, Warmup: new(int64(1))})
			if m := r.Estimate.Midnight; !(math.Abs(m.Mean-w.Load()) <= 6*math.Sqrt(w.Load())) || r.DaysNeeded == 0 {
				t.Errorf("%s on %+v: mean %v, %d days needed", mode, w, m.Mean, r.DaysNeeded)
			}
		}
	}
}
