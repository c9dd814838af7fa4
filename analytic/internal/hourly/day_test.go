package hourly

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

// promised is the accuracy of the hourly measures: relative above 1, absolute below.
const promised = 1e-5

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= promised*max(1, math.Abs(want))) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

func dayFrom(t *testing.T, w scenarios.Ward, count int, rule Rule) *Day {
	t.Helper()
	d, err := NewDay(t.Context(), w, 0, lattice.PointMass(count), rule)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// One bed holds a patient who leaves today. By noon that has happened with chance ½, and
// nobody has come with chance exp(−Λ/2); only both together leave the bed free.
func TestOneBedThatIsSureToComeFree(t *testing.T) {
	d, nobody := dayFrom(t, scenarios.Ward{Beds: 1, ArrivalsPerDay: 0.8, MeanLOSDays: 1}, 1, Exact{}), math.Exp(-0.4)
	near(t, "the chance of waiting", d.WaitsAt(12, 6).PWait, 1-nobody/2)
	near(t, "the queue", d.Queue(12), 0.4-(1-nobody)/2)
	near(t, "the beds in use", d.inBeds(12, d.Queue(12)), 1-nobody/2)
}

// One who comes at midnight behind n patients needs n discharges from the one bed. They
// take m days each, counting today, and the last is at noon on average.
func TestTheWaitBehindAKnownQueue(t *testing.T) {
	for _, c := range []struct {
		ahead int
		stay  float64
	}{{1, 1}, {4, 1}, {1, 5.3}, {30, 5.3}} {
		d := dayFrom(t, scenarios.Ward{Beds: 1, ArrivalsPerDay: 0.1, MeanLOSDays: c.stay}, c.ahead, Exact{})
		waits := d.WaitsAt(0, 6)
		near(t, "the mean wait", waits.WaitHours, 24*float64(c.ahead)*c.stay-12)
		if c.ahead == 1 {
			near(t, "the chance of waiting over 6 hours", waits.PWaitOver, 1-0.25/c.stay)
		}
	}
}

// At noon the excess over 100 beds has mean 98 + 9 − 9.8 − 100 and variance 9 + 98·0.1·0.9.
func TestTheNormalRuleUsesTheFirstTwoMoments(t *testing.T) {
	d := dayFrom(t, scenarios.Ward{Beds: 100, ArrivalsPerDay: 18, MeanLOSDays: 5}, 98, Normal{})
	mean, sd, z := -2.8, math.Sqrt(17.82), distuv.UnitNormal
	near(t, "the chance of waiting", d.WaitsAt(12, 6).PWait, z.CDF((mean+0.5)/sd))
	near(t, "the queue", d.Queue(12), mean*z.CDF(mean/sd)+sd*z.Prob(mean/sd))
}

// A walk that steps down by one with chance ¼ spends four steps on each count below its start.
func TestRenewCountsTheVisits(t *testing.T) {
	visits := lattice.Weights{First: 3, PMF: []float64{0, 0, 0, 1, 0}}
	renew(visits, lattice.Weights{First: -1, PMF: []float64{0.25, 0.75}})
	for i, want := range []float64{4, 4, 4, 4, 0} {
		near(t, "the visits", visits.PMF[i], want)
	}
}

func TestACoarserLevelKeepsTheMoments(t *testing.T) {
	level := pyramidOf(lattice.Poisson(2500)).resolving(2500)
	if level.step != 8 {
		t.Errorf("the points are %v apart, want 8", level.step)
	}
	variance := 0.0
	for i, weight := range level.weights {
		variance += weight * (level.count(i) - 2500) * (level.count(i) - 2500)
	}
	near(t, "the mass", level.massFrom[0], 1)
	near(t, "the variance", variance, 2500)
}
