package analytic

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/hourly"
	"github.com/wardsim/wardsim/internal/base/lists"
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
// it may be overloaded. The hourly measures are the subject of Dai and Shi,
// Operations Research 65(2), 2017.
func Hours(ctx context.Context, w scenarios.Ward, law scenarios.Law, s Settings) (scenarios.Performance, error) {
	s, err := checkDay(w, law, s)
	if err != nil {
		return scenarios.Performance{}, err
	}
	p, err := hourly.Performance(ctx, w, []scenarios.Law{law}, s.Hourly.rule(), *s.WaitThresholdHours, s.Progress)
	return p, public(err)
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
	d, err := hourly.NewDay(ctx, w, 0, law, s.Hourly.rule())
	if err != nil {
		return Instant{}, public(err)
	}
	instant := Instant{Queue: d.Queue(hourOfDay), Waits: d.WaitsAt(hourOfDay, *s.WaitThresholdHours)}
	return instant, public(d.Err())
}

// TimeAverageQueue is the mean queue over the day, or over the week, that follows
// exactly from the midnight laws in p. It integrates the queue and never looks
// at a wait, so Little's law can hold the two against each other.
func TimeAverageQueue(ctx context.Context, w scenarios.Ward, p scenarios.Performance) (float64, error) {
	if err := cmp.Or(w.CheckValues(), Exact.check(w)); err != nil {
		return 0, err
	}
	days := []scenarios.Performance{p}
	if w.Weekly() {
		if days = p.Weekdays; len(days) != scenarios.DaysPerWeek {
			return 0, fmt.Errorf("the ward has %s, but there are %d weekdays' laws; give all %d", w.Features(), len(days), scenarios.DaysPerWeek)
		}
	}
	laws := lists.Map(days, func(d scenarios.Performance) scenarios.Law { return d.Midnight.Law })
	if err := cmp.Or(lists.Map(laws, checkLaw)...); err != nil {
		return 0, err
	}
	return hourly.TimeAverageQueue(ctx, w, laws)
}

func checkDay(w scenarios.Ward, law scenarios.Law, s Settings) (Settings, error) {
	s, err := s.resolved()
	return s, cmp.Or(w.CheckValues(), checkFeatures(w, "a single midnight law", 0), checkLaw(law), err)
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
