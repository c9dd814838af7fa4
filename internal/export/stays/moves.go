package stays

import (
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// Rows seem to be moves if manyMoves of them begin in the very minute in which another
// ends, and that is overChance times as many as do so a day after one ends.
const (
	manyMoves, fewestMoves = 0.1, 20
	// A full ward gives each bed that is freed to a waiting patient, also in that very
	// minute. So only moments with at most belowFull of the highest census count.
	belowFull = 0.85
)

// Moves estimates the share of the rows that follow on from another, for a file with
// no identifier to join them by. It is 0 unless they are too many for chance.
func Moves(rows []Row) float64 {
	ins := timesOf(rows, admissionOf)
	outs := timesOf(rows, func(r Row) stamp.Time { return max(r.Discharged, r.Admitted+1) }) // none follows on from itself
	slices.Sort(ins)
	slices.Sort(outs)
	upTo := func(times []stamp.Time, t stamp.Time) int { n, _ := slices.BinarySearch(times, t+1); return n }
	var census []int // at the end of each minute in which an admission follows on
	peak, chance := 0, 0
	from, to := len(ins)/4, len(ins)*3/4 // the ends of an export lack some of their patients
	for _, t := range ins[from:to] {
		inBeds := upTo(ins, t) - upTo(outs, t)
		peak = max(peak, inBeds)
		if _, found := slices.BinarySearch(outs, t); found {
			census = append(census, inBeds)
		}
		if _, found := slices.BinarySearch(outs, t-stamp.MinutesPerDay); found {
			chance++
		}
	}
	all := len(census)
	moves := len(slices.DeleteFunc(census, func(n int) bool { return float64(n) > belowFull*float64(peak) }))
	if moves < fewestMoves || 2*moves < all || moves <= overChance*chance || float64(moves) < manyMoves*float64(to-from) {
		return 0
	}
	return float64(all-chance) / float64(to-from)
}
