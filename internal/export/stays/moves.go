package stays

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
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
	ins := lists.Map(rows, admissionOf)
	outs := lists.Map(rows, func(r Row) stamp.Time { return max(r.Discharged, r.Admitted+1) }) // none follows on from itself
	slices.Sort(ins)
	slices.Sort(outs)
	admitted, left, leftYesterday := cursor[stamp.Time]{times: ins}, cursor[stamp.Time]{times: outs}, cursor[stamp.Time]{times: outs}
	var census []int // at the end of each minute in which an admission follows on
	peak, chance := 0, 0
	from, to := len(ins)/4, len(ins)*3/4 // the ends of an export lack some of their patients
	for _, t := range ins[from:to] {
		admitted.reach(t)
		followsOn := left.reach(t)
		peak = max(peak, admitted.passed-left.passed)
		if followsOn {
			census = append(census, admitted.passed-left.passed)
		}
		if leftYesterday.reach(t - stamp.MinutesPerDay) {
			chance++
		}
	}
	all := len(census)
	moves := lists.Count(census, func(n int) bool { return float64(n) <= belowFull*float64(peak) })
	if moves < fewestMoves || 2*moves < all || moves <= overChance*chance || float64(moves) < manyMoves*float64(to-from) {
		return 0
	}
	return float64(all-chance) / float64(to-from)
}

// cursor moves forward through sorted times.
type cursor[T cmp.Ordered] struct {
	times  []T
	passed int
}

// reach passes the times up to t, and reports whether t is one of them.
func (c *cursor[T]) reach(t T) bool {
	for c.passed < len(c.times) && c.times[c.passed] <= t {
		c.passed++
	}
	return c.passed > 0 && c.times[c.passed-1] == t
}
