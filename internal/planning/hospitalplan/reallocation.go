package hospitalplan

import (
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/planning/sizing"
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
func (r Reallocation) Beds() int { return lists.Sum(r.Moves, func(m Move) int { return m.Beds }) }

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
func (p *planner) confirm(moves []Move, progress func(float64)) {
	stages := []scenarios.Hospital{p.Hospital}
	for i := range moves {
		if i < mostFirstMoves || i == len(moves)-1 {
			stages = append(stages, moved(p.Hospital, moves[:i+1]...))
		}
	}
	counts := lists.Make(len(stages), func(int) []cohort.Count { return make([]cohort.Count, confirmingCohorts) })
	p.each(confirmingCohorts, progress, func(k int) {
		patients := p.draw(p.Hospital, p.cohortSize, firstConfirmingStream+uint64(k))
		for i, h := range stages {
			counts[i][k] = p.serve(patients, h).Count(h)
		}
	})
	if p.ctx.Err() != nil {
		return
	}
	means, last := lists.Map(counts, cohort.Mean), len(stages)-1
	p.Today = means[0]
	r := Reallocation{Hospital: stages[last], Moves: moves, After: means[last], ReplayBefore: math.NaN(), ReplayAfter: math.NaN()}
	r.Saved = p.Today.Outliers - r.After.Outliers
	r.SavedCI = sizing.HalfWidth(lists.Make(confirmingCohorts, func(k int) float64 {
		return counts[0][k].Outliers - counts[last][k].Outliers
	}))
	if !(r.Saved > r.SavedCI) || checkStable(p.ctx, r.Hospital) != nil {
		p.Reallocation = Reallocation{Hospital: p.Hospital, After: p.Today, ReplayBefore: math.NaN(), ReplayAfter: math.NaN()}
		return
	}
	for i := range moves {
		moves[i].Outliers = math.NaN()
		if i < mostFirstMoves {
			moves[i].Outliers = means[i+1].Outliers
		}
	}
	r.First = 1
	for r.First < min(len(moves), mostFirstMoves) && p.Today.Outliers-moves[r.First-1].Outliers < mostOfGain*r.Saved {
		r.First++
	}
	moves[len(moves)-1].Outliers = r.After.Outliers
	if p.Fit != nil {
		outliers := func(h scenarios.Hospital) float64 {
			return p.serve(p.Fit.Record.Unwaited(), p.replayRules(h)).Count(h).Outliers
		}
		r.ReplayBefore, r.ReplayAfter = outliers(p.Hospital), outliers(r.Hospital)
	}
	p.Reallocation = r
}
