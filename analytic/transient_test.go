package analytic

import (
	"fmt"
	"testing"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

func TestTransientMatchesMatrixPowers(t *testing.T) {
	t.Parallel()
	const horizon, size, level = 9, 250, 33
	for _, w := range []scenarios.Ward{ward(30, 5.3, 0.9), ward(30, 1, 1.1), weekly(ward(30, 3, 0.9), 2, 1, 1, 0, 1, 0, 1), slowWeekend(ward(30, 3, 0.8))} {
		for _, start := range []int{0, 31} {
			got := must(Transient(t.Context(), w, start, horizon))
			want, below := lattice.PointMass(start), lattice.PointMass(start)
			for k := range horizon {
				p := bruteMatrix(w, k, size)
				want, below = bruteStep(want, p), bruteStep(below, p)
				below.PMF = below.PMF[:level+1]
				near(t, fmt.Sprintf("%s: L¹ error on day %d", w.Name, k+1), scenarios.L1(got[k+1], want), 0, lawRounding)
			}
			near(t, w.Name+": P(max ≤ level)", must(TransientMaximum(t.Context(), w, start, horizon, level)), below.Midnight(0).PFull, lawRounding)
		}
	}
}
