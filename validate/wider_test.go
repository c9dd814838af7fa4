package validate_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// These tests hold weekday_arrivals and los_weights to answers known by other means.
// They use none of the package's own verdicts, so that a fault there cannot hide one here.

const (
	// widerFalseAlarm is the chance that one comparison of a run with its right
	// answer fails, shared out equally among all the numbers compared.
	widerFalseAlarm = 1e-4
	// widerDays gives the rarest measure compared thousands of events on each
	// weekday, so that Student's law holds far into its tails.
	widerDays = 1_400_000
	// commonCount is the least probability of a count whose estimate is compared.
	commonCount = 0.01
	// exactL1 is the error that the exact method promises for a law.
	exactL1 = 1e-7
)

func weeklyWard(beds int, weekdays ...float64) scenarios.Ward {
	w := scenarios.Presets()[0]
	w.Name, w.Beds, w.ArrivalsPerDay, w.MeanLOSDays, w.WeekdayArrivals = "weekly", beds, 3, 2.5, weekdays
	return w
}

func geometricWeights(mean float64) []float64 {
	var weights []float64
	for weight := 1.0; weight > 1e-16; weight *= 1 - 1/mean {
		weights = append(weights, weight)
	}
	return weights
}

func solvedExactly(t *testing.T, w scenarios.Ward) scenarios.Performance {
	t.Helper()
	solution, err := analytic.Solve(t.Context(), w, analytic.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	return solution.Performance
}

func simulatedIn(t *testing.T, w scenarios.Ward, mode sim.Mode) sim.Result {
	t.Helper()
	r, err := sim.Run(t.Context(), w, sim.Settings{Mode: mode, Days: widerDays, Seed: 1})
	if err != nil || r.DaysNeeded > 0 {
		t.Fatalf("mode %s: %v, or %d days are needed", mode, err, r.DaysNeeded)
	}
	return r
}

// numbersOf lists by name those numbers of p that the right answer has too. Waits
// are left out on a day without arrivals.
func numbersOf(w scenarios.Ward, p, right scenarios.Performance) map[string]float64 {
	numbers := map[string]float64{}
	day := func(name string, p, right scenarios.Performance, arrivals float64) {
		numbers[name+" mean"], numbers[name+" sd"] = p.Midnight.Mean, p.Midnight.SD
		if right.Midnight.PFull > commonCount {
			numbers[name+" mean_queue"], numbers[name+" p_full"] = p.Midnight.MeanQueue, p.Midnight.PFull
		}
		for i, chance := range right.Midnight.PMF {
			if n := right.Midnight.First + i; chance > commonCount {
				numbers[fmt.Sprintf("%s P(X = %d)", name, n)] = p.Midnight.At(n)
			}
		}
		waits := func(name string, waits scenarios.Waits) {
			if arrivals > 0 {
				numbers[name+" p_wait"], numbers[name+" wait_hours"], numbers[name+" p_wait_over"] = waits.PWait, waits.WaitHours, waits.PWaitOver
			}
		}
		if right.Overall == nil || p.Overall == nil {
			return
		}
		waits(name, *p.Overall)
		for _, h := range p.Hourly {
			hour := fmt.Sprintf("%s hour %d", name, h.Hour)
			numbers[hour+" queue"] = h.Queue
			waits(hour, h.Waits)
		}
	}
	day("all days", p, right, w.ArrivalsPerDay)
	for i := range right.Weekdays {
		day(fmt.Sprint("weekday ", i), p.Weekdays[i], right.Weekdays[i], w.ArrivalsByWeekday()[i])
	}
	return numbers
}

// strays lists the numbers of a run that are further from the right ones than chance allows.
func strays(w scenarios.Ward, r sim.Result, right scenarios.Performance) []string {
	got, halfWidths, want := numbersOf(w, r.Estimate, right), numbersOf(w, r.HalfWidth, right), numbersOf(w, right, right)
	student := distuv.StudentsT{Sigma: 1, Nu: float64(len(r.Batches) - 1)}
	widening := student.Quantile(1-widerFalseAlarm/2/float64(len(got))) / student.Quantile(0.975)
	var found []string
	for name, value := range got {
		if limit := widening * halfWidths[name]; !(math.Abs(value-want[name]) <= limit) {
			found = append(found, fmt.Sprintf("%s is %.6g, not %.6g ± %.2g", name, value, want[name], limit))
		}
	}
	slices.Sort(found)
	return found
}

func wantNoStrays(t *testing.T, w scenarios.Ward, r sim.Result, right scenarios.Performance) {
	t.Helper()
	if found := strays(w, r, right); found != nil {
		t.Errorf("mode %s: %d numbers are off; %s", r.Mode, len(found), found[0])
	}
}

func TestEveryModeAgreesWithExactOnEachWeekday(t *testing.T) {
	t.Parallel()
	for name, w := range map[string]scenarios.Ward{
		"quiet weekend":         weeklyWard(9, 1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7),
		"days with no arrivals": weeklyWard(9, 1, 1, 0, 1, 1, 1, 0),
		"one overloaded day":    weeklyWard(9, 1, 1, 1, 6, 1, 1, 1),
	} {
		t.Run(name, func(t *testing.T) {
			exact := solvedExactly(t, w)
			dayLate := w
			dayLate.WeekdayArrivals = slices.Concat(w.WeekdayArrivals[6:], w.WeekdayArrivals[:6])
			wrong := solvedExactly(t, dayLate)
			for _, mode := range sim.Modes() {
				r := simulatedIn(t, w, mode)
				wantNoStrays(t, w, r, exact)
				if strays(w, r, wrong) == nil {
					t.Errorf("mode %s: a week that is a day late passes too", mode)
				}
			}
		})
	}
}

func TestNobodyWaitsOnADayWithNoArrivals(t *testing.T) {
	t.Parallel()
	w := weeklyWard(9, 1, 1, 1, 1, 1, 1, 0)
	sunday := simulatedIn(t, w, sim.Original).Estimate.Weekdays[6]
	if !math.IsNaN(sunday.Overall.WaitHours) || !math.IsNaN(sunday.Hourly[12].PWait) || !(sunday.Hourly[12].Queue > 0) {
		t.Errorf("Sunday should have Saturday's queue but no waits of its own: %+v, %+v", *sunday.Overall, sunday.Hourly[12])
	}
}

func TestEqualWeekdaysAreThePlainWard(t *testing.T) {
	t.Parallel()
	const hourlyBound = 1e-5 // what the exact method promises
	plain := solvedExactly(t, weeklyWard(9))
	for i, day := range solvedExactly(t, weeklyWard(9, 2, 2, 2, 2, 2, 2, 2)).Weekdays {
		if gap := scenarios.L1(day.Midnight.Law, plain.Midnight.Law); gap > 2*exactL1 ||
			math.Abs(day.Overall.WaitHours/plain.Overall.WaitHours-1) > 2*hourlyBound {
			t.Errorf("weekday %d: the law is off by %g, and the waits are %+v, not %+v", i, gap, *day.Overall, *plain.Overall)
		}
	}
}

func TestGeometricLOSWeightsAgreeWithExact(t *testing.T) {
	t.Parallel()
	for _, w := range []scenarios.Ward{weeklyWard(9), weeklyWard(9, 2, 1, 1, 1, 1, 0.5, 0)} {
		exact := solvedExactly(t, w)
		wantNoStrays(t, w, simulatedIn(t, w.WithLOSWeights(geometricWeights(w.MeanLOSDays)), sim.Original), exact)
		if sameMean := w.WithLOSWeights([]float64{0, 1, 1}); strays(w, simulatedIn(t, sameMean, sim.Original), exact) == nil {
			t.Error("stays of 2 or 3 midnights pass for geometric ones")
		}
	}
}

// neverFullCensus is the midnight law of a ward with a bed for everyone. Those who came
// k days before a midnight are there for it if they stay k midnights or more, so
// the count is Poisson.
func neverFullCensus(w scenarios.Ward) scenarios.Performance {
	const week = scenarios.DaysPerWeek
	shares, arrivals := w.LOSShares(), w.ArrivalsByWeekday()
	if shares == nil {
		shares = w.WithLOSWeights(geometricWeights(w.MeanLOSDays)).LOSShares()
	}
	var p scenarios.Performance
	whole := scenarios.Law{PMF: make([]float64, w.Beds)}
	for day := range week {
		census := distuv.Poisson{}
		for i, share := range shares {
			for k := 1; k <= i+1; k++ {
				census.Lambda += share * arrivals[(day+week-k%week)%week]
			}
		}
		law := scenarios.Law{PMF: make([]float64, w.Beds)}
		for n := range law.PMF {
			law.PMF[n] = census.Prob(float64(n))
			whole.PMF[n] += law.PMF[n] / week
		}
		if w.WeekdayArrivals != nil {
			p.Weekdays = append(p.Weekdays, scenarios.Performance{Midnight: law.Midnight(w.Beds)})
		}
	}
	p.Midnight = whole.Midnight(w.Beds)
	return p
}

func TestAWardThatNeverFillsHasAPoissonCensus(t *testing.T) {
	t.Parallel()
	const beds = 80 // no census below has a mean over 25, so it reaches this with a chance under 1e-17
	weekly := weeklyWard(beds, 3, 1, 2, 1, 1, 0.5, 0)
	lumpy := []float64{5, 0, 3, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0.5}
	for name, w := range map[string]scenarios.Ward{
		"weekday_arrivals": weekly, "los_weights": weeklyWard(beds).WithLOSWeights(lumpy), "both": weekly.WithLOSWeights(lumpy),
	} {
		t.Run(name, func(t *testing.T) {
			right := neverFullCensus(w)
			if w.LOSWeights != nil {
				wantNoStrays(t, w, simulatedIn(t, w, sim.Original), right)
				return
			}
			for _, mode := range sim.Modes() {
				wantNoStrays(t, w, simulatedIn(t, w, mode), right)
			}
			for i, day := range solvedExactly(t, w).Weekdays {
				if gap := scenarios.L1(day.Midnight.Law, right.Weekdays[i].Midnight.Law); gap > exactL1 {
					t.Errorf("exact is off by %g on weekday %d", gap, i)
				}
			}
		})
	}
}
