package validate

import (
	"context"
	"errors"
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/theorem"
)

// convergeAlpha is the chance, at most, that a correct product fails any check of
// one [Converge]. It is shared equally among the rungs.
const convergeAlpha = 0.002

// ladderStreams is added to a rung's beds to number its random streams. A rung then
// has the same paths on any ladder, and shares none with a ward's validation.
const ladderStreams = 1 << 32

// Converge checks Theorem 1 of the note: that along a ladder of ever larger wards
// (its rungs), the scaled midnight counts of days 0 to K tend jointly to the diffusion limit.
//
// No finite ward is the limit, so the verdict is on whether each gap shrinks as
// 1/√N: on every rung it must be within a bound of that order, plus sampling noise.
// A correct product fails for at most 2 seeds in 1,000, with any number of
// replications. What the settings cannot judge is left out of Checks and named in Warnings.
//
// The horizon may be up to 1,000 days, and the ladder up to 32 rungs of up to
// 4,194,304 beds.
func Converge(ctx context.Context, s ConvergeSettings) (Convergence, error) {
	return converge(ctx, s, theorem.RealEngines())
}

func converge(ctx context.Context, s ConvergeSettings, engines theorem.Engines) (Convergence, error) {
	s, err := s.resolve()
	if err != nil {
		return Convergence{}, err
	}
	target, err := theorem.NewTarget(ctx, analytic.LimitOf(s.Ladder), s.LimitDrift, s.LimitVariance, s.Horizon)
	if err != nil {
		return Convergence{}, err
	}
	rungs := make([]rungEvidence, len(s.Beds))
	for i, beds := range s.Beds {
		if rungs[i], err = s.measureRung(ctx, beds, target, engines); err != nil {
			return Convergence{}, fmt.Errorf("at %d beds: %w", beds, err)
		}
	}
	s.Progress = nil
	return concludeLadder(s, target.Limit, rungs), nil
}

// rungEvidence is all that is kept of one rung.
type rungEvidence struct {
	rows        []Row
	worstDay    theorem.Point
	corrected   theorem.Point
	maximum     theorem.Point
	comparisons []theorem.Comparison
	steady      theorem.SteadyState // for stationaryMethods, if asked for
}

// stationaryRates lists the approximations of the steady state, with the slope of log
// distance on log beds that each must reach. A closed form's error does not tend to 0,
// so its slope is 0 and is not judged.
var stationaryRates = []struct {
	method analytic.Method
	slope  float64
}{
	{analytic.Diffusion, theorem.Rate}, {analytic.Projection, theorem.Rate}, {analytic.Formula, 0},
	{analytic.Balanced, 0}, {analytic.SecondOrder, 2 * theorem.Rate},
}

func stationaryMethods() (methods []analytic.Method) {
	for _, rate := range stationaryRates {
		methods = append(methods, rate.method)
	}
	return methods
}

// measureRung solves and simulates one rung.
func (s ConvergeSettings) measureRung(ctx context.Context, beds int, target *theorem.Target, engines theorem.Engines) (rungEvidence, error) {
	var e rungEvidence
	rung, err := theorem.NewRung(ctx, s.Ladder, beds, target, engines)
	if err != nil {
		return e, err
	}
	if s.Stationary {
		e.steady, err = rung.Stationary(ctx, stationaryMethods(), engines)
	}
	if unsupported, ok := errors.AsType[*analytic.UnsupportedError](err); ok {
		unsupported.Instead = "raise β, use smaller rungs, or leave out the steady states"
	}
	if err != nil {
		return e, err
	}
	var corrected []float64
	if corrected, e.corrected, err = rung.CorrectedDistances(ctx); err != nil {
		return e, err
	}
	stats := rung.NewPathStats()
	paths := sim.PathSettings{
		Mode: s.Mode, Start: rung.Start, Horizon: s.Horizon, Replications: s.Replications,
		Seed: s.Seed, Stream: ladderStreams + uint64(beds), Workers: s.Workers, Progress: s.rungProgress(beds),
	}
	if err := engines.Paths(ctx, rung.Ward, paths, stats.Add); err != nil {
		return e, err
	}
	alpha := convergeAlpha / float64(len(s.Beds))
	exact, floor := rung.ExactDistances(), stats.NoiseFloor(alpha)
	for i, simulated := range stats.SimulatedDistances() {
		e.rows = append(e.rows, Row{Beds: beds, Day: i + 1, ExactDistance: exact[i], SimulatedDistance: simulated, NoiseFloor: floor, CorrectedDistance: corrected[i]})
	}
	e.worstDay, e.maximum = rung.WorstDay(exact), rung.MaximumPoint()
	e.comparisons = append(rung.ExactComparisons(exact), stats.Comparisons(alpha)...)
	return e, ctx.Err()
}

// rungProgress turns the progress of one rung's paths into that of the ladder.
func (s ConvergeSettings) rungProgress(beds int) func(done float64) {
	if s.Progress == nil {
		return nil
	}
	before, total := 0.0, 0.0
	for _, other := range s.Beds {
		if other == beds {
			before = total
		}
		total += s.pathWork(other)
	}
	return func(done float64) { s.Progress(min((before+done*s.pathWork(beds))/total, 1)) }
}
