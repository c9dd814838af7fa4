package direct

import (
	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// Moments are the mean, the variance and the third central moment of a count.
type Moments [3]float64

// MomentsOf gives those of a law.
func MomentsOf(law scenarios.Law) Moments {
	x := lattice(law)
	mean := x.sum(func(n float64) float64 { return n })
	return Moments{
		mean,
		x.sum(func(n float64) float64 { return (n - mean) * (n - mean) }),
		x.sum(func(n float64) float64 { return (n - mean) * (n - mean) * (n - mean) }),
	}
}

// forgottenStays is the share of stays that Census may cut short. Even with the
// longest tail that a scenario can have, they hold under 1e-7 of the beds.
const forgottenStays = 1e-15

// Census gives the moments of the number in beds at each hour of the week, in a
// ward with a bed for everyone, or nil if the budget does not suffice.
//
// Each of a day's arrivals is then present with a chance p, independently. The
// number present has the factorial cumulants a·p, a·e·p² and 2a·e²·p³, where a and
// e are the mean and the excess of the day's count law, and days add.
func (w Ward) Census(budget Budget) []Moments {
	const weeks = daysPerYear / daysPerWeek
	factorial := make([][weeks][3]float64, daysPerWeek*hoursPerDay)
	for _, s := range w.Streams {
		horizon, cycle := s.Horizon(forgottenStays)+2, len(s.Rates)
		if !budget.spend(horizon * len(factorial) * hoursPerDay) {
			return nil
		}
		present, counts := s.presence(horizon), lists.Make(cycle, s.arrivalCount)
		for hour := range factorial {
			weekday := hour / hoursPerDay
			powers := make([][3]float64, cycle) // of p, summed over the lags that fall on one day of the cycle
			for lag := range horizon {
				p, sums := present(modulo(weekday-lag, daysPerWeek), lag, hour%hoursPerDay), &powers[lag%cycle]
				sums[0], sums[1], sums[2] = sums[0]+p, sums[1]+p*p, sums[2]+p*p*p
			}
			for week := range weeks {
				k := &factorial[hour][week]
				for lag, sums := range powers[:min(cycle, horizon)] {
					c := counts[modulo(week*daysPerWeek+weekday-lag, cycle)]
					k[0], k[1], k[2] = k[0]+c.mean*sums[0], k[1]+c.mean*c.excess*sums[1], k[2]+2*c.mean*c.excess*c.excess*sums[2]
				}
			}
		}
	}
	return lists.Make(len(factorial), func(hour int) Moments { return mixture(factorial[hour][:]) })
}

// presence returns the chance that one who arrives on a weekday is in a bed at the
// start of an hour, lag days later.
func (s Stream) presence(horizon int) func(weekday, lag, hour int) float64 {
	if stay := s.InMidnights; stay != nil {
		return func(weekday, lag, hour int) float64 {
			if lag == 0 {
				return s.ArrivalTimes[weekday][hour]
			}
			left := stay.DischargeTimes[hour]
			return (1-left)*stay.Survival(weekday, lag-1) + left*stay.Survival(weekday, lag)
		}
	}
	// staying[24 + k] is the chance for one who came between k and k + 1 hours ago.
	staying := append(make([]float64, hoursPerDay), lists.Make(horizon*hoursPerDay, s.InHours.staying)...)
	var latestFirst [daysPerWeek][hoursPerDay]float64
	for weekday := range latestFirst {
		for hour := range hoursPerDay {
			latestFirst[weekday][hoursPerDay-1-hour] = s.ArrivalTimes[weekday].share(hour)
		}
	}
	return func(weekday, lag, hour int) float64 {
		return floats.Dot(latestFirst[weekday][:], staying[lag*hoursPerDay+hour:][:hoursPerDay])
	}
}

// mixture pools equally likely laws that are given by their factorial cumulants.
func mixture(parts [][3]float64) (m Moments) {
	n := float64(len(parts))
	m[0] = lists.Sum(parts, func(k [3]float64) float64 { return k[0] / n })
	for _, k := range parts {
		offset, variance, third := k[0]-m[0], k[0]+k[1], k[0]+3*k[1]+k[2]
		m[1] += (variance + offset*offset) / n
		m[2] += (third + 3*variance*offset + offset*offset*offset) / n
	}
	return m
}

func modulo(n, period int) int { return (n%period + period) % period }
