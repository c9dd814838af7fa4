package hospitalplan

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/fit/cohort"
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
	patients cohort.Cohort
	h        scenarios.Hospital
	now      cohort.Use
	pools    []*pool
	workers  int
}

func cost(u cohort.Use) float64 { return u.Outliers + unservedWeight*u.Unserved }

// search finds a better sharing of the beds, as moves, the most useful first.
func (p *Plan) search(ctx context.Context, s settings) ([]Move, error) {
	patients, err := cohort.Draw(ctx, p.Hospital, s.patients, s.Seed, searchStream)
	if err != nil {
		return nil, err
	}
	z := searcher{patients: patients, h: p.Hospital, pools: p.pools(), workers: s.Workers}
	if z.now, err = z.try(ctx, z.h); err != nil {
		return nil, err
	}
	halvings := int(math.Log2(max(1, float64(p.Hospital.Pooled().Beds)/float64(len(p.Hospital.Wards)*stridesPerWard))))
	for i := 0; i <= halvings && len(z.pools) > 1; i++ {
		if err := z.descend(ctx, 1<<(halvings-i), s.part(float64(i)/float64(halvings+1), float64(i+1)/float64(halvings+1)).Progress); err != nil {
			return nil, err
		}
	}
	moves := movesBetween(p.Hospital, z.h)
	err = parallel.Each(ctx, len(moves), s.Workers, nil, func(ctx context.Context, i int, _ func(float64)) error {
		alone, err := z.try(ctx, moved(p.Hospital, moves[i]))
		moves[i].Outliers = alone.Outliers
		return err
	})
	slices.SortStableFunc(moves, func(a, b Move) int { return cmp.Compare(a.Outliers, b.Outliers) })
	return moves, err
}

// pools leaves out the beds that could not serve another ward's patients: those of a day
// unit, unless all wards are such, and of a ward that was closed.
func (p *Plan) pools() (pools []*pool) {
	h := p.Hospital
	overnight := func(s scenarios.HospitalStream) bool { return s.MeanStayDays() >= 1 }
	byHomes := map[string]*pool{}
	for w, ward := range h.Wards {
		var homes []int
		usedAtNight := !slices.ContainsFunc(h.Streams, overnight)
		for i, s := range h.Streams {
			home := slices.Contains(s.Home, ward.Name)
			if home {
				homes = append(homes, i)
			}
			usedAtNight = usedAtNight || overnight(s) && (home || slices.Contains(s.Overflow, ward.Name))
		}
		if !usedAtNight || p.Fit != nil && p.Fit.Wards[w].Closed {
			continue
		}
		key := fmt.Sprint(homes)
		if byHomes[key] == nil {
			byHomes[key] = new(pool)
			pools = append(pools, byHomes[key])
		}
		byHomes[key].wards = append(byHomes[key].wards, w)
	}
	for _, pool := range pools { // the largest ward gives and takes first
		slices.SortStableFunc(pool.wards, func(a, b int) int { return h.Wards[b].Beds - h.Wards[a].Beds })
	}
	return pools
}

func (z *searcher) try(ctx context.Context, h scenarios.Hospital) (cohort.Use, error) {
	served, err := z.patients.Serve(ctx, h)
	return served.Count(h).Use, err
}

// giver is the pool's first ward that can spare so many beds and keep its reserve, or −1.
func (z *searcher) giver(p *pool, beds int) int {
	for _, w := range p.wards {
		if ward := z.h.Wards[w]; ward.Beds-beds >= max(1, ward.ReservedBeds) {
			return w
		}
	}
	return -1
}

// value finds the gain and the loss of each of the pools.
func (z *searcher) value(ctx context.Context, pools []*pool, stride int, progress func(float64)) error {
	return parallel.Each(ctx, len(pools), z.workers, progress, func(ctx context.Context, i int, _ func(float64)) error {
		p, h := pools[i], z.h.Clone()
		h.Wards[p.wards[0]].Beds += stride
		more, err := z.try(ctx, h)
		p.gain, p.loss = cost(z.now)-cost(more), math.Inf(1)
		giver := z.giver(p, stride)
		if err != nil || giver < 0 {
			return err
		}
		h = z.h.Clone()
		h.Wards[giver].Beds -= stride
		fewer, err := z.try(ctx, h)
		p.loss = cost(fewer) - cost(z.now)
		return err
	})
}

// descend moves strides of beds while that is worth it.
func (z *searcher) descend(ctx context.Context, stride int, progress func(float64)) error {
	if err := z.value(ctx, z.pools, stride, progress); err != nil {
		return err
	}
	enough := worthMoving * float64(stride)
	var failed [][2]*pool
	for len(failed) < mostFailures {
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
			return nil
		}
		h := moved(z.h, Move{From: z.giver(pair[0], stride), To: pair[1].wards[0], Beds: stride})
		after, err := z.try(ctx, h)
		if err != nil {
			return err
		}
		if cost(z.now)-cost(after) < enough || after.Outliers >= z.now.Outliers {
			failed = append(failed, pair)
			continue
		}
		z.h, z.now, failed = h, after, nil
		if err := z.value(ctx, pair[:], stride, nil); err != nil {
			return err
		}
	}
	return nil
}

// movesBetween turns one sharing into another in few moves: each time from the ward with
// the most to give to the one with the most to take.
func movesBetween(before, after scenarios.Hospital) (moves []Move) {
	due := make([]int, len(before.Wards))
	for w := range due {
		due[w] = after.Wards[w].Beds - before.Wards[w].Beds
	}
	for slices.Max(due) > 0 {
		m := Move{From: slices.Index(due, slices.Min(due)), To: slices.Index(due, slices.Max(due))}
		m.Beds = min(-due[m.From], due[m.To])
		due[m.From] += m.Beds
		due[m.To] -= m.Beds
		moves = append(moves, m)
	}
	return moves
}
