package main

import (
	"cmp"
	"context"
	"fmt"
	"reflect"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// The errors that docs/methods.md promises.
const (
	exactLawError   = 1e-7
	densityLawError = 1e-6
	exactHourError  = 1e-5
	normalHourError = 1e-4
)

func exactTrial(name string, fill func(results) error) trial {
	return trial{name: name, run: func(bool) (results, error) {
		r := results{}
		return r, fill(r)
	}}
}

// scenarioTrial has what package scenarios itself tells a user of a ward.
func scenarioTrial(w scenarios.Ward) trial {
	return exactTrial(w.Name+": scenario", func(r results) error {
		r.exact("load", w.Load(), exactLawError)
		r.exact("utilization", w.Utilization(), exactLawError)
		r.exact("fewest stable beds", float64(w.FewestStableBeds()), 0)
		again, _, err := scenarios.Parse(w.Name, scenarios.Format(w))
		if err == nil && !reflect.DeepEqual(again, w) {
			r.exact("changes when it is saved and read", 1, 0)
		}
		return err
	})
}

func solverTrials(w scenarios.Ward) (trials []trial) {
	for _, method := range analytic.AllMethods() {
		if w.Features()&^method.Honours() != 0 {
			continue
		}
		// The hourly methods do not depend on the midnight one, so each is tried with one or two.
		s := analytic.Settings{Method: method, Hourly: analytic.HourlyNone}
		switch method {
		case analytic.Exact, analytic.Unlimited:
			s.Hourly = analytic.HourlyExact
		case analytic.Projection:
			s.Hourly, s.WaitThresholdHours = analytic.HourlyNormal, new(30.0)
		}
		trials = append(trials, solveTrial(w, s))
	}
	if w.Features() == 0 {
		trials = append(trials, transientTrial(w))
	} else if w.Features()&^analytic.Exact.Honours() == 0 {
		trials = append(trials, solveTrial(w, analytic.Settings{Method: analytic.Exact, Hourly: analytic.HourlyNormal}))
	}
	return trials
}

func solveTrial(w scenarios.Ward, s analytic.Settings) trial {
	lawError, hourError := densityLawError, exactHourError
	if s.Method == analytic.Exact || s.Method == analytic.Formula || s.Method == analytic.Balanced {
		lawError = exactLawError
	}
	if s.Hourly == analytic.HourlyNormal {
		hourError = normalHourError
	}
	return exactTrial(fmt.Sprintf("%s: method %s, hourly %s", w.Name, s.Method, s.Hourly), func(r results) error {
		solution, err := analytic.Solve(context.Background(), w, s)
		r.addLaw("midnight", solution.Midnight.Law, lawError)
		eachMeasure("", solution.Performance, func(name string, x float64) { r.exact(name, x, hourError) })
		for hour, law := range solution.Census {
			census := law.Midnight(w.Beds)
			r.exact(fmt.Sprint("census mean at hour ", hour), census.Mean, hourError)
			r.exact(fmt.Sprint("census SD at hour ", hour), census.SD, hourError)
			r.exact(fmt.Sprint("census 95th percentile at hour ", hour), float64(law.Quantile(0.95)), 0)
		}
		return err
	})
}

// transientTrial starts a ward two patients over full.
func transientTrial(w scenarios.Ward) trial {
	const days, hourOfDay = 4, 14.5
	return exactTrial(w.Name+": from a given count", func(r results) error {
		ctx, start := context.Background(), w.Beds+2
		laws, err := analytic.Transient(ctx, w, start, days)
		if err != nil {
			return err
		}
		r.addLaw("last day", laws[days], exactLawError)
		maximum, err := analytic.TransientMaximum(ctx, w, start, days, start)
		r.exact("P(maximum ≤ start)", maximum, exactLawError)
		now, atErr := analytic.At(ctx, w, laws[1], hourOfDay, analytic.Settings{})
		r.exact("queue at an instant", now.Queue, exactHourError)
		r.exact("wait at an instant", now.WaitHours, exactHourError)
		day, dayErr := analytic.Hours(ctx, w, laws[1], analytic.Settings{Hourly: analytic.HourlyNormal})
		eachMeasure("day 1 ", day, func(name string, x float64) { r.exact(name, x, normalHourError) })
		queue, queueErr := analytic.TimeAverageQueue(ctx, w, day)
		r.exact("time-average queue", queue, exactHourError)
		return cmp.Or(err, atErr, dayErr, queueErr)
	})
}

// limitTrials try Theorem 1's limit, and one ward of its ladder.
func limitTrials() (trials []trial) {
	const days, beds = 5, 200
	for _, q := range []scenarios.QED{{Beta: 1, MeanLOSDays: 5.3}, {Beta: 0.6, MeanLOSDays: 2, Start: -0.7}} {
		trials = append(trials, exactTrial(fmt.Sprintf("limit: %+v", q), func(r results) error {
			ctx, limit := context.Background(), analytic.LimitOf(q)
			laws, lawsErr := limit.Laws(ctx, days)
			w, start, err := q.Rung(beds)
			counts, countsErr := analytic.Transient(ctx, w, start, days)
			maximum, maximumErr := limit.Maximum(ctx, days, 0.5)
			if err := cmp.Or(lawsErr, err, countsErr, maximumErr); err != nil {
				return err
			}
			r.exact("P(maximum ≤ 0.5)", maximum, densityLawError)
			for day := 1; day <= days; day++ {
				r.exact(fmt.Sprint("distance on day ", day), laws[day].Distance(counts[day], beds), densityLawError)
				r.exact(fmt.Sprint("P(Y ≤ −0.3) on day ", day), laws[day].CDF(-0.3), densityLawError)
				r.exact(fmt.Sprint("density at 0.2 on day ", day), laws[day].Density(0.2), densityLawError)
			}
			return nil
		}))
	}
	return trials
}
