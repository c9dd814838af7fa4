package unlimited

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

func TestCensusHasTheKnownLaw(t *testing.T) {
	const hours, rounding = 7, 1e-12
	poisson := func(mean float64) func(float64) float64 { return distuv.Poisson{Lambda: mean}.Prob }
	for name, c := range map[string]struct {
		stream        scenarios.Stream
		weekday, hour int
		want          func(count float64) float64
	}{
		"M/G/∞ holds its load": {scenarios.Stream{ArrivalsPerDay: 6, MeanStayHours: 36, SDStayHours: new(50.0)}, 2, 6, poisson(9)},
		// As Tuesday begins, half of Sunday's 7 are left, and a 128th of that from each week before.
		"arrivals on Sundays alone": {
			scenarios.Stream{ArrivalsPerDay: 1, MeanLOSDays: 2, WeekdayArrivals: []float64{0, 0, 0, 0, 0, 0, 1}}, 1, 0, poisson(3.5 / (1 - 1.0/128)),
		},
		// With stays of one day, a midnight holds the day's arrivals. A mean of 2 and a dispersion of 3 make those geometric.
		"negative binomial arrivals": {
			scenarios.Stream{ArrivalsPerDay: 2, MeanLOSDays: 1, ArrivalDispersion: new(3.0)}, 4, 0,
			func(n float64) float64 { return math.Pow(2.0/3, n) / 3 },
		},
		// At 06:00, those of the last 12 hours are there: each of two days' 8 with chance ¼.
		"a booked list": {
			scenarios.Stream{ArrivalsPerDay: 8, ArrivalDispersion: new(0.0), MeanStayHours: 12, SDStayHours: new(0.0)}, 0, 6, distuv.Binomial{N: 16, P: 0.25}.Prob,
		},
	} {
		c.stream.Name = name
		laws, bound, err := Census(t.Context(), scenarios.Ward{Beds: 1, Streams: []scenarios.Stream{c.stream}}, hours, func(float64) {})
		if err != nil {
			t.Fatal(name, err)
		}
		gap := 0.0
		for count := range 200 {
			gap += math.Abs(laws[c.weekday][c.hour].At(count) - c.want(float64(count)))
		}
		if !(gap <= bound+rounding) || bound > 1e-7 {
			t.Errorf("%s: off by %g in L¹, with a bound of %g", name, gap, bound)
		}
	}
}

func TestCountRangeLeavesOutOnlyIgnoredMass(t *testing.T) {
	first, last := countRange([]*stream{{leastMean: 400, mostMean: 400, leastVariance: 400}})
	law, ignored := distuv.Poisson{Lambda: 400}, math.Exp(-ignoredLog)
	if law.CDF(first-1) > ignored || law.Survival(last) > ignored || last-first > 16*law.StdDev() {
		t.Errorf("got %v to %v", first, last)
	}
}
