package analytic

import (
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// The promised accuracy of the hourly measures: relative above 1, absolute below.
const (
	hourlyExactBound  = 1e-5
	hourlyNormalBound = 1e-4
)

// fataler is what testing.T and rapid.T have in common.
type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func mustSolve(t fataler, w scenarios.Ward, s Settings) Solution {
	t.Helper()
	solution, err := Solve(context.Background(), w, s)
	if err != nil || len(solution.Warnings) > 0 {
		t.Fatalf("%+v by %q: error %v, warnings %q", w, s.Method, err, solution.Warnings)
	}
	return solution
}

// near fails unless got is within the tolerance of want: relative above 1, absolute below.
func near(t fataler, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Fatalf("%s is %.12g, want %.12g within %g", what, got, want, tolerance)
	}
}

func nearWaits(t fataler, what string, got, want scenarios.Waits, tolerance float64) {
	t.Helper()
	near(t, what+": p_wait", got.PWait, want.PWait, tolerance)
	near(t, what+": wait_hours", got.WaitHours, want.WaitHours, tolerance)
	near(t, what+": p_wait_over", got.PWaitOver, want.PWaitOver, tolerance)
}

// must is for calls that a test does not expect to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// ward has the presets' profiles.
func ward(beds int, stay, utilization float64) scenarios.Ward {
	w := scenarios.Presets()[0]
	w.Name = fmt.Sprintf("%d beds, stay %g, utilization %g", beds, stay, utilization)
	w.Beds, w.MeanLOSDays, w.ArrivalsPerDay = beds, stay, float64(beds)*utilization/stay
	return w
}

func weekly(w scenarios.Ward, weights ...float64) scenarios.Ward {
	w.Name += fmt.Sprint(", weekdays ", weights)
	w.WeekdayArrivals = weights
	return w
}

// slowWeekend has no discharges on Saturdays, and few on Sundays.
func slowWeekend(w scenarios.Ward) scenarios.Ward { return discharging(w, 10, 11, 11, 11, 14, 0, 4) }

func discharging(w scenarios.Ward, weights ...float64) scenarios.Ward {
	w.Name += fmt.Sprint(", discharges ", weights)
	w.WeekdayDischarges = weights
	return w
}

// during is a profile with equal weight in the given hours, and none in the rest.
func during(hours ...int) []float64 {
	weights := make([]float64, scenarios.HoursPerDay)
	for _, h := range hours {
		weights[h] = 1
	}
	return weights
}

func profiled(w scenarios.Ward, arrivals, discharges []float64) scenarios.Ward {
	w.ArrivalProfile, w.DischargeProfile = arrivals, discharges
	return w
}

func midnightBy(t fataler, w scenarios.Ward, method Method) scenarios.Midnight {
	t.Helper()
	return mustSolve(t, w, Settings{Method: method, Hourly: HourlyNone}).Midnight
}

// checkBalance checks the two identities that hold in any stable ward. The first
// is put as one on free beds, where it is sharpest.
func checkBalance(t fataler, w scenarios.Ward, s Solution) {
	t.Helper()
	const balanceBound = 1e-6 // as promised
	spare, free := 0.0, 0.0   // a full ward's discharges less the arrivals, and those that free beds do not bring
	for d, day := range daily(s) {
		mu := bruteMu(w, d)
		spare += mu*float64(w.Beds) - w.ArrivalsByWeekday()[d]
		for i, p := range day.Midnight.PMF {
			free += mu * p * float64(max(0, w.Beds-day.Midnight.First-i))
		}
	}
	near(t, "free beds over N − Λm", free/spare, 1, balanceBound)
	if s.Overall != nil {
		queue := must(TimeAverageQueue(context.Background(), w, s.Performance))
		const queueRounding = 1e-13 // absolute, so that it shows in a ward with next to no arrivals
		hours := scenarios.HoursPerDay / w.ArrivalsPerDay
		near(t, "the wait by Little's law", s.Overall.WaitHours, hours*queue, balanceBound+hours*queueRounding)
	}
}
