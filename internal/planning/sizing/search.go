package sizing

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	// interpolatedSteps is how many counts may be chosen by interpolation before
	// the search falls back on halving, which cannot stall.
	interpolatedSteps = 8
	// longestStep limits a step into the unknown: upwards to this many strides, and
	// downwards to leaving this small a part of the way to the floor. Counts near
	// the floor are slow to work out, so they are tried only when all else passes.
	longestStep = 4
)

// A probe is a count of beds with its excess: the logarithm of a measure over its
// target, so that it passes at 0 or less. The excess falls smoothly with the beds,
// and is infinite where only the verdict is known.
type probe struct {
	beds   int
	excess float64
}

// errNonePasses means that even the ceiling of a search fails. Its words are for a search for beds.
var errNonePasses = fmt.Errorf("the targets need more than %d beds, which is the limit; relax them", scenarios.MaxBeds)

// search finds the fewest beds that pass.
type search struct {
	floor   int // a count that is known to fail
	ceiling int // the highest that may be tried
	start   int // the first to try, which is above the floor
	stride  int // the first step, about one standard deviation of the census
	// fall, if not 0, is the expected fall in the excess for one more bed. The first
	// step then follows from it.
	fall float64
	// near, if not 0, ends the search with a count that has not been tried, once the
	// line through the latest probes crosses within so many beds of the last.
	near int
}

// fewest returns a count that passes, and the count below that one is the floor or
// has been seen to fail, unless near is set.
func (s search) fewest(excessAt func(beds int) float64) (int, error) {
	failing, passing := s.floor, math.MaxInt
	var last probe
	for beds, step := s.start, 0; ; step++ {
		excess := excessAt(beds)
		if excess <= 0 {
			passing = beds
		} else {
			failing = beds
		}
		switch {
		case passing == failing+1:
			return passing, nil
		case failing >= s.ceiling:
			return s.ceiling, errNonePasses
		}
		if step == 0 {
			last = probe{beds - 1, excess + s.fall}
		}
		guess, ok := s.crossing(last, probe{beds, excess})
		if ok && guess > failing && guess <= passing && s.near > 0 && max(guess-beds, beds-guess) <= s.near {
			return guess, nil
		}
		last = probe{beds, excess}
		beds = s.next(failing, passing, guess, ok && step < interpolatedSteps)
		if passing == math.MaxInt || failing == s.floor {
			s.stride = min(2*s.stride, s.ceiling)
		}
	}
}

// next picks a count strictly between failing and passing.
func (s search) next(failing, passing, guess int, guessed bool) int {
	least, most := failing+1, passing-1
	fallback := failing + (passing-failing)/2
	switch {
	case passing == math.MaxInt:
		most, fallback = min(failing+longestStep*s.stride, s.ceiling), failing+s.stride
	case failing == s.floor:
		least, fallback = failing+(passing-failing+longestStep-1)/longestStep, max(fallback, passing-s.stride)
	}
	if !guessed {
		guess = fallback
	}
	return min(max(guess, least), most)
}

// crossing is the first count at which the line through two probes passes, if
// that line falls.
func (s search) crossing(a, b probe) (beds int, ok bool) {
	slope := (b.excess - a.excess) / float64(b.beds-a.beds)
	if !(slope < 0) || math.IsInf(slope, 0) {
		return 0, false
	}
	return int(min(max(math.Ceil(float64(b.beds)-b.excess/slope), 0), float64(s.ceiling))), true
}
