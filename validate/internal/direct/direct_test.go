package direct

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

const ample = Budget(1e9)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

// steadyState steps the chain until it has forgotten its start.
func steadyState(w Ward, days int) scenarios.Law {
	law := scenarios.Law{PMF: []float64{1}}
	for day := range days {
		law, _ = w.Step(law, day, ample)
		for law.PMF[len(law.PMF)-1] < 1e-18 {
			law.PMF = law.PMF[:len(law.PMF)-1]
		}
	}
	return law
}

// One bed and stays of one midnight is M/D/1, whose mean queue is ρ²/(2(1 − ρ)).
func TestTheChainIsMD1(t *testing.T) {
	const rho = 0.5
	w := Read(scenarios.Ward{Beds: 1, ArrivalsPerDay: rho, MeanLOSDays: 1})
	midnight := w.Midnight(steadyState(w, 200))
	near(t, "mean_queue", midnight.MeanQueue, rho*rho/(2*(1-rho)), 1e-9)
	near(t, "p_full", midnight.PFull, rho, 1e-9)
	if _, ok := w.Step(midnight.Law, 0, 10); ok {
		t.Error("a step fitted in a budget of 10")
	}
}

// The patient in the only bed leaves at a uniform time tomorrow. At noon one who finds
// nobody else waiting gets it at once or, with chance ½, after 6 hours on average.
func TestTheWaitForOneBed(t *testing.T) {
	w := Read(scenarios.Ward{Beds: 1, ArrivalsPerDay: 1e-12, MeanLOSDays: 1})
	hour, ok := w.Instant(scenarios.Law{First: 1, PMF: []float64{1}}, 12, 6, ample)
	if !ok {
		t.Fatal("the budget did not suffice")
	}
	near(t, "p_wait", hour.PWait, 0.5, 1e-9)
	near(t, "wait_hours", hour.WaitHours, 3, 1e-6)
	near(t, "p_wait_over", hour.PWaitOver, 0.25, 1e-9)
}

// From a count of 400 in 400 beds, the excess at any hour is close to normal.
func TestNormalHoursAreNearExactOnesInALargeWard(t *testing.T) {
	w, laws := Read(scenarios.Ward{Beds: 400, ArrivalsPerDay: 190, MeanLOSDays: 2}), []scenarios.Law{{First: 400, PMF: []float64{1}}}
	exact := w.Hours(laws, HourSettings{NoMeanWaits: true, Budget: ample})[0][FirstHour]
	normal := w.Hours(laws, HourSettings{Normal: true, NoMeanWaits: true, Budget: ample})[0][FirstHour]
	berryEsseen := 0.3031 / math.Sqrt(190.0*FirstHour/hoursPerDay)
	near(t, "p_wait", normal.PWait, exact.PWait, berryEsseen)
	near(t, "the count", exact.InBeds+exact.Queue, 400+(190-200)*FirstHour/24.0, 1e-9)
}

// At μ = 1 the diffusion's positive part is the maximum of a Gaussian walk. With a drift
// of −½ standard deviation, Spitzer's sums give the chance that it is 0.
func TestTheDiffusionMeetsSpitzer(t *testing.T) {
	const beds = 20
	root := (math.Sqrt(0.25+4*beds) - 0.5) / 2 // of Λ + ½√Λ = N
	d := Read(scenarios.Ward{Beds: beds, ArrivalsPerDay: root * root, MeanLOSDays: 1}).day(0)
	step := func(x float64) distuv.Normal { return distuv.Normal{Mu: d.expected(x), Sigma: d.sigma()} }
	f := d.stationary(process{
		density: func(x, y float64) float64 { return step(x).Prob(y) }, decay: 1 / root, leastSD: root, mostSD: root,
	}, new(ample))
	near(t, "P(X ≤ N)", f.mean(func(x float64) float64 { return step(x).CDF(beds) }), 0.529325149799, 1e-9)
}

// The distances are those that separate prototypes gave for ward-18, to their two digits.
func TestTheApproximationsAreAsFarFromTheChainAsKnown(t *testing.T) {
	w := Read(scenarios.Ward{Beds: 18, ArrivalsPerDay: 3.03, MeanLOSDays: 5.3})
	exact := steadyState(w, 3000)
	distance := func(law func(Ward, Budget) CDF) float64 {
		_, kolmogorov := law(w, ample).Distances(exact)
		return kolmogorov
	}
	near(t, "formula", distance(Formula), 0.021, 5e-4)
	near(t, "diffusion", distance(Diffusion), 0.0097, 5e-5)
	near(t, "balanced", distance(Balanced), 0.0015, 5e-5)
	near(t, "second-order", distance(SecondOrder), 0, 0.002)
}

func TestTheCensusWithABedForEveryone(t *testing.T) {
	for name, c := range map[string]struct {
		ward scenarios.Ward
		hour int
		want Moments
	}{
		"Poisson":     {scenarios.Ward{ArrivalsPerDay: 3, MeanLOSDays: 4}, 0, Moments{12, 12, 12}},
		"M/G/∞":       {scenarios.Ward{ArrivalsPerDay: 6, MeanStayHours: 8, SDStayHours: new(5.0)}, 37, Moments{2, 2, 2}},
		"booked list": {scenarios.Ward{ArrivalsPerDay: 8, ArrivalDispersion: new(0.0), LOSWeights: []float64{3, 1}}, 0, Moments{10, 1.5, 0.75}},
		"bursts":      {scenarios.Ward{ArrivalsPerDay: 2, ArrivalDispersion: new(3.0), MeanLOSDays: 1}, 0, Moments{2, 6, 30}},
		"Mondays":     {scenarios.Ward{ArrivalsPerDay: 1, WeekdayArrivals: []float64{1, 0, 0, 0, 0, 0, 0}, MeanLOSDays: 1}, 36, Moments{3.5, 3.5, 3.5}},
	} {
		for k, got := range Read(c.ward).Census(ample)[c.hour] {
			near(t, name, got, c.want[k], 1e-9)
		}
	}
}

// If all leave on Mondays, a bed serves one patient a week, whenever they come.
func TestTheLoadOfAWardThatIsAlwaysFull(t *testing.T) {
	w := Read(scenarios.Ward{ArrivalsPerDay: 2, MeanLOSDays: 4, WeekdayDischarges: []float64{1, 0, 0, 0, 0, 0, 0}})
	near(t, "the load", w.Load(), 8, 1e-9)
	near(t, "the saturated load", w.SaturatedLoad(), 14, 1e-9)
	// Stays of one midnight end at a uniform hour, so with 6 hours of cleaning a quarter of the beds lose a day.
	w = Read(scenarios.Ward{ArrivalsPerDay: 2, MeanLOSDays: 1, CleaningHours: 6})
	near(t, "the same with cleaning", w.SaturatedLoad(), 2.5, 1e-9)
}

// Far above 0 nothing pulls, so the limit process is a Gaussian walk.
func TestTheLimitProcessWhileTheWardIsFull(t *testing.T) {
	limit, walk := Limit{Beta: 1, MeanLOSDays: 2, Start: 20}, distuv.Normal{Mu: 18.5, Sigma: 1.5}
	near(t, "the distribution function", limit.CDF(3, 19), walk.CDF(19), 1e-10)
	near(t, "the density", limit.Density(3, 19), walk.Prob(19), 1e-10)
	limit.Beta = 0 // Sparre Andersen: a symmetric walk stays below its start for three steps with chance 5/16
	near(t, "the maximum", limit.Maximum(3, 20), 5.0/16, 1e-10)
}
