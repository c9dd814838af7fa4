package direct

import (
	"math"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Midnight works out the measures of a midnight law.
func (w Ward) Midnight(law scenarios.Law) scenarios.Midnight {
	x, beds := lattice(law), float64(w.Beds)
	moments := MomentsOf(law)
	return scenarios.Midnight{
		Law: law, Mean: moments[0], SD: math.Sqrt(moments[1]),
		MeanQueue: x.sum(func(n float64) float64 { return max(0, n-beds) }),
		PFull:     x.sum(func(n float64) float64 { return Indicator(n >= beds) }),
	}
}

// Summarize works out again all of a solver's answer that follows from each day's
// midnight law and hours: the measures of midnight, the waits of all patients and
// the whole week. Counts are averaged over days, and waits over patients.
func (w Ward) Summarize(p scenarios.Performance) scenarios.Performance {
	if len(p.Weekdays) == 0 {
		return w.pool([]scenarios.Performance{p}, 0)
	}
	week := w.pool(p.Weekdays, 0)
	for weekday := range p.Weekdays {
		week.Weekdays = append(week.Weekdays, w.pool(p.Weekdays[weekday:weekday+1], weekday))
	}
	return week
}

// pool joins consecutive days, of which the first is the given weekday.
func (w Ward) pool(days []scenarios.Performance, first int) (p scenarios.Performance) {
	var law lattice
	for _, day := range days {
		law.add(1/float64(len(days)), lattice(day.Midnight.Law), 0)
	}
	p.Midnight = w.Midnight(scenarios.Law(law))
	if len(days[0].Hourly) == 0 {
		return p
	}
	p.Hourly, p.Overall = make([]scenarios.Hour, hoursPerDay), new(scenarios.Waits)
	for _, m := range measure.Hourly {
		var allSum, allWeight float64
		for hour := range hoursPerDay {
			var sum, weight float64
			for i, day := range days {
				share := 1.0
				if m.OfWaits() {
					share = w.ArrivalsIn(first+i, hour)
				}
				if share > 0 {
					sum, weight = sum+share*m.At(day, hour), weight+share
				}
			}
			*m.In(&p, hour) = sum / weight
			allSum, allWeight = allSum+sum, allWeight+weight
		}
		if m.OfWaits() {
			*m.InWaits(p.Overall) = allSum / allWeight
		}
	}
	return p
}

// ArrivalsIn is the mean number who arrive in an hour of the week.
func (w Ward) ArrivalsIn(weekday, hour int) (mean float64) {
	for _, s := range w.Streams {
		for day := weekday; day < len(s.Rates); day += daysPerWeek {
			mean += s.Rates[day] * s.ArrivalTimes[weekday].share(hour) * daysPerWeek / float64(len(s.Rates))
		}
	}
	return mean
}
