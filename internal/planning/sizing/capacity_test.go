package sizing

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

func capacity(t *testing.T, w scenarios.Ward, s Settings, targets ...Target) Sizing {
	t.Helper()
	z, err := Capacity(t.Context(), w, targets, s)
	if err != nil {
		t.Fatal(err)
	}
	return z
}

func exactWaits(t *testing.T, w scenarios.Ward, beds int) scenarios.Waits {
	t.Helper()
	w.Beds = beds
	solution, err := analytic.Solve(t.Context(), w, analytic.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	return *solution.Overall
}

func TestCapacityIsTheFewestThatMeetEveryTarget(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	weekly, quiet, large := smallWard(), smallWard(), scenarios.Presets()[2]
	weekly.WeekdayArrivals, quiet.ArrivalsPerDay, large.ArrivalsPerDay = []float64{3, 1, 1, 1, 1, 0, 0}, 0.01, 1880
	for name, w := range map[string]scenarios.Ward{"small": smallWard(), "weekly": weekly, "quiet": quiet, "large and overloaded": large} {
		for _, most := range []scenarios.Waits{
			{PWait: 0.9, WaitHours: 100, PWaitOver: 0.05}, {PWait: 0.1, WaitHours: 100, PWaitOver: 0.5}, {PWait: 0.9, WaitHours: 0.001, PWaitOver: 0.5},
		} {
			z := capacity(t, w, Settings{}, Target{measure.PWait, most.PWait}, Target{measure.WaitHours, most.WaitHours}, Target{measure.PWaitOver, most.PWaitOver})
			meets := func(beds int) bool {
				if beds < w.FewestStableBeds() {
					return false
				}
				got := exactWaits(t, w, beds)
				return got.PWait <= most.PWait && got.WaitHours <= most.WaitHours && got.PWaitOver <= most.PWaitOver
			}
			if !meets(z.Beds) || meets(z.Beds-1) || !z.Settled() || z.Method != Exact {
				t.Errorf("%s, %+v: got %d beds (%d to %d) by %s", name, most, z.Beds, z.AtLeast, z.AtMost, z.Method)
			}
		}
	}
}

// With all discharges in hour 0 and all arrivals in hour 12, the census that an
// arrival finds in a ward that hardly fills is Poisson: those who stay on, and a
// uniform share of the day's arrivals.
func TestTheSmallestTargetIsMetForReal(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 1, ArrivalsPerDay: 10, MeanLOSDays: 5, ArrivalProfile: make([]float64, 24), DischargeProfile: make([]float64, 24)}
	w.ArrivalProfile[12], w.DischargeProfile[0] = 1, 1
	pWait := func(beds int) (p float64) {
		const steps = 1000
		for i := range steps {
			census := distuv.Poisson{Lambda: w.Load() - w.ArrivalsPerDay*(float64(i)+0.5)/steps}
			for n := beds; n < 2*beds; n++ {
				p += census.Prob(float64(n)) / steps
			}
		}
		return p
	}
	if z := capacity(t, w, Settings{}, Target{measure.PWait, MinTarget}); pWait(z.Beds) > MinTarget || pWait(z.Beds-1) <= MinTarget {
		t.Errorf("%d beds give %g, and one fewer %g", z.Beds, pWait(z.Beds), pWait(z.Beds-1))
	}
}

func TestCapacityShowsAnOverloadedNeighbour(t *testing.T) {
	t.Parallel()
	z := capacity(t, smallWard(), Settings{}, Target{measure.WaitHours, 1000})
	if below := z.At(6); z.Beds != 7 || below.Status != Overloaded || !z.Settled() || len(z.Counts) != 3 {
		t.Errorf("got %+v", z)
	}
}

func TestCapacityIsHonestBesideACountOutOfReach(t *testing.T) {
	t.Parallel()
	w := smallWard()
	w.ArrivalsPerDay = 2 - 1e-11
	for _, w := range []scenarios.Ward{w, spelledOut(w)} {
		s := Settings{Days: 200_000}
		if z := capacity(t, w, s, Target{measure.WaitHours, 1000}); z.Beds != 7 || z.AtLeast != 0 || z.AtMost != 7 || z.Counts[0].Status != OutOfReach {
			t.Errorf("beside it, by %s: got %d beds (%d to %d)", z.Method, z.Beds, z.AtLeast, z.AtMost)
		}
		if z := capacity(t, w, s, Target{measure.WaitHours, 2}); !z.Settled() {
			t.Errorf("away from it, by %s: got %d beds (%d to %d)", z.Method, z.Beds, z.AtLeast, z.AtMost)
		}
	}
}

func TestAWardPastBothMethodsIsNotSentToEither(t *testing.T) {
	t.Parallel()
	w := smallWard()
	w.ArrivalsPerDay = (scenarios.MaxBeds - 0.5) / w.MeanLOSDays
	for method, want := range map[Method]string{
		Auto: "of exact and of simulation alike, with 9999999.5 beds in use", Exact: "a solver lists at most", Simulation: "days to forget its past",
	} {
		_, err := Capacity(t.Context(), w, []Target{{measure.PWait, 0.5}}, Settings{Method: method})
		if err == nil || !strings.Contains(err.Error(), want) || (method == Auto && strings.Contains(err.Error(), "simulate it")) {
			t.Errorf("%s: got %v, want it to say %q", method, err, want)
		}
	}
}

func TestASearchThatWouldTakeHoursIsRefused(t *testing.T) {
	t.Parallel()
	for want, w := range map[string]scenarios.Ward{
		"10000 patients a day fill 50000 beds": {Beds: 1, ArrivalsPerDay: 10_000, MeanStayHours: 120},
		"60000 patients a day fill 10000 beds": {Beds: 1, ArrivalsPerDay: 60_000, MeanStayHours: 4},
	} {
		if _, err := Capacity(t.Context(), w, []Target{{measure.PWait, 0.5}}, Settings{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSimulatedCapacityAgreesWithExact(t *testing.T) {
	t.Parallel()
	between := math.Sqrt(exactWaits(t, smallWard(), 9).PWaitOver * exactWaits(t, smallWard(), 10).PWaitOver)
	z := capacity(t, spelledOut(smallWard()), Settings{Days: 200_000}, Target{measure.PWaitOver, between})
	if z.Beds != 10 || !z.Settled() || z.Method != Simulation || z.Why != "exact cannot honour los_weights" {
		t.Errorf("got %d beds (%d to %d) on %+v", z.Beds, z.AtLeast, z.AtMost, z.Basis)
	}
}

// When the target is the true value at 9 beds, no run can tell whether they meet it.
func TestCapacitySaysWhenNoiseCannotSeparateTwoCounts(t *testing.T) {
	t.Parallel()
	const seeds = 60
	target := Target{measure.PWaitOver, exactWaits(t, smallWard(), 9).PWaitOver}
	settled := 0.0
	for seed := range uint64(seeds) {
		z := capacity(t, smallWard(), Settings{Method: Simulation, Days: 42_000, Seed: seed}, target)
		if z.Settled() {
			settled++
		} else if z.AtLeast != 9 || z.AtMost != 10 {
			t.Errorf("seed %d: got %d to %d beds", seed, z.AtLeast, z.AtMost)
		}
	}
	if (distuv.Binomial{N: seeds, P: 1 - confidence}).Survival(settled-1) < falseAlarm {
		t.Errorf("%v of %d runs claimed to be settled", settled, seeds)
	}
}

func TestNotSeenIsNotTakenForMet(t *testing.T) {
	t.Parallel()
	z := capacity(t, spelledOut(smallWard()), Settings{Days: 50_000}, Target{measure.PWait, MinTarget})
	if answer := z.At(z.Beds); z.Settled() || z.AtMost != 0 || Judge(answer, z.Targets...) != SeemsToMeet {
		t.Errorf("got %d beds (%d to %d) with %v", z.Beds, z.AtLeast, z.AtMost, answer.Estimates[measure.PWait])
	}
}

func TestSenselessTargetsAreRefused(t *testing.T) {
	t.Parallel()
	for want, targets := range map[string][]Target{
		"give at least one":             nil,
		"can meet a target of 0,":       {{measure.PWait, 0}},
		"can meet a target of -1,":      {{measure.PWait, 0.5}, {measure.WaitHours, -1}},
		"can meet a target of NaN":      {{measure.WaitHours, math.NaN()}},
		"too small to be vouched for":   {{measure.PWait, 1e-15}},
		"for 5 per cent, give 0.05 or ": {{measure.PWaitOver, 5}},
		"for 1 per cent":                {{measure.PWait, 1}},
		"give one between 0 and 1":      {{measure.PWait, 100}},
	} {
		if _, err := Capacity(t.Context(), smallWard(), targets, Settings{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestBetaIsThatOfTheSquareRootRule(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 100, ArrivalsPerDay: 16, MeanLOSDays: 4}
	if got, qed := Beta(w), QEDBeta(w); math.Abs(got-4.5) > rounding || math.Abs(qed-3.6) > rounding {
		t.Errorf("got %v and %v", got, qed)
	}
}
