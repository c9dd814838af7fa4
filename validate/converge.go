package validate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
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
	rows                         []Row
	worstDay, corrected, maximum theorem.Point
	comparisons                  []theorem.Comparison
	steady                       theorem.SteadyState // for stationaryRates, if asked for
}

// stationaryRates lists the approximations of the steady state, with the slope of log
// distance on log beds that each must reach. A closed form's error does not tend to 0,
// so its slope is 0 and is not judged.
var stationaryRates = []stationaryRate{
	{analytic.Diffusion, theorem.Rate}, {analytic.Projection, theorem.Rate}, {analytic.Formula, 0},
	{analytic.Balanced, 0}, {analytic.SecondOrder, 2 * theorem.Rate},
}

type stationaryRate struct {
	method analytic.Method
	slope  float64
}

// measureRung solves and simulates one rung.
func (s ConvergeSettings) measureRung(ctx context.Context, beds int, target *theorem.Target, engines theorem.Engines) (rungEvidence, error) {
	var e rungEvidence
	rung, err := theorem.NewRung(ctx, s.Ladder, beds, target, engines)
	if err != nil {
		return e, err
	}
	if s.Stationary {
		e.steady, err = rung.Stationary(ctx, lists.Map(stationaryRates, func(r stationaryRate) analytic.Method { return r.method }), engines)
	}
	if unsupported, ok := errors.AsType[*analytic.UnsupportedError](err); ok {
		unsupported.Instead = "raise β, use smaller rungs, or leave out the steady states"
	}
	if err != nil {
		return e, err
	}
	if e.corrected, err = rung.CorrectedPoint(ctx); err != nil {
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
	simulated, floor := stats.Comparisons(convergeAlpha / float64(len(s.Beds)))
	e.worstDay, e.maximum, e.comparisons = rung.WorstDay(), rung.MaximumPoint(), append(rung.ExactComparisons(), simulated...)
	for day := 1; day <= s.Horizon; day++ {
		row := Row{Beds: beds, Day: day, NoiseFloor: floor}
		row.ExactDistance, row.SimulatedDistance, row.CorrectedDistance = stats.Distances(day)
		e.rows = append(e.rows, row)
	}
	return e, ctx.Err()
}

// rungProgress turns the progress of one rung's paths into that of the ladder.
func (s ConvergeSettings) rungProgress(beds int) func(done float64) {
	share := func(rungs int) float64 { return lists.Sum(s.Beds[:rungs], s.pathWork) / lists.Sum(s.Beds, s.pathWork) }
	below := slices.Index(s.Beds, beds)
	return within(s.Progress, share(below), share(below+1))
}
