package hourly

import (
	"cmp"
	"context"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Performance gives a ward's performance from the law at each midnight of its cycle. A nil
// rule leaves the hours out.
func Performance(ctx context.Context, w scenarios.Ward, laws []scenarios.Law, rule Rule, thresholdHours float64, progress func(done float64)) (scenarios.Performance, error) {
	blocks, stream := make([]scenarios.Performance, len(laws)), w.AllStreams()[0]
	for i := range laws {
		blocks[i].Midnight = laws[i].Midnight(w.Beds)
		if rule == nil {
			continue
		}
		day, err := NewDay(ctx, w, i, laws[i], rule)
		if err != nil {
			return scenarios.Performance{}, err
		}
		blocks[i].Overall = &scenarios.Waits{}
		for h, share := range stream.ArrivalShares(i) {
			progress((float64(i) + float64(h)/scenarios.HoursPerDay) / float64(len(laws)))
			hour := day.hour(h, thresholdHours)
			if err := cmp.Or(ctx.Err(), day.Err()); err != nil {
				return scenarios.Performance{}, err
			}
			blocks[i].Hourly = append(blocks[i].Hourly, hour)
			addWaits(blocks[i].Overall, share, hour.Waits)
		}
	}
	progress(1)
	if len(laws) == 1 {
		return blocks[0], nil
	}
	return wholeWeek(w, laws, blocks), nil
}

// wholeWeek averages counts and queues over the days, and waits over the patients.
func wholeWeek(w scenarios.Ward, laws []scenarios.Law, days []scenarios.Performance) scenarios.Performance {
	week := scenarios.Performance{Weekdays: days}
	week.Midnight = lattice.Blend(1.0/scenarios.DaysPerWeek, laws...).Midnight(w.Beds)
	if days[0].Overall == nil {
		return week
	}
	week.Hourly, week.Overall = make([]scenarios.Hour, scenarios.HoursPerDay), &scenarios.Waits{}
	for i, arrivals := range w.ArrivalsByWeekday() {
		share := arrivals / (scenarios.DaysPerWeek * w.ArrivalsPerDay)
		addWaits(week.Overall, share, *days[i].Overall)
		for h, hour := range days[i].Hourly {
			week.Hourly[h].Hour = h
			for _, m := range measure.OnTheHour {
				*m.InHour(&week.Hourly[h]) += *m.InHour(&hour) / scenarios.DaysPerWeek
			}
			addWaits(&week.Hourly[h].Waits, shareOfHour(w, i, h, share), hour.Waits)
		}
	}
	return week
}

// shareOfHour is a weekday's share of those who arrive in some hour of the day. If all
// days have one profile, or nobody comes then, it is the day's share of all arrivals.
func shareOfHour(w scenarios.Ward, weekday, hour int, shareOfAll float64) float64 {
	ofDay, ofWeek := w.AllStreams()[0].ArrivalShares(weekday)[hour], w.ArrivalShares()[hour]
	if ofWeek == 0 {
		return shareOfAll
	}
	return shareOfAll * (ofDay / ofWeek)
}

// TimeAverageQueue integrates the queue over a cycle that has the given midnight laws.
func TimeAverageQueue(ctx context.Context, w scenarios.Ward, laws []scenarios.Law) (float64, error) {
	sum := 0.0
	for i := range laws {
		day := newQueueDay(w, i, laws[i], Exact{})
		for h := 0.0; h < scenarios.HoursPerDay && ctx.Err() == nil; h++ {
			sum += integral(day.Queue, h, h+1)
		}
	}
	return sum / float64(len(laws)*scenarios.HoursPerDay), ctx.Err()
}

func addWaits(sum *scenarios.Waits, share float64, w scenarios.Waits) {
	for _, m := range measure.Waits {
		*m.InWaits(sum) += share * *m.InWaits(&w)
	}
	*sum = possible(*sum)
}
