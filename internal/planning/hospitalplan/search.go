package hospitalplan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// unservedWeight makes a patient with no bed as bad as two outliers. Without it, the
	// search would take away a specialty's beds wherever its patients only wait.
	unservedWeight = 2
	// A bed is worth moving if that saves worthMoving outliers, or 11 bed-days a year.
	worthMoving = 0.03
	// mostFailures in a row, of moves that looked good from each end, end a stride.
	mostFailures = 3
	// The first stride is up to a sixth of the mean ward's beds, and each next one half the last.
	stridesPerWard = 6
)

// pool is wards that are home to the same streams, so that a bed is worth about the same in each.
type pool struct {
	wards []int
	// gain is what a stride more of beds would save, and loss what a stride fewer would cost.
	gain, loss float64
}

// searcher moves beds, a stride at a time, from the pool that loses least to the one that
// gains most. A move hardly changes the worth of a bed in a third pool, so only the two
// are valued again, and a move costs five trials however large the hospital is.
type searcher struct {
	*planner
	patients cohort.Cohort
	h        scenarios.Hospital
	now      cohort.Use
	pools    []*pool
}

func cost(u cohort.Use) float64 { return u.Outliers + unservedWeight*u.Unserved }

// search finds a better sharing of the beds, as moves, the most useful first.
func (p *planner) search(s sizing.Settings) []Move {
	z := searcher{planner: p, patients: p.draw(p.Hospital, p.cohortSize, searchStream), h: p.Hospital, pools: p.pools()}
	z.now = z.try(z.h)
	halvings := int(math.Log2(max(1, float64(p.Hospital.Pooled().Beds)/float64(len(p.Hospital.Wards)*stridesPerWard))))
	for i := 0; i <= halvings && len(z.pools) > 1; i++ {
		z.descend(1<<(halvings-i), s.Step(i, halvings+1).Progress)
	}
	moves := movesBetween(p.Hospital, z.h)
	p.each(len(moves), nil, func(i int) { moves[i].Outliers = z.try(moved(p.Hospital, moves[i])).Outliers })
	slices.SortStableFunc(moves, func(a, b Move) int { return cmp.Compare(a.Outliers, b.Outliers) })
	return moves
}

// pools leaves out the beds that could not serve another ward's patients: those of a day
// unit, unless all wards are such, and of a ward that was closed.
func (p *Plan) pools() (pools []*pool) {
	h := p.Hospital
	overnight := func(s scenarios.HospitalStream) bool { return s.MeanStayDays() >= 1 }
	var usable []int
	homeTo := make([]string, len(h.Wards)) // the streams of each ward, as a key
	for w, ward := range h.Wards {
		usedAtNight := !slices.ContainsFunc(h.Streams, overnight)
		for i, s := range h.Streams {
			home := slices.Contains(s.Home, ward.Name)
			if home {
				homeTo[w] += fmt.Sprint(i, " ")
			}
			usedAtNight = usedAtNight || overnight(s) && (home || slices.Contains(s.Overflow, ward.Name))
		}
		if usedAtNight && (p.Fit == nil || !p.Fit.Wards[w].Closed) {
			usable = append(usable, w)
		}
	}
	for _, wards := range lists.Groups(usable, func(w int) string { return homeTo[w] }) {
		slices.SortStableFunc(wards, func(a, b int) int { return h.Wards[b].Beds - h.Wards[a].Beds }) // the largest gives and takes first
		pools = append(pools, &pool{wards: wards})
	}
	return pools
}

func (z *searcher) try(h scenarios.Hospital) cohort.Use { return z.serve(z.patients, h).Count(h).Use }

// giver is the pool's first ward that can spare so many beds and keep its reserve.
func (z *searcher) giver(p *pool, beds int) (ward int, found bool) {
	return lists.Find(p.wards, func(w int) bool { return z.h.Wards[w].Beds-beds >= max(1, z.h.Wards[w].ReservedBeds) })
}

// value finds the gain and the loss of each of the pools.
func (z *searcher) value(pools []*pool, stride int, progress func(float64)) {
	extraCost := func(ward, added int) float64 {
		h := z.h.Clone()
		h.Wards[ward].Beds += added
		return cost(z.try(h)) - cost(z.now)
	}
	z.each(len(pools), progress, func(i int) {
		p := pools[i]
		p.gain, p.loss = -extraCost(p.wards[0], stride), math.Inf(1)
		if giver, found := z.giver(p, stride); found {
			p.loss = extraCost(giver, -stride)
		}
	})
}

// descend moves strides of beds while that is worth it.
func (z *searcher) descend(stride int, progress func(float64)) {
	z.value(z.pools, stride, progress)
	enough := worthMoving * float64(stride)
	var failed [][2]*pool
	for len(failed) < mostFailures && z.ctx.Err() == nil {
		var pair [2]*pool
		best := enough
		for _, from := range z.pools {
			for _, to := range z.pools {
				if from != to && to.gain-from.loss > best && !slices.Contains(failed, [2]*pool{from, to}) {
					pair, best = [2]*pool{from, to}, to.gain-from.loss
				}
			}
		}
		if pair[0] == nil {
			return
		}
		giver, _ := z.giver(pair[0], stride) // its loss is finite, so it has one
		h := moved(z.h, Move{From: giver, To: pair[1].wards[0], Beds: stride})
		after := z.try(h)
		if cost(z.now)-cost(after) < enough || after.Outliers >= z.now.Outliers {
			failed = append(failed, pair)
			continue
		}
		z.h, z.now, failed = h, after, nil
		z.value(pair[:], stride, nil)
	}
}

// movesBetween turns one sharing into another in few moves: each time from the ward with
// the most to give to the one with the most to take.
func movesBetween(before, after scenarios.Hospital) (moves []Move) {
	due := lists.Make(len(before.Wards), func(w int) int { return after.Wards[w].Beds - before.Wards[w].Beds })
	for slices.Max(due) > 0 {
		m := Move{From: slices.Index(due, slices.Min(due)), To: slices.Index(due, slices.Max(due))}
		m.Beds = min(-due[m.From], due[m.To])
		due[m.From] += m.Beds
		due[m.To] -= m.Beds
		moves = append(moves, m)
	}
	return moves
}
