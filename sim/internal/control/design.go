package control

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/scenarios"
)

// Design holds the means for one ward. Workers share it.
//
// It counts time in steps. A step is a day, from midnight, unless the stays are
// so short that the ward's state changes much within one.
type Design struct {
	// StepHours is the length of a step. It divides a day.
	StepHours int

	beds    int
	inHours bool // some stream's stays are
	streams []streamWork
	steps   []expected // a week's, or with seasons a year's
	// centre and backlog are the usual count and booked work of the twin.
	centre, backlog float64
	// nearness rises from 0 to 1 as the count passes the beds, at the middle entry.
	nearness []float64
}

// streamWork says what a patient's work is, in steps: the stay if it is in hours,
// and otherwise the midnights in the twin.
type streamWork struct {
	inHours bool
	mean    [scenarios.DaysPerWeek]float64 // by the weekday of arrival
}

// expected has the means for one step.
type expected struct {
	twin          [powers]float64 // of its count less the centre, as the step begins
	work, squares float64
}

const (
	// stepsPerStay is how many steps a mean stay should last. The controls leave
	// the noise within a step, and cost time for each.
	stepsPerStay = 5
	// nearnessReach is how far, in standard deviations of the count, nearness is from 0 or 1.
	nearnessReach = 5
)

// stepHours is 24 unless all stays are in hours and all arrivals Poisson. Only
// then are the parts of a day independent, and alike in all but their rates.
func stepHours(w scenarios.Ward) int {
	hours := scenarios.HoursPerDay
	if slices.ContainsFunc(w.AllStreams(), func(s scenarios.Stream) bool { return !s.InHours() || s.ArrivalCount(1).Dispersion != 1 }) {
		return hours
	}
	wanted := scenarios.HoursPerDay * w.Load() / w.TotalArrivalsPerDay() / stepsPerStay
	for hours > 1 && (float64(hours) > wanted || scenarios.HoursPerDay%hours != 0) {
		hours--
	}
	return hours
}

// NewDesign works out the means for a ward.
func NewDesign(w scenarios.Ward) *Design {
	d, days := &Design{StepHours: stepHours(w), beds: w.Beds}, scenarios.DaysPerWeek
	if w.Features()&scenarios.HasSeasonalArrivals != 0 {
		days = scenarios.DaysPerYear
	}
	d.steps = make([]expected, days*d.stepsPerDay())
	counts := make([]cumulants, len(d.steps))
	for _, s := range w.AllStreams() {
		d.addStream(s, counts)
	}
	for step := range d.steps {
		d.steps[step].twin = counts[step].momentsAbout(d.centre)
	}
	sd := math.Sqrt(min(w.Load(), float64(w.Beds)))
	reach := 1 + int(nearnessReach*sd)
	for over := -reach; over <= reach; over++ {
		d.nearness = append(d.nearness, (1+math.Tanh(float64(over)/sd))/2)
	}
	return d
}

func (d *Design) stepsPerDay() int { return scenarios.HoursPerDay / d.StepHours }

func (d *Design) addStream(s scenarios.Stream, counts []cumulants) {
	stays, rates, perDay := twinStays(s, d.StepHours, len(d.steps)), s.ArrivalsByDay(), d.stepsPerDay()
	work := streamWork{inHours: s.InHours()}
	var shares [scenarios.DaysPerWeek][scenarios.HoursPerDay]float64
	for weekday, stay := range stays {
		shares[weekday], work.mean[weekday] = s.ArrivalShares(weekday), stay.mean
		if s.InHours() {
			work.mean[weekday] = s.MeanStayDays() * float64(perDay)
		}
	}
	for step := range d.steps {
		weekday, rate := step/perDay%scenarios.DaysPerWeek, rates[step/perDay%len(rates)]
		if perDay > 1 {
			rate *= floats.Sum(shares[weekday][step%perDay*d.StepHours:][:d.StepHours])
		}
		stay := &stays[weekday]
		stay.addArrivals(counts, step, s.ArrivalCount(rate))
		d.steps[step].work += rate * work.mean[weekday]
		d.steps[step].squares += rate * stay.square
		d.centre += rate * stay.mean / float64(len(d.steps))
		d.backlog += rate * (stay.square + stay.mean) / 2 / float64(len(d.steps))
	}
	d.streams, d.inHours = append(d.streams, work), d.inHours || s.InHours()
}
