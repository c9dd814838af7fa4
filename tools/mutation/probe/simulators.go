package main

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// The lengths of the random trials. A full one gives intervals like those of a default run.
const (
	shortPatients, fullPatients = 5e4, 5e6
	shortPaths, fullPaths       = 100, 10_000
	// shortReplications spares a short run most of its warm-ups.
	shortReplications = 2
)

func simulatorTrials(w scenarios.Ward, seed uint64) (trials []trial) {
	for _, mode := range sim.Modes() {
		if w.Features()&^mode.Honours() != 0 {
			continue
		}
		name, s := fmt.Sprintf("%s: mode %s", w.Name, mode), sim.Settings{Mode: mode, Seed: seed, Workers: 2}
		trials = append(trials, runTrial(name, sim.Run, w, s))
		// The options do not depend on much of the ward, so a few wards do for them.
		if w.Name != "ward-18" && w.Name != "stay-weights" && w.Name != "streams" {
			continue
		}
		if w.Streams == nil {
			trials = append(trials, pathsTrial(name+", paths", w, s))
		}
		if mode == sim.Counts {
			trials = append(trials, precisionTrial(name+", precision", w, s))
		}
		if mode == sim.Events {
			census := s
			census.Census = true
			trials = append(trials, runTrial(name+", census", sim.Run, w, census))
		}
		if mode != sim.Counts {
			trials = append(trials, traceTrial(name+", trace", w, s))
		}
		if mode == sim.Original || mode == sim.Events {
			s.Estimator = sim.Controlled
			trials = append(trials, runTrial(name+", controlled", sim.Run, w, s))
		}
	}
	return trials
}

// simulator is [sim.Run], or the run of the hospital that a ward pools.
type simulator func(context.Context, scenarios.Ward, sim.Settings) (sim.Result, error)

func runTrial(name string, simulate simulator, w scenarios.Ward, s sim.Settings) trial {
	return trial{name, true, func(full bool) (results, error) {
		s := s
		s.Days = int64(fullPatients / w.TotalArrivalsPerDay())
		if !full {
			s.Days, s.Replications = int64(shortPatients/w.TotalArrivalsPerDay()), shortReplications
		}
		run, err := simulate(context.Background(), w, s)
		r := results{}
		eachMeasure("", run.Estimate, func(name string, x float64) { r[name] = value{X: x} })
		eachMeasure("", run.HalfWidth, func(name string, h float64) { r[name] = value{X: r[name].X, HalfWidth: h} })
		for hour, law := range run.Estimate.Census {
			// The census of one hour of the week varies about as much as that of one midnight.
			r[fmt.Sprint("census at hour ", hour)] = value{X: law.Midnight(w.Beds).Mean, HalfWidth: scenarios.DaysPerWeek * run.HalfWidth.Midnight.Mean}
		}
		return r, err
	}}
}

// precisionTrial asks whether a run that was to reach a precision has reached it.
func precisionTrial(name string, w scenarios.Ward, s sim.Settings) trial {
	s.Days, s.Precision = 10_000, 0.05
	return exactTrial(name, func(r results) error {
		run, err := sim.Run(context.Background(), w, s)
		r.exact("half-width of the mean queue, if past the precision", max(run.HalfWidth.Midnight.MeanQueue/run.Estimate.Midnight.MeanQueue, s.Precision), 0)
		return err
	})
}

// mean is that of independent numbers.
func mean(sample []float64) value {
	const twoSided95 = 1.96
	x, sd := stat.MeanStdDev(sample, nil)
	return value{X: x, HalfWidth: twoSided95 * sd / math.Sqrt(float64(len(sample)))}
}

func pathsTrial(name string, w scenarios.Ward, s sim.Settings) trial {
	const days = 5
	return trial{name, true, func(full bool) (results, error) {
		paths := sim.PathSettings{Mode: s.Mode, Seed: s.Seed, Start: w.Beds + 2, Horizon: days, Replications: shortPaths}
		if full {
			paths.Replications = fullPaths
		}
		var counts, arrivals, discharges []float64
		err := sim.Paths(context.Background(), w, paths, func(p sim.Path) {
			counts, arrivals, discharges = append(counts, float64(p.Counts[days])), append(arrivals, float64(p.Arrivals[1])), append(discharges, float64(p.Discharges[1]))
		})
		return results{"last count": mean(counts), "arrivals": mean(arrivals), "discharges": mean(discharges)}, err
	}}
}

// traceTrial holds a trace against the estimates of its own run.
func traceTrial(name string, w scenarios.Ward, s sim.Settings) trial {
	return exactTrial(name, func(r results) error {
		var patients, waited, stayed float64
		s.Days, s.Replications = int64(shortPatients/w.TotalArrivalsPerDay()), shortReplications
		s.Trace = func(p sim.Patient) error {
			patients++
			if !p.Elsewhere {
				waited, stayed = waited+p.Admission-p.Arrival, stayed+p.Discharge-p.Admission
			}
			return nil
		}
		run, err := sim.Run(context.Background(), w, s)
		if err != nil {
			return err
		}
		r.exact("patients left out", float64(run.Patients)-patients, 0)
		r["mean wait"] = value{X: waited / patients * scenarios.HoursPerDay, Error: halfWidths * run.HalfWidth.Overall.WaitHours}
		// A stay's SD is under twice its mean on these wards, so this is over 6 standard errors.
		r["mean stay"] = value{X: stayed / patients, Error: 18 * stayed / patients / math.Sqrt(patients)}
		return nil
	})
}
