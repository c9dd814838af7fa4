package report

import (
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

func TestHardestHour(t *testing.T) {
	for _, c := range []struct {
		waits []float64
		want  string
	}{
		{[]float64{math.NaN(), 2, 7.25, 3}, "The mean wait is longest for one who arrives in the hour from 02:00 (7.25 hours) " +
			"and shortest in the hour from 01:00 (2.00)."},
		{[]float64{1e-9, 1e-7}, ""},
		{[]float64{5000, 5000.1}, ""},
		{[]float64{math.NaN()}, ""},
	} {
		var p scenarios.Performance
		for hour, wait := range c.waits {
			p.Hourly = append(p.Hourly, scenarios.Hour{Hour: hour, Waits: scenarios.Waits{WaitHours: wait}})
		}
		if got := hardestHour(p); got != c.want {
			t.Errorf("%v: got %q, want %q", c.waits, got, c.want)
		}
	}
}

func TestApproximateWaitsGiveTheSizeAndSideOfTheError(t *testing.T) {
	solved := func(method analytic.Method, wait float64) analytic.Solution {
		return analytic.Solution{Method: method, Performance: scenarios.Performance{Overall: &scenarios.Waits{WaitHours: wait}}}
	}
	got := approximateWaits(validate.WardReport{
		Solutions: []analytic.Solution{solved(analytic.Exact, 8), solved(analytic.Projection, 8.2), solved(analytic.Formula, 6)},
	})
	want := []string{"Method projection puts the mean wait at 8.20 hours, 2.5% too high.", "Method formula puts the mean wait at 6.00 hours, 25% too low."}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
