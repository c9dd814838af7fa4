package chain

import (
	"cmp"
	"testing"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

func TestEliminationAndIterationAgree(t *testing.T) {
	const promised = 1e-7
	for _, w := range []scenarios.Ward{
		{Beds: 2000, ArrivalsPerDay: 362, MeanLOSDays: 5.3},
		{Beds: 3000, ArrivalsPerDay: 900, MeanLOSDays: 3, WeekdayArrivals: []float64{1, 1, 1, 1, 1, 0.5, 0}},
	} {
		c := newCoarseChain(DaysOf(w))
		head, tail, err := c.solveUpTo(t.Context(), c.days.geometricFrom())
		iterated, errIterating := c.iterate(t.Context())
		if err := cmp.Or(err, errIterating); err != nil {
			t.Fatal(err)
		}
		if gap := scenarios.L1(lattice.WithGeometricTail(head, tail, c.decay), iterated); !(gap <= promised) {
			t.Errorf("%+v: the L¹ gap is %g", w, gap)
		}
	}
}
