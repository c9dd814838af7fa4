package demand

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// firstGuess is the quantile of the census at which the search for beds starts.
	firstGuess = 0.9
	// The search moves by one bed, or in a large ward by strideInSDs of the census,
	// and makes at most mostStrides each way.
	strideInSDs = 0.3
	mostStrides = 4
	// asClose is the census distance, in strides, within which two numbers of beds
	// describe the ward equally well. A year's census is no better known.
	asClose = 0.2
	// leastRoom is the mean number of empty beds below which no demand up to
	// [MostFactor] fills a ward that turns patients away at once.
	leastRoom = 1 / MostFactor
)

// CanHold reports whether a ward of so many beds can be as full as the observed one.
func CanHold(beds int, observed occupancy.Record) bool {
	return float64(beds) >= occupancy.Mean(observed.Law())+leastRoom
}

// LikelyBeds is a first guess at the size of a ward whose census has no hard ceiling.
func LikelyBeds(observed occupancy.Record) int {
	beds := observed.Law().Quantile(firstGuess)
	for !CanHold(beds, observed) {
		beds++
	}
	return beds
}

// MatchBeds tries other beds too if the ward's are 0. That is for a census with no hard ceiling:
// moves overlap and extra beds open, so its peak is above the ward's real size. It returns the
// match whose census is closest to the observed one, and its rivals, which are about as close.
// If the closest is past [FlatFactor], the rival with the least demand takes its place.
func (s Simulator) MatchBeds(ctx context.Context, w scenarios.Ward, observed occupancy.Record) (best Match, rivals []Match, err error) {
	known, start := w.Beds > 0, cmp.Or(w.Beds, LikelyBeds(observed))
	w.Beds = start
	if best, err = s.Match(ctx, w, observed); err != nil || known {
		return best, nil, err
	}
	stride := max(1, int(math.Round(strideInSDs*observed.Law().Midnight(0).SD)))
	tried := []Match{best}
	for _, step := range []int{-stride, stride} {
		// Go on while the last stride was the best so far.
		for i := 1; i <= mostStrides && best.Beds == start+(i-1)*step && CanHold(best.Beds+step, observed); i++ {
			w.Beds = best.Beds + step
			m, err := s.Match(ctx, w, observed)
			if err != nil {
				return Match{}, nil, err
			}
			tried = append(tried, m)
			if m.Distance < best.Distance {
				best = m
			}
		}
	}
	closest := best.Distance
	tried = slices.DeleteFunc(tried, func(m Match) bool { return m.Distance > closest+asClose*float64(stride) })
	if best.Factor > FlatFactor {
		best = slices.MinFunc(tried, func(a, b Match) int { return cmp.Compare(a.Factor, b.Factor) })
	}
	return best, slices.DeleteFunc(tried, func(m Match) bool { return m == best }), nil
}
