package analytic

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/scenarios"
)

// massTolerance is how far from 1 the sum of a caller's law may be. It admits a
// law that was printed to six decimals.
const massTolerance = 1e-3

// Instant describes one moment of the day.
type Instant struct {
	// Queue is the mean number waiting.
	Queue float64
	// Waits are those of a patient who would arrive at that moment.
	scenarios.Waits
}

// Hours gives the performance of a day that begins with the given midnight law,
// which need not be stationary. Settings.Method plays no part. For one day of a
// ward with weekday arrivals, pass the ward with that day's rate and no weights;
// it may be overloaded.
func Hours(ctx context.Context, w scenarios.Ward, law scenarios.Law, s Settings) (scenarios.Performance, error) {
	s, err := checkDay(w, law, s)
	if err != nil {
		return scenarios.Performance{}, err
	}
	return measure(ctx, w, []scenarios.Law{law}, s)
}

// At is [Hours] for one time of day, from 0 to 24 hours.
func At(ctx context.Context, w scenarios.Ward, law scenarios.Law, hourOfDay float64, s Settings) (Instant, error) {
	s, err := checkDay(w, law, s)
	switch {
	case err != nil:
		return Instant{}, err
	case s.Hourly == HourlyNone:
		return Instant{}, errors.New("a time of day needs an hourly method; use exact or normal")
	case !(hourOfDay >= 0 && hourOfDay <= scenarios.HoursPerDay):
		return Instant{}, fmt.Errorf("the time of day is %v; give hours from 0 to %d", hourOfDay, scenarios.HoursPerDay)
	}
	c, err := newClock(ctx, w, daysOf(w)[0], law, s.Hourly)
	if err != nil {
		return Instant{}, err
	}
	instant := Instant{Queue: c.queue(hourOfDay), Waits: c.waitsAt(hourOfDay, *s.WaitThresholdHours)}
	if err := c.err(); err != nil {
		return Instant{}, err
	}
	return instant, nil
}

// TimeAverageQueue is the mean queue over the day, or over the week, that follows
// exactly from the midnight laws in p. It integrates the queue and never looks
// at a wait, so Little's law can hold the two against each other.
func TimeAverageQueue(ctx context.Context, w scenarios.Ward, p scenarios.Performance) (float64, error) {
	if err := cmp.Or(w.CheckValues(), Exact.check(w)); err != nil {
		return 0, err
	}
	days, blocks := daysOf(w), []scenarios.Performance{p}
	if len(days) > 1 {
		blocks = p.Weekdays
	}
	if len(blocks) != len(days) {
		return 0, fmt.Errorf("the ward has weekday_arrivals, but there are %d weekdays' laws; give all %d", len(blocks), len(days))
	}
	sum := 0.0
	for i, d := range days {
		if err := checkLaw(blocks[i].Midnight.Law); err != nil {
			return 0, err
		}
		c := newQueueClock(w, d, blocks[i].Midnight.Law, HourlyExact)
		for h := range scenarios.HoursPerDay {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			sum += integrate(c.queue, interval{float64(h), float64(h + 1)}, hourTolerance)
		}
	}
	return sum / float64(len(days)*scenarios.HoursPerDay), nil
}

func checkDay(w scenarios.Ward, law scenarios.Law, s Settings) (Settings, error) {
	if err := w.CheckValues(); err != nil {
		return s, err
	}
	if err := checkFeatures(w, "a single midnight law", 0); err != nil {
		return s, err
	}
	if err := checkLaw(law); err != nil {
		return s, err
	}
	return s.resolved()
}

func checkLaw(law scenarios.Law) error {
	if law.First < 0 || law.First > maxStoredCounts {
		return fmt.Errorf("the midnight law begins at count %d; give 0 to %d", law.First, maxStoredCounts)
	}
	for i, p := range law.PMF {
		if !(p >= 0) {
			return fmt.Errorf("the midnight law gives count %d the probability %v; give one from 0 to 1", law.First+i, p)
		}
	}
	if sum := floats.Sum(law.PMF); !(math.Abs(sum-1) <= massTolerance) {
		return fmt.Errorf("the midnight law sums to %v; give probabilities that sum to 1", sum)
	}
	return nil
}

// measure gives a ward's performance from the law at each midnight of its cycle.
func measure(ctx context.Context, w scenarios.Ward, laws []scenarios.Law, s Settings) (scenarios.Performance, error) {
	days := daysOf(w)
	blocks := make([]scenarios.Performance, len(days))
	for i, d := range days {
		blocks[i].Midnight = laws[i].Midnight(w.Beds)
		if s.Hourly == HourlyNone {
			continue
		}
		c, err := newClock(ctx, w, d, laws[i], s.Hourly)
		if err != nil {
			return scenarios.Performance{}, err
		}
		blocks[i].Overall = &scenarios.Waits{}
		for h, share := range w.ArrivalShares() {
			s.Progress((float64(i) + float64(h)/scenarios.HoursPerDay) / float64(len(days)))
			hour := c.hour(h, *s.WaitThresholdHours)
			if err := cmp.Or(ctx.Err(), c.err()); err != nil {
				return scenarios.Performance{}, err
			}
			blocks[i].Hourly = append(blocks[i].Hourly, hour)
			addWaits(blocks[i].Overall, share, hour.Waits)
		}
	}
	s.Progress(1)
	if len(days) == 1 {
		return blocks[0], nil
	}
	return wholeWeek(w, blocks), nil
}

// wholeWeek averages what is seen by the clock over the days, and what is seen
// by patients over the arrivals.
func wholeWeek(w scenarios.Ward, days []scenarios.Performance) scenarios.Performance {
	week := scenarios.Performance{Weekdays: days}
	laws := make([]lattice, len(days))
	for i, d := range days {
		laws[i] = d.Midnight.Law
	}
	week.Midnight = blend(1.0/scenarios.DaysPerWeek, laws...).Midnight(w.Beds)
	if days[0].Overall == nil {
		return week
	}
	week.Hourly, week.Overall = make([]scenarios.Hour, scenarios.HoursPerDay), &scenarios.Waits{}
	for i, arrivals := range w.ArrivalsByWeekday() {
		share := arrivals / (scenarios.DaysPerWeek * w.ArrivalsPerDay)
		addWaits(week.Overall, share, *days[i].Overall)
		for h, hour := range days[i].Hourly {
			week.Hourly[h].Hour = h
			week.Hourly[h].Queue += hour.Queue / scenarios.DaysPerWeek
			addWaits(&week.Hourly[h].Waits, share, hour.Waits)
		}
	}
	return week
}

func addWaits(sum *scenarios.Waits, share float64, w scenarios.Waits) {
	*sum = possible(scenarios.Waits{
		PWait:     sum.PWait + share*w.PWait,
		WaitHours: sum.WaitHours + share*w.WaitHours,
		PWaitOver: sum.PWaitOver + share*w.PWaitOver,
	})
}
