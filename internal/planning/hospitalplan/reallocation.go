package hospitalplan

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// confirmingCohorts give the saving its interval.
	confirmingCohorts = 10
	// The first moves are the fewest that bring mostOfGain, but no more than mostFirstMoves.
	mostOfGain, mostFirstMoves = 2.0 / 3, 5
)

// Move hands beds from one ward's specialty to another's. Wards are given by index.
type Move struct {
	From, To, Beds int
	// Outliers are those left after this move and all before it. Past the fifth, only the last is not NaN.
	Outliers float64
}

// Reallocation is the same beds, better shared. Its figures come from patients that the
// search never saw. With no Moves it is the hospital as it is: no gain was confirmed.
type Reallocation struct {
	Hospital scenarios.Hospital
	// Moves has the most useful first, and First of them bring most of the gain.
	Moves []Move
	First int
	After cohort.Count
	// Saved is today's outliers less those After, and SavedCI its 95% half-width.
	Saved, SavedCI float64
	// ReplayBefore and ReplayAfter are the outliers among the export's own patients, or NaN.
	ReplayBefore, ReplayAfter float64
}

// Beds is how many change hands.
func (r Reallocation) Beds() (beds int) {
	for _, m := range r.Moves {
		beds += m.Beds
	}
	return beds
}

// ReplaySaved is the saving among the export's own patients.
func (r Reallocation) ReplaySaved() float64 { return r.ReplayBefore - r.ReplayAfter }

// ReplayConfirms reports whether the export's own patients show at least half of the saving.
func (r Reallocation) ReplayConfirms() bool { return r.ReplaySaved() >= r.Saved/2 }

func moved(h scenarios.Hospital, moves ...Move) scenarios.Hospital {
	h = h.Clone()
	for _, m := range moves {
		h.Wards[m.From].Beds -= m.Beds
		h.Wards[m.To].Beds += m.Beds
	}
	return h
}

// confirm measures today's beds, each of the first moves and all of them, on fresh cohorts.
func (p *Plan) confirm(ctx context.Context, moves []Move, s settings) error {
	stages := []scenarios.Hospital{p.Hospital}
	for i := range moves {
		if i < mostFirstMoves || i == len(moves)-1 {
			stages = append(stages, moved(p.Hospital, moves[:i+1]...))
		}
	}
	counts, err := countFresh(ctx, stages, s)
	if err != nil {
		return err
	}
	last := len(stages) - 1
	savings := make([]float64, confirmingCohorts)
	for i := range savings {
		savings[i] = counts[0][i].Outliers - counts[last][i].Outliers
	}
	p.Today = cohort.Mean(counts[0])
	r := Reallocation{Hospital: stages[last], Moves: moves, After: cohort.Mean(counts[last]), ReplayBefore: math.NaN(), ReplayAfter: math.NaN()}
	r.Saved = p.Today.Outliers - r.After.Outliers
	r.SavedCI = distuv.StudentsT{Sigma: stat.StdErr(stat.StdDev(savings, nil), confirmingCohorts), Nu: confirmingCohorts - 1}.Quantile(rangeLevel)
	if !(r.Saved > r.SavedCI) || checkStable(ctx, r.Hospital) != nil {
		p.Reallocation = Reallocation{Hospital: p.Hospital, After: p.Today, ReplayBefore: math.NaN(), ReplayAfter: math.NaN()}
		return ctx.Err() // an interrupted check is no verdict
	}
	for i := range moves {
		moves[i].Outliers = math.NaN()
		if i < mostFirstMoves {
			moves[i].Outliers = cohort.Mean(counts[i+1]).Outliers
		}
	}
	r.First = 1
	for r.First < min(len(moves), mostFirstMoves) && p.Today.Outliers-moves[r.First-1].Outliers < mostOfGain*r.Saved {
		r.First++
	}
	moves[len(moves)-1].Outliers = r.After.Outliers
	if p.Fit != nil {
		if r.ReplayBefore, err = p.replayOutliers(ctx, p.Hospital); err != nil {
			return err
		}
		r.ReplayAfter, err = p.replayOutliers(ctx, r.Hospital)
	}
	p.Reallocation = r
	return err
}

// countFresh gives a count for each of the hospitals and each confirming cohort.
func countFresh(ctx context.Context, hospitals []scenarios.Hospital, s settings) ([][]cohort.Count, error) {
	counts := make([][]cohort.Count, len(hospitals))
	for i := range counts {
		counts[i] = make([]cohort.Count, confirmingCohorts)
	}
	return counts, parallel.Each(ctx, confirmingCohorts, s.Workers, s.Progress, func(ctx context.Context, k int, _ func(float64)) error {
		patients, err := cohort.Draw(ctx, hospitals[0], s.patients, s.Seed, firstConfirmingStream+uint64(k))
		if err != nil {
			return err
		}
		for i, h := range hospitals {
			served, err := patients.Serve(ctx, h)
			if err != nil {
				return err
			}
			counts[i][k] = served.Count(h)
		}
		return nil
	})
}

func (p *Plan) replayOutliers(ctx context.Context, h scenarios.Hospital) (float64, error) {
	patients, rules := p.record(h)
	served, err := patients.Serve(ctx, rules)
	return served.Count(h).Outliers, err
}
