package analytic

import (
	"flag"
	"log"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/wardsim/wardsim/scenarios"
)

// TestMain makes the property tests repeatable and quick. The command line can
// still ask for another seed or more checks.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "40"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	os.Exit(m.Run())
}

// someWeights draws weights that are often 0, or nil.
func someWeights(t *rapid.T, label string, n int) []float64 {
	weights := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0, 0, 1e-7, 1, 2.5, 30}), n, n).Draw(t, label)
	if slices.Max(weights) == 0 {
		return nil
	}
	return weights
}

func someWard(t *rapid.T, mostBeds int, mostUtilization float64) scenarios.Ward {
	stay := rapid.SampledFrom([]float64{1, 1.01, 1.5, 2, 5.3, 12, 40, 365}).Draw(t, "stay")
	idle := rapid.IntRange(0, 100).Draw(t, "idle") // as a number, rapid would favour tiny utilizations
	utilization := 1 - (1-mostUtilization)*math.Pow(0.99/(1-mostUtilization), float64(idle)/100)
	w := ward(rapid.IntRange(1, mostBeds).Draw(t, "beds"), stay, utilization)
	return profiled(w, someWeights(t, "arrivals", scenarios.HoursPerDay), someWeights(t, "discharges", scenarios.HoursPerDay))
}

func someWeeklyWard(t *rapid.T, mostBeds int, mostUtilization float64) scenarios.Ward {
	w := someWard(t, mostBeds, mostUtilization)
	if rapid.IntRange(0, 3).Draw(t, "weekly") == 3 {
		w.WeekdayArrivals = someWeights(t, "weekdays", scenarios.DaysPerWeek)
		general := w
		general.WeekdayDischarges = someWeights(t, "weekday discharges", scenarios.DaysPerWeek)
		if general.Check() == nil && float64(general.FewestStableBeds()-1) < mostUtilization*float64(w.Beds) {
			return general
		}
	}
	return w
}

func TestEveryMethodGivesALaw(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		w := someWard(t, 1_000_000, 0.999)
		laws := map[Method]scenarios.Law{}
		for _, method := range Methods() {
			s := must(Solve(t.Context(), w, Settings{Method: method, Hourly: HourlyNone})) // an approximation may warn that it is poor
			law := s.Midnight.Law
			near(t, string(method)+": numerical error", s.ErrorEstimate, 0, method.solver().errorBound)
			near(t, string(method)+": sum", floats.SumCompensated(law.PMF), 1, 1e-14)
			if law.First < 0 || floats.Min(law.PMF) < 0 {
				t.Fatalf("%s begins at %d and has the probability %g", method, law.First, floats.Min(law.PMF))
			}
			laws[method] = law
		}
		near(t, "projection against diffusion", scenarios.L1(laws[Projection], laws[Diffusion]), 0, densityErrorBound)
	})
}

func TestExactLawIsStationary(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		w := someWeeklyWard(t, 100, 0.95)
		s := mustSolve(t, w, Settings{Hourly: HourlyNone})
		days := daily(s)
		for d, today := range days {
			got := bruteStep(today.Midnight.Law, bruteMatrix(w, d, s.Midnight.Last()+1))
			near(t, "‖πP − π‖", scenarios.L1(got, days[(d+1)%len(days)].Midnight.Law), 0, lawRounding)
		}
	})
}

func TestBalanceIdentitiesHold(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		w := someWeeklyWard(t, 2000, 0.99)
		checkBalance(t, w, mustSolve(t, w, Settings{}))
	})
}

func TestOneMoreBedNeverLengthensAWait(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		w := someWeeklyWard(t, 200, 0.99)
		s := Settings{WaitThresholdHours: new(rapid.SampledFrom([]float64{0, 2.5, 6, 30, 1000}).Draw(t, "threshold"))}
		fewer := mustSolve(t, w, s).Hourly
		w.Beds++
		for h, more := range mustSolve(t, w, s).Hourly {
			worse := max(more.Queue-fewer[h].Queue, more.PWait-fewer[h].PWait,
				more.WaitHours-fewer[h].WaitHours, more.PWaitOver-fewer[h].PWaitOver, more.PWaitOver-more.PWait)
			if !(worse <= hourlyExactBound) {
				t.Fatalf("hour %d has %+v, and with a bed less %+v", h, more, fewer[h])
			}
		}
	})
}

func someStream(t *rapid.T, scale float64) scenarios.Stream {
	from := func(label string, values ...float64) float64 { return rapid.SampledFrom(values).Draw(t, label) }
	s := scenarios.Stream{
		ArrivalsPerDay: scale * from("arrivals", 1e-6, 0.3, 1, 4, 20), ArrivalDispersion: new(from("dispersion", 1, 0, 0.5, 0.999, 1.001, 2, 8)),
		SeasonalArrivals: someWeights(t, "seasons", 2), WeekdayArrivals: someWeights(t, "weekdays", scenarios.DaysPerWeek),
	}
	stay := from("stay", 1.5, 2, 7, 30)
	switch rapid.IntRange(0, 3).Draw(t, "law") {
	case 0:
		s.MeanLOSDays, s.WeekdayDischarges = stay, someWeights(t, "weekday discharges", scenarios.DaysPerWeek)
	case 1:
		s.MeanLOSDays, s.SDLOSDays = stay, new(stay*from("variation", 0, 0.3, 2))
	case 2:
		s.MeanStayHours = 10 * stay
	default:
		s.MeanStayHours, s.SDStayHours = 10*stay, new(10*stay*from("variation", 0, 0.01, 0.5, 2))
	}
	return s
}

// By Little's law, the mean over all midnights of the number in beds is the load.
func TestUnlimitedHoldsTheLoad(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		scale := rapid.SampledFrom([]float64{1, 10}).Draw(t, "scale")
		w := wardOf(1, someStream(t, scale), someStream(t, scale))
		if w.CheckValues() != nil { // the weekdays make a stay impossible
			w.Streams[0].WeekdayDischarges, w.Streams[1].WeekdayDischarges = nil, nil
		}
		near(t, "mean count", midnightBy(t, w, Unlimited).Mean, w.Load(), exactErrorBound)
	})
}
