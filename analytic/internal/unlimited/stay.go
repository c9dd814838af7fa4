package unlimited

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	hoursPerDay = scenarios.HoursPerDay
	daysPerWeek = scenarios.DaysPerWeek
)

// stay tells who is still in a bed at the start of an hour of the day. Cohorts
// from some lag on, the horizon, are old. They are summed in closed form.
type stay interface {
	// present fills chances, from lag 0, for those who arrived on a weekday.
	present(chances []float64, weekday, hour int)
	// old fills sums, for each lag of one cycle from the horizon, with the sum of
	// the chances at that lag and at all lags that are whole cycles more.
	old(sums []float64, horizon, weekday, hour int)
	// beyond bounds, for the old cohorts, any one chance, the sum of all chances,
	// and the error of that sum as old gives it.
	beyond(horizon, cycle int) (chance, sum, sumError float64)
}

func stayOf(s scenarios.Stream) stay {
	if s.InHours() {
		return newHoursStay(s)
	}
	m := &midnightsStay{chances: s.DischargeChances(), discharged: sharesBefore(s.DischargeShares())}
	for weekday := range daysPerWeek {
		m.arrived[weekday], m.staying[weekday] = sharesBefore(s.ArrivalShares(weekday)), []float64{1, 1}
		m.weekLog += math.Log1p(-m.chances[len(m.chances)-1][weekday])
	}
	return m
}

// sharesBefore gives the share of a day's events that is due before each hour.
func sharesBefore(shares [hoursPerDay]float64) (before [hoursPerDay]float64) {
	for h := 1; h < hoursPerDay; h++ {
		before[h] = min(before[h-1]+shares[h-1], 1)
	}
	return before
}

// midnightsStay is a stay that is counted in midnights.
type midnightsStay struct {
	chances    [][daysPerWeek]float64 // as [scenarios.Stream.DischargeChances] gives them
	weekLog    float64                // ln of the chance of staying a week, by their last row
	arrived    [daysPerWeek][hoursPerDay]float64
	discharged [hoursPerDay]float64
	// staying[weekday][lag] is the chance of a stay of at least lag midnights. It
	// grows as it is needed.
	staying [daysPerWeek][]float64
}

// leaves is the chance of leaving on the day of that lag, for one who is still there.
func (m *midnightsStay) leaves(weekday, lag int) float64 {
	return m.chances[min(lag, len(m.chances))-1][(weekday+lag)%daysPerWeek]
}

func (m *midnightsStay) at(weekday, lag, hour int) float64 {
	if lag == 0 {
		return m.arrived[weekday][hour]
	}
	for last := len(m.staying[weekday]) - 1; last < lag; last++ {
		staying := m.staying[weekday][last] * (1 - m.leaves(weekday, last))
		if staying < vanishingChance {
			staying = 0
		}
		m.staying[weekday] = append(m.staying[weekday], staying)
	}
	return m.staying[weekday][lag] * (1 - m.leaves(weekday, lag)*m.discharged[hour])
}

// vanishingChance is taken as 0, since arithmetic is slow near underflow.
const vanishingChance = 1e-100

func (m *midnightsStay) present(chances []float64, weekday, hour int) {
	for lag := range chances {
		chances[lag] = m.at(weekday, lag, hour)
	}
}

// old sums a geometric series, which is exact once the last row of chances holds.
// Before that it leaves the old cohorts out.
func (m *midnightsStay) old(sums []float64, horizon, weekday, hour int) {
	clear(sums)
	if horizon < len(m.chances) {
		return
	}
	leaves := -math.Expm1(m.weekLog * float64(len(sums)/daysPerWeek))
	for i := range sums {
		if chance := m.at(weekday, horizon+i, hour); chance > 0 {
			sums[i] = chance / leaves
		}
	}
}

func (m *midnightsStay) beyond(horizon, _ int) (chance, sum, sumError float64) {
	for weekday := range daysPerWeek {
		chance = max(chance, m.at(weekday, horizon, 0))
	}
	if chance == 0 {
		return 0, 0, 0
	}
	sum = chance * (float64(max(0, len(m.chances)-horizon)) - daysPerWeek/math.Expm1(m.weekLog))
	if horizon < len(m.chances) {
		return chance, sum, sum
	}
	return chance, sum, 0
}
