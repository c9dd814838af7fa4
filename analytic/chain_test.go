package analytic

import (
	"fmt"
	"math"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// daily gives the blocks of the days of a ward's cycle.
func daily(s Solution) []scenarios.Performance {
	if s.Weekdays == nil {
		return []scenarios.Performance{s.Performance}
	}
	return s.Weekdays
}

func TestExactMatchesDenseSolve(t *testing.T) {
	t.Parallel()
	for _, w := range []scenarios.Ward{
		ward(1, 1, 0.97), ward(1, 40, 0.3), ward(7, 1.5, 0.95), ward(200, 1, 0.95), ward(400, 3, 0.93), ward(400, 2, 0.3), ward(300, 400, 0.9),
		weekly(ward(12, 2, 0.8), 3, 1, 0, 1, 1, 0, 0),
		weekly(ward(40, 1, 0.6), 0, 0, 1, 0, 0, 0, 0),
		weekly(ward(200, 2, 0.8), 1.3, 1.2, 1.2, 1.1, 1, 0.6, 0),
		slowWeekend(ward(25, 4, 0.85)), slowWeekend(weekly(ward(260, 3, 0.8), 1, 1, 1, 1, 1, 0.5, 0.5)),
		discharging(ward(12, 4.1, 0.4), 0, 0, 0, 0, 1, 0, 0), discharging(weekly(ward(20, 1.5, 0.3), 1, 1, 1, 1, 1, 0, 0), 1, 1, 1, 1, 1, 0, 0),
	} {
		t.Run(w.Name, func(t *testing.T) {
			s := mustSolve(t, w, Settings{Hourly: HourlyNone})
			for d, want := range bruteWeek(w, s.Midnight.Last()+20) {
				near(t, fmt.Sprint("L¹ error on day ", d), scenarios.L1(daily(s)[d].Midnight.Law, want), 0, exactErrorBound)
			}
		})
	}
}

func TestExactBalancesOnExtremeWards(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		ward   scenarios.Ward
		hourly HourlyMethod
	}{
		{ward(10_000, 5.3, 0.99), HourlyExact},
		{ward(100_000, 5.3, 0.998), HourlyExact},
		{ward(300, 5.3, 0.9999), HourlyExact},
		{ward(4096, 2, 0.9995), HourlyExact},
		{ward(1, scenarios.MaxMeanLOSDays, 0.99), HourlyExact},
		{ward(1, 1, 1e-9), HourlyExact},
		{ward(1_000_000, 5.3, 0.999), HourlyNone},
		{ward(scenarios.MaxBeds, 1, 0.3), HourlyNone},
		{weekly(ward(100_000, 5.3, 0.99), 1, 1, 1, 1, 1, 0.8, 0.7), HourlyNone},
		{slowWeekend(ward(600, 5.3, 0.97)), HourlyExact},
		{slowWeekend(ward(100_000, 5.3, 0.97)), HourlyNone},
		{weekly(ward(2000, 1, 0.9), 1, 0, 1, 0, 1, 0, 0), HourlyNone},
	} {
		t.Run(c.ward.Name, func(t *testing.T) { checkBalance(t, c.ward, mustSolve(t, c.ward, Settings{Hourly: c.hourly})) })
	}
}

func TestOneBedForOneDayIsMD1(t *testing.T) {
	t.Parallel()
	for _, rho := range []float64{0.01, 0.5, 0.9, 0.9999} {
		near(t, "mean queue", midnightBy(t, ward(1, 1, rho), Exact).MeanQueue, rho*rho/(2*(1-rho)), exactErrorBound)
	}
}

func TestLongStaysTendToErlangC(t *testing.T) {
	t.Parallel()
	const beds, load, erlangC = 18, 16.059, 0.5425195
	for _, stay := range []float64{100, 1000, scenarios.MaxMeanLOSDays} {
		// A day is a step of 1/m in Erlang's continuous time, so the gap is of that order.
		near(t, "p_full", midnightBy(t, ward(beds, stay, load/beds), Exact).PFull, erlangC, 1/stay)
	}
}

func TestWardThatNeverFillsIsPoisson(t *testing.T) {
	t.Parallel()
	for _, w := range []scenarios.Ward{
		ward(2000, 5.3, 0.5), ward(60, 1, 0.1),
		weekly(ward(2000, 5.3, 0.4), 1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7),
		weekly(ward(200, 1, 0.1), 2, 0, 1, 1, 3, 0, 0),
	} {
		s := mustSolve(t, w, Settings{})
		rates, stays := w.ArrivalsByWeekday(), 1-1/w.MeanLOSDays
		for d, got := range daily(s) {
			mean := 0.0 // those of each earlier day who are still there
			for ago := 1; ago <= scenarios.DaysPerWeek; ago++ {
				mean += rates[(d+scenarios.DaysPerWeek-ago)%scenarios.DaysPerWeek] * math.Pow(stays, float64(ago-1))
			}
			mean /= 1 - math.Pow(stays, scenarios.DaysPerWeek)
			want := scenarios.Law{PMF: brutePoisson(mean, w.Beds)}
			near(t, fmt.Sprintf("%s: L¹ error on day %d", w.Name, d), scenarios.L1(got.Midnight.Law, want), 0, exactErrorBound)
		}
		nearWaits(t, w.Name, *s.Overall, scenarios.Waits{}, hourlyExactBound)
	}
}

func TestEqualWeekdaysAreThePlainWard(t *testing.T) {
	t.Parallel()
	w := scenarios.Presets()[1]
	plain, week := mustSolve(t, w, Settings{}), mustSolve(t, weekly(w, 3, 3, 3, 3, 3, 3, 3), Settings{})
	if plain.Weekdays != nil || len(week.Weekdays) != scenarios.DaysPerWeek {
		t.Fatalf("got %d and %d weekdays", len(plain.Weekdays), len(week.Weekdays))
	}
	for _, got := range append(week.Weekdays, week.Performance) {
		near(t, "L¹ gap", scenarios.L1(got.Midnight.Law, plain.Midnight.Law), 0, exactErrorBound)
		nearWaits(t, "overall", *got.Overall, *plain.Overall, hourlyExactBound)
		for h, want := range plain.Hourly {
			near(t, "queue", got.Hourly[h].Queue, want.Queue, hourlyExactBound)
			nearWaits(t, fmt.Sprint("hour ", got.Hourly[h].Hour), got.Hourly[h].Waits, want.Waits, hourlyExactBound)
		}
	}
}
