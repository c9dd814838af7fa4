package scenarios

import (
	"fmt"
	"math"
)

// QED is a ladder of wards in the quality- and efficiency-driven regime, where
// spare capacity grows as the square root of the beds: √N(1 − ρ) = β on every
// rung. Theorem 1 is about its limit.
type QED struct {
	Beta        float64
	MeanLOSDays float64
	// Start is x₀, the scaled count (X − N)/√N on day 0.
	Start float64
}

// Rung returns the ward with N beds and Λ = Nμ(1 − β/√N), and its count on day
// 0, which is N + x₀√N to the nearest patient.
func (q QED) Rung(beds int) (ward Ward, start int, err error) {
	if !(q.Beta > 0) || math.IsInf(q.Beta, 0) {
		return Ward{}, 0, fieldErrorf("beta", "is %v; give a positive number", q.Beta)
	}
	if err := meanLOSKey.checkNumber(q.MeanLOSDays); err != nil {
		return Ward{}, 0, err
	}
	if beds < 1 || beds > MaxBeds {
		return Ward{}, 0, bedsError(beds)
	}
	n, root := float64(beds), math.Sqrt(float64(beds))
	if q.Beta >= root {
		return Ward{}, 0, fieldErrorf("beta", "%v leaves no arrivals for %d beds; lower it, or use more than %.0f beds",
			q.Beta, beds, math.Floor(q.Beta*q.Beta))
	}
	count := math.Round(n + q.Start*root)
	if !(count >= 0 && count <= 2*MaxBeds) {
		return Ward{}, 0, fieldErrorf("start", "%v means %v patients for %d beds; give one that means 0 to %d",
			q.Start, count, beds, 2*MaxBeds)
	}
	ward = Ward{
		Name: fmt.Sprintf("qed-%d", beds), Beds: beds,
		ArrivalsPerDay: n / q.MeanLOSDays * (1 - q.Beta/root), MeanLOSDays: q.MeanLOSDays,
	}
	return ward, int(count), ward.Check()
}
