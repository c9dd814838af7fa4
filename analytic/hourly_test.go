package analytic

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/wardsim/wardsim/analytic/internal/hourly"
	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

var hourlyBounds = map[HourlyMethod]float64{HourlyExact: hourlyExactBound, HourlyNormal: hourlyNormalBound}

// spikes is an equal mixture of point masses: as rough as a law can be.
func spikes(counts ...int) scenarios.Law {
	parts := make([]lattice.Weights, len(counts))
	for i, n := range counts {
		parts[i] = lattice.PointMass(n)
	}
	return lattice.Blend(1/float64(len(counts)), parts...)
}

func TestAtMatchesBruteForce(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		ward            scenarios.Ward
		law             scenarios.Law
		hour, threshold float64
	}{
		{profiled(ward(1, 1, 0.7), nil, during(9)), spikes(0, 1, 3), 9.4, 2.5},
		{profiled(ward(1, 3, 0.5), nil, during(11)), spikes(0, 2), 23.9, 30},
		{profiled(ward(3, 1.0001, 0.8), during(15), during(9)), spikes(2, 3, 7), 9.01, 0},
		{profiled(ward(4, 1.000001, 0.8), during(5), during(2, 20)), spikes(1, 9), 24, 24},
		{profiled(ward(2, 1.002, 0.8), during(5), during(2, 20)), spikes(2, 5), 2.5, 47},
		{profiled(ward(40, 1, 0.95), during(3, 14, 23), during(23, 0)), spikes(25, 41, 100), 0, 30},
		{profiled(ward(20, 12, 0.8), during(8), during(7)), spikes(18, 21), 8.5, 100},
		{profiled(ward(30, 1.2, 3.5), nil, during(14)), spikes(0, 10), 22, 50.5}, // one overloaded weekday
		{profiled(ward(900, 3, 0.98), during(8, 9, 10, 14), during(14, 15)), spikes(700, 899, 1000), 14.6, 0.3},
	} {
		for method, bound := range hourlyBounds {
			t.Run(c.ward.Name+"/"+string(method), func(t *testing.T) {
				got := must(At(t.Context(), c.ward, c.law, c.hour, Settings{Hourly: method, WaitThresholdHours: &c.threshold}))
				want := bruteDay{ward: c.ward, law: c.law, normal: method == HourlyNormal}.instant(c.hour, c.threshold)
				near(t, "queue", got.Queue, want.Queue, bound)
				nearWaits(t, "W(t)", got.Waits, want.Waits, bound)
			})
		}
	}
}

// All discharges in one hour make the waits change steeply within it, and the
// threshold puts a kink at a quarter past.
func TestHoursAverageTheInstants(t *testing.T) {
	t.Parallel()
	const parts, points = 16, 8 // of a Gauss rule whose parts meet at the kink
	threshold := 1.75
	w := profiled(ward(2000, 2, 0.97), during(12, 13, 14), during(14))
	law := midnightBy(t, w, Exact).Law
	for method, bound := range hourlyBounds {
		got := must(Hours(t.Context(), w, law, Settings{Hourly: method, WaitThresholdHours: &threshold}))
		c := must(hourly.NewDay(t.Context(), w, 0, law, method.rule()))
		for _, h := range []int{11, 12, 13, 14} {
			var want scenarios.Waits
			at, weights := make([]float64, points), make([]float64, points)
			for part := range parts {
				from := float64(h) + float64(part)/parts
				quad.Legendre{}.FixedLocations(at, weights, from, from+1.0/parts)
				for i, hour := range at {
					w := c.WaitsAt(hour, threshold)
					want.PWait += weights[i] * w.PWait
					want.WaitHours += weights[i] * w.WaitHours
					want.PWaitOver += weights[i] * w.PWaitOver
				}
			}
			nearWaits(t, fmt.Sprint(method, " hour ", h), got.Hourly[h].Waits, want, bound)
		}
	}
}

// With no arrivals until later, one who finds the single bed taken waits for its
// patient, who leaves at a uniform time in hour 20.
func TestWaitForOneKnownDischarge(t *testing.T) {
	t.Parallel()
	w := profiled(ward(1, 1, 0.5), during(23), during(20))
	threshold := 10.25
	got := must(Hours(t.Context(), w, lattice.PointMass(1), Settings{WaitThresholdHours: &threshold})).Hourly
	nearWaits(t, "hour 10", got[10].Waits, scenarios.Waits{PWait: 1, WaitHours: 10, PWaitOver: 0.75 * 0.75 / 2}, hourlyExactBound)
	nearWaits(t, "hour 20", got[20].Waits, scenarios.Waits{PWait: 0.5, WaitHours: 1.0 / 6}, hourlyExactBound)
}

func TestWeekWeighsWaitsByArrivalsAndQueuesByDays(t *testing.T) {
	t.Parallel()
	s := mustSolve(t, weekly(ward(20, 3, 0.8), 3, 0, 0, 1, 0, 0, 0), Settings{})
	const h = 15
	queue, mean := 0.0, 0.0
	for _, d := range s.Weekdays {
		queue, mean = queue+d.Hourly[h].Queue/7, mean+d.Midnight.Mean/7
	}
	near(t, "queue", s.Hourly[h].Queue, queue, 1e-12)
	near(t, "mean count", s.Midnight.Mean, mean, 1e-12)
	near(t, "wait", s.Hourly[h].WaitHours, 0.75*s.Weekdays[0].Hourly[h].WaitHours+0.25*s.Weekdays[3].Hourly[h].WaitHours, 1e-12)
}

func TestWaitsThroughAWeekMatchBruteForce(t *testing.T) {
	t.Parallel()
	week := slices.Concat(slices.Repeat(during(9, 20), 4), during(2), during(), during(11, 23))
	for _, w := range []scenarios.Ward{
		slowWeekend(profiled(ward(4, 3, 0.6), week, during(14))),
		discharging(profiled(ward(5, 4.5, 0.4), nil, during(3)), 0, 0, 0, 0, 1, 0, 0),
	} {
		for method, bound := range hourlyBounds {
			for day, threshold := range map[int]float64{0: 200, 4: 30.5, 5: 60} {
				const hour = 10.5
				law := spikes(1, 5, 16)
				d := must(hourly.NewDay(t.Context(), w, day, law, method.rule()))
				want := bruteDay{ward: w, law: law, day: day, normal: method == HourlyNormal}.instant(hour, threshold)
				near(t, "queue", d.Queue(hour), want.Queue, bound)
				nearWaits(t, fmt.Sprint(w.Name, " ", method, " on day ", day), d.WaitsAt(hour, threshold), want.Waits, bound)
			}
		}
	}
}

func TestAnHourOfTheDayWeighsTheWeekdaysByItsOwnArrivals(t *testing.T) {
	t.Parallel()
	w := profiled(ward(20, 3, 0.8), slices.Concat(during(9, 15), slices.Repeat(during(9), 6)), nil)
	s := mustSolve(t, w, Settings{})
	nearWaits(t, "15:00", s.Hourly[15].Waits, s.Weekdays[0].Hourly[15].Waits, 1e-12)
	checkBalance(t, w, s)
}

// With all discharges and then all arrivals past, the one bed is in use unless the next midnight finds the ward empty.
func TestInBedsOfOneBed(t *testing.T) {
	t.Parallel()
	hours := mustSolve(t, profiled(ward(1, 1, 0.5), during(12), during(6)), Settings{}).Hourly
	// M/D/1 has π(0) = 1 − ρ and π(1) = (1 − ρ)(e^ρ − 1).
	for h, want := range map[int]float64{0: 0.5, 9: 1 - 0.5*math.Exp(0.5), 20: 0.5} {
		near(t, fmt.Sprint("hour ", h), hours[h].InBeds, want, hourlyExactBound)
	}
}
