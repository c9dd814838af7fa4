package theorem

import "math"

// Reading is one comparison on one rung.
type Reading struct {
	// Name is that of the check, the same on every rung.
	Name string
	// Where says what was compared, in words.
	Where string
	Gap   float64
	// Size is the gap that a correct ward may have, and Noise what sampling may add.
	Size, Noise float64
	// Probability marks a gap between probabilities, which cannot exceed 1.
	Probability bool
}

// Limit is the largest gap that passes.
func (r Reading) Limit() float64 { return r.Size + r.Noise }

// CanFail reports whether any gap at all would exceed the limit.
func (r Reading) CanFail() bool { return !r.Probability || r.Limit() < 1 }

// strain is the share of the limit that the gap takes up.
func (r Reading) strain() float64 {
	switch {
	case math.IsNaN(r.Gap) || math.IsNaN(r.Limit()):
		return math.Inf(1)
	case !r.CanFail():
		return -1
	case r.Gap == 0: // the limit too is 0 for a noise that is absent
		return 0
	}
	return r.Gap / r.Limit()
}

// Telling returns the index of the reading that speaks for a ladder's: the worst if
// it fails, and otherwise that of the top rung, which is the closest to the limit.
func Telling(rungs []Reading) int {
	worst, top := worstAt(rungs), len(rungs)-1
	if rungs[worst].strain() > 1 || !rungs[top].CanFail() {
		return worst
	}
	return top
}

// worstAt returns the index of the reading that is nearest to its limit, or farthest past it.
func worstAt(readings []Reading) int {
	worst := 0
	for i, r := range readings {
		if r.strain() > readings[worst].strain() {
			worst = i
		}
	}
	return worst
}

func worstOf(readings []Reading) Reading { return readings[worstAt(readings)] }
