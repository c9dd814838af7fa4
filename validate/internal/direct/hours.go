package direct

import (
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// excess is the law of Z = X + A − D − N on one weekday. X is the count at its
// midnight, A the arrivals since, with the given mean, and D the discharges up to
// an hour of that day or a later one. One who comes after those arrivals is still
// waiting then exactly when Z ≥ 0.
type excess interface {
	// queue is E Z⁺ on the same day.
	queue(arrivals, hour float64) float64
	// waiting is P(Z ≥ 0), so many days later.
	waiting(arrivals float64, days int, hour float64) float64
	// waitingLater gives the sum of that over all later days.
	waitingLater(arrivals float64) func(hour float64) float64
}

// The tolerances of the quadratures, well within the least error that a solver
// promises. The waits are double integrals, which cannot afford the finer one.
const chanceTolerance, waitTolerance = 1e-8, 1e-6

// HourSettings say which hourly measures to work out.
type HourSettings struct {
	// Normal takes Z, given X, as normal with the same mean and variance.
	Normal         bool
	ThresholdHours float64
	// NoMeanWaits leaves out the measure that costs most.
	NoMeanWaits bool
	Budget      Budget
}

// FirstHour is the hour that is worked out first, on a Monday: a busy one in most wards.
const FirstHour = 14

// Hours works out the hourly measures from the midnight laws, one or seven, of a
// ward that method exact honours. Those past the budget are NaN. The mean waits
// cost most, and so come last.
func (w Ward) Hours(laws []scenarios.Law, s HourSettings) [][]scenarios.Hour {
	nan := math.NaN()
	days, hours := make([]dayHours, len(laws)), make([][]scenarios.Hour, len(laws))
	for weekday, law := range laws {
		days[weekday] = dayHours{day: w.day(weekday), law: lattice(law), threshold: s.ThresholdHours}
		if s.Normal {
			days[weekday].excess = newNormalExcess(w, weekday, lattice(law), &s.Budget)
		} else {
			days[weekday].excess = newExactExcess(w, weekday, lattice(law), &s.Budget)
		}
		hours[weekday] = lists.Make(hoursPerDay, func(hour int) scenarios.Hour {
			return scenarios.Hour{Hour: hour, Queue: nan, InBeds: nan, Waits: scenarios.Waits{PWait: nan, WaitHours: nan, PWaitOver: nan}}
		})
	}
	// A stride with no factor in common with 168 spreads the hours that the budget
	// allows over the day and the week.
	const stride = 31
	stages := []struct {
		fill func(dayHours, *scenarios.Hour)
		keep Budget // for the later stages
	}{{dayHours.census, 0}, {dayHours.chances, s.Budget * 2 / 3}, {dayHours.meanWait, 0}}
	if s.NoMeanWaits {
		stages = stages[:2]
	}
	for _, stage := range stages {
		for i := 0; i < len(laws)*hoursPerDay && s.Budget >= stage.keep; i++ {
			at := (FirstHour + i*stride) % (len(laws) * hoursPerDay)
			hour := hours[at/hoursPerDay][at%hoursPerDay]
			stage.fill(days[at/hoursPerDay], &hour)
			if !s.Budget.spent() {
				hours[at/hoursPerDay][at%hoursPerDay] = hour
			}
		}
	}
	return hours
}

// dayHours has the definitions of the hourly measures. Times are in hours.
type dayHours struct {
	day
	excess
	law       lattice
	threshold float64
}

func (d dayHours) arrivalsBy(t float64) float64 { return d.arrivals * d.arrivalTimes.CDF(t) }

func (d dayHours) census(h *scenarios.Hour) {
	t := float64(h.Hour)
	h.Queue = d.queue(d.arrivalsBy(t), t)
	present := d.law.sum(func(n float64) float64 { return n - min(n, float64(d.beds))*d.mu*d.dischargeTimes.CDF(t) })
	h.InBeds = present + d.arrivalsBy(t) - h.Queue
}

func (d dayHours) chances(h *scenarios.Hour) {
	h.PWait, h.PWaitOver = d.waitsOver(float64(h.Hour), 0), d.waitsOver(float64(h.Hour), d.threshold)
}

// waitsOver averages P(W > x) over the hour, in two parts that meet where t + x
// is a whole hour.
func (d dayHours) waitsOver(start, x float64) float64 {
	tail := func(t float64) float64 { return d.waitTail(t, x) }
	corner := start + math.Ceil(x) - x
	return integrate(tail, start, corner, chanceTolerance) + integrate(tail, corner, start+1, chanceTolerance)
}

func (d dayHours) meanWait(h *scenarios.Hour) {
	h.WaitHours = integrate(d.wait, float64(h.Hour), float64(h.Hour+1), waitTolerance)
}

// waitTail is P(W > x) for one who arrives at t.
func (d dayHours) waitTail(t, x float64) float64 {
	days := math.Floor((t + x) / hoursPerDay)
	return d.waiting(d.arrivalsBy(t), int(days), t+x-days*hoursPerDay)
}

// wait is E W = ∫ P(W > x) dx for one who arrives at t.
func (d dayHours) wait(t float64) (hours float64) {
	arrivals := d.arrivalsBy(t)
	today, later := func(s float64) float64 { return d.waiting(arrivals, 0, s) }, d.waitingLater(arrivals)
	for hour := range hoursPerDay {
		from, to := float64(hour), float64(hour+1)
		hours += integrate(today, max(t, from), to, waitTolerance) + integrate(later, from, to, waitTolerance)
	}
	return hours
}

// Instant gives the exact queue at one time of a Monday, and the waits of one who
// arrives then. It reports false if the budget does not suffice.
func (w Ward) Instant(law scenarios.Law, t, thresholdHours float64, budget Budget) (scenarios.Hour, bool) {
	d := dayHours{day: w.day(0), excess: newExactExcess(w, 0, lattice(law), &budget)}
	waits := scenarios.Waits{PWait: d.waitTail(t, 0), WaitHours: d.wait(t), PWaitOver: d.waitTail(t, thresholdHours)}
	queue := d.queue(d.arrivalsBy(t), t)
	return scenarios.Hour{Queue: queue, Waits: waits}, !budget.spent()
}
