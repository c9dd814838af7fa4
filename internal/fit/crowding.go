package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// A ward whose admissions fill mostRefilled of any extra room on the same day is
	// led by its beds. One that fills someRefilled is too, if that also holds its census
	// to narrowCensus of the variance that Poisson arrivals give a ward with beds to spare.
	// Simulated wards that turn away materialHidden of their patients refill about so much.
	mostRefilled, someRefilled = 0.5, 0.1
	narrowCensus               = 0.75
	// materialHidden is the demand beyond the admissions that matters, as a share of them.
	materialHidden = 0.05
	// nearlyAlways is the share of midnights full past which the times with a free bed
	// are too few to show that nobody was turned away.
	nearlyAlways = 0.8
	// signOfRefill is a lax p-value, since it only seconds another test. leastDispersion
	// is more than that of a fixed list.
	signOfRefill, leastDispersion = 0.05, 0.05
)

// Crowding is the evidence on whether beds, and not demand, set the admissions.
type Crowding struct {
	// Ceiling is the number of beds that were a hard limit to the census, or 0 if it
	// had none. Full is the share of midnights at it.
	Ceiling int
	Full    float64
	// Refill is the extra admissions in a day for each bed more than usual that was free:
	// 0 in a ward with beds to spare, and 1 in one that is always full. NoRefill tests for 0.
	Refill   float64
	NoRefill Test
	// FreeRate is the rate of arrivals while a bed was free, over that of admissions. It
	// is 1 if all who came were admitted in the end, which AllAdmitted tests. It is NaN
	// without a ceiling or without times of day.
	FreeRate    float64
	AllAdmitted Test

	// freeRateError is the standard error of FreeRate's logarithm.
	freeRateError float64
	// responds says that the admissions show some sign of following the room. A fixed
	// list of fixed stays also takes the census to the same peak every day.
	responds bool
}

// bound says whether the export hides the demand. Under a hard ceiling a queue also
// makes admissions follow the room, and hides nothing, so the direct test decides.
func (c *Crowding) bound() bool {
	switch {
	case c.Ceiling > 0 && !c.responds:
		return false
	case c.Full >= nearlyAlways:
		return true
	case !math.IsNaN(c.FreeRate):
		return c.AllAdmitted.Fails()
	}
	return c.NoRefill.Fails()
}

func (x *sample) crowding() *Crowding {
	c := &Crowding{Ceiling: occupancy.Ceiling(x.record.Law()), FreeRate: math.NaN(), AllAdmitted: Test{P: math.NaN()}}
	midnights := x.record.Every(0, scenarios.HoursPerDay)
	c.Refill, c.NoRefill.P = x.refill(midnights)
	census := lessWeekdayMeans(midnights)
	narrow := stat.Variance(census, nil) <= narrowCensus*occupancy.Mean(occupancy.LawOf(midnights, math.MaxInt))
	c.NoRefill.Material = c.Refill >= mostRefilled || c.Refill >= someRefilled && narrow && c.Ceiling == 0
	if c.Ceiling == 0 {
		return c
	}
	c.responds = c.NoRefill.P < signOfRefill
	if x.dayUnit { // it has no room to follow from one day to the next, but its days differ
		daily := newGrid(x.recordDays(), x.stays, sampling{})
		days := daily.days(daily.profile(), wholeDay)
		c.responds = days.pooledDispersion(days.weekdayMeans()) > leastDispersion
	}
	if len(midnights) >= fewestLevels*daysPerLevel { // any busy ward can be full for some weeks
		c.Full = occupancy.LawOf(midnights, c.Ceiling).At(c.Ceiling)
	}
	if x.timed {
		var excessError float64
		c.FreeRate, c.freeRateError, excessError = x.freeRate(occupancy.FullSpells(x.stays, c.Ceiling))
		c.AllAdmitted = Test{P: distuv.UnitNormal.Survival((c.FreeRate - 1) / excessError), Material: c.FreeRate >= 1+materialHidden}
	}
	return c
}

// refill regresses each day's overnight admissions on its room: how many fewer patients
// stay through the day than in the four weeks before. Arrivals that take no notice of
// the ward are independent of that, whatever the stays. The p-value is one-sided.
func (x *sample) refill(midnights []int) (slope, p float64) {
	admitted, staying := make([]int, len(midnights)), slices.Clone(midnights)
	for _, s := range x.stays {
		if day := int(s.Admitted.Day() - x.record.From); inModel(s) && day >= 0 && day < len(admitted) {
			admitted[day]++
		}
		if day := int(s.Discharged.Day() - x.record.From); inModel(s) && day >= 0 && day < len(staying) {
			staying[day]--
		}
	}
	ys, stayers := lessWeekdayMeans(admitted)[1:], lessWeekdayMeans(staying)
	room := make([]float64, len(ys))
	for i := range room {
		room[i] = stat.Mean(stayers[max(0, i+1-daysPerLevel):i+1], nil) - stayers[i+1]
	}
	squares, freedom := floats.Dot(room, room), float64(len(ys)-scenarios.DaysPerWeek-1)
	if squares == 0 || len(ys) < daysPerLevel {
		return math.NaN(), math.NaN()
	}
	slope = floats.Dot(room, ys) / squares
	floats.AddScaled(ys, -slope, room)
	t := ratio(slope, math.Sqrt(floats.Dot(ys, ys)/freedom/squares), slope*math.MaxInt32)
	return slope, distuv.StudentsT{Sigma: 1, Nu: freedom}.Survival(t)
}

// lessWeekdayMeans takes a count for each day of the record.
func lessWeekdayMeans(daily []int) []float64 {
	days := make(arrivalDays, len(daily))
	for i, n := range daily {
		days[i] = arrivalDay{weekday: i % scenarios.DaysPerWeek, count: float64(n), seen: 1}
	}
	means, residuals := days.weekdayMeans(), make([]float64, len(days))
	for i, d := range days {
		residuals[i] = d.count - means[d.weekday]
	}
	return residuals
}

// freeRate estimates the demand from the times at which a bed was free, when nobody is
// turned away or kept waiting, and divides it by the admissions. It allows for the
// hour, the weekday and the level. The errors are the standard errors of its logarithm,
// and of the ratio itself if all were admitted.
func (x *sample) freeRate(full occupancy.Spells) (rate, logError, excessError float64) {
	days := x.recordDays()
	free := newGrid(days, x.stays, sampling{full: full})
	shares := free.profile()
	daily := free.days(shares, wholeDay)
	if l := daily.levels(); l.Steady.Fails() {
		for i, d := range free {
			floats.Scale(l.on(d.day), free[i].exposure[:])
			days[i].seen = l.on(d.day)
		}
		shares = free.profile()
		daily = free.days(shares, wholeDay)
	}
	means := daily.weekdayMeans()
	var due weekly // the arrivals of each weekday, seen or not
	for _, d := range days {
		due[d.weekday] += means[d.weekday] * d.seen
	}
	demand, admitted := floats.Sum(due[:]), float64(countRequests(x.stays, days))
	variance := 0.0 // each hour's count is Poisson, and is scaled up to all days
	for hour, share := range shares {
		count := 0.0
		for _, d := range free {
			count += d.count[hour]
		}
		variance += ratio(share*demand*share*demand, count, 0)
	}
	if demand == 0 {
		return math.NaN(), math.NaN(), math.NaN()
	}
	inflation := max(1, daily.pooledDispersion(means))
	return demand / admitted, math.Sqrt(inflation*variance) / demand, math.Sqrt(inflation*max(1, variance-demand)) / demand
}

// countRequests counts the stays that asked for a bed from the first of the days to the last.
func countRequests(stays []export.Stay, days arrivalDays) (n int) {
	for _, s := range stays {
		if day := s.Requested.Day(); day >= days[0].day && day <= days[len(days)-1].day {
			n++
		}
	}
	return n
}
