package fit_test

import (
	"flag"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

var (
	seeds     = flag.Int("seeds", 40, "exports to simulate for each ward of a study")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first of them")
)

func skipUnlessStudying(t *testing.T) {
	t.Helper()
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study: set WARDSIM_STUDY=1")
	}
}

// studyBias is the bias that the study allows beyond its own noise. The estimates
// are ratios, and the edges are found from the data, so neither is exactly unbiased.
const studyBias = 0.01

type studyWard struct {
	name string
	ward scenarios.Ward
	days int
}

func studyWards() []studyWard {
	quiet := testWard(90, 11.37, 5.3)
	quiet.WeekdayArrivals = []float64{1.3, 1.3, 1.3, 1.3, 1.3, 0.5, 0}
	humped := testWard(200, 10, 1).WithLOSWeights([]float64{0, 0, 1, 2, 4, 7, 10, 12, 12, 10, 8, 6, 5, 4, 3, 2, 2, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3})
	return []studyWard{
		{"plain, a year", testWard(90, 11.37, 5.3), 365},
		{"plain, 60 days", testWard(90, 11.37, 5.3), 60},
		{"small", testWard(16, 0.8, 7), 730},
		{"short stays", testWard(90, 30, 1.4), 60},
		{"long stays", testWard(250, 4, 40), 730},
		{"quiet weekends", quiet, 95},
		{"humped stays", humped, 120},
	}
}

// outcomes gathers the fits of one ward's exports, all cut one way.
type outcomes struct {
	rates, stays               []float64
	rateMisses, stayMisses     int
	weekdays, weights, poisson int
}

func (o *outcomes) add(r told, want scenarios.Ward) {
	count := func(n *int, happened bool) {
		if happened {
			*n++
		}
	}
	o.rates, o.stays = append(o.rates, r.Ward.ArrivalsPerDay/want.ArrivalsPerDay), append(o.stays, r.Ward.MeanLOSDays/want.MeanLOSDays)
	count(&o.rateMisses, math.Abs(r.Arrivals.PerDay-want.ArrivalsPerDay) > r.Arrivals.PerDayCI)
	count(&o.stayMisses, math.Abs(r.Stay.Mean-want.MeanLOSDays) > r.Stay.MeanCI)
	count(&o.weekdays, (r.Ward.WeekdayArrivals != nil) != (want.WeekdayArrivals != nil))
	count(&o.weights, (r.Ward.LOSWeights != nil) != (want.LOSWeights != nil))
	count(&o.poisson, r.Arrivals.Poisson.Fails())
}

// atMost fails if an event of that chance could hardly happen so often.
func atMost(t *testing.T, what string, times, tries int, chance float64) {
	t.Helper()
	if times > 0 && (distuv.Binomial{N: float64(tries), P: chance}).Survival(float64(times-1)) < distuv.UnitNormal.Survival(sigmas) {
		t.Errorf("%s %d times in %d, with a chance of %v", what, times, tries, chance)
	}
}

func (o *outcomes) check(t *testing.T, name string) {
	t.Helper()
	n := len(o.rates)
	for what, ratios := range map[string][]float64{"rate": o.rates, "mean stay": o.stays} {
		mean, sd := stat.MeanStdDev(ratios, nil)
		near(t, name+": the "+what+" over the true one", mean, 1, sd/math.Sqrt(float64(n))+studyBias/sigmas)
	}
	const missChance = 0.07 // a 95% interval is honest if it covers 93%
	atMost(t, name+": the rate's interval missed", o.rateMisses, n, missChance)
	atMost(t, name+": the stay's interval missed", o.stayMisses, n, missChance)
	atMost(t, name+": weekday_arrivals was wrong", o.weekdays, n, stats.FalseAlarmRate)
	atMost(t, name+": los_weights was wrong", o.weights, n, stats.FalseAlarmRate)
	atMost(t, name+": the arrivals were called not Poisson", o.poisson, n, stats.FalseAlarmRate)
	t.Logf("%-46s bias %+.2f%% %+.2f%%  missed %3d %3d  wrong keys %d %d  not Poisson %d", name,
		100*(stat.Mean(o.rates, nil)-1), 100*(stat.Mean(o.stays, nil)-1), o.rateMisses, o.stayMisses, o.weekdays, o.weights, o.poisson)
}

// TestEveryCutIsFittedBack simulates wards, cuts each export in every way, and fits it back.
// Run it with -v -seeds 1000 for the figures in docs/evidence.md.
func TestEveryCutIsFittedBack(t *testing.T) {
	t.Parallel()
	for _, c := range studyWards() {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			all := make([]outcomes, len(extracts))
			for seed := range *seeds {
				stays := history(t, c.ward, c.days, *firstSeed+uint64(seed))
				for i, x := range extracts {
					all[i].add(mustEstimate(t, x.of(stays, c.days), fit.Settings{Beds: c.ward.Beds}), c.ward)
				}
			}
			for i, x := range extracts {
				all[i].check(t, c.name+", "+x.name)
			}
		})
	}
}
