package planpage

import "math"

// scale is a chart's upright axis. It runs between two multiples of a round step.
type scale struct{ low, high, step float64 }

// tick is a label at a share of the way along an axis.
type tick struct {
	At    float64
	Label string
}

// mostSteps is as many lines of a grid as a phone shows clearly.
const mostSteps = 5

// newScale holds low to high, which must be above it, in steps of at least finest.
func newScale(low, high, finest float64) scale {
	least := max((high-low)/mostSteps, finest)
	power := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * power
	for _, multiple := range []float64{5, 2, 1} {
		if multiple*power >= least {
			step = multiple * power
		}
	}
	return scale{step * math.Floor(low/step), step * math.Ceil(high/step), step}
}

// share is how far up the axis a value lies.
func (s scale) share(x float64) float64 { return (x - s.low) / (s.high - s.low) }

func (s scale) ticks(label func(float64) string) (ticks []tick) {
	for i := range int(math.Round((s.high-s.low)/s.step)) + 1 {
		x := s.low + float64(i)*s.step
		ticks = append(ticks, tick{s.share(x), label(x)})
	}
	return ticks
}

// spread picks at most so many of n places, at equal steps, and always the one to keep.
func spread(n, most, keep int) (places []int) {
	stride := (n + most - 1) / most
	for i := keep % stride; i < n; i += stride {
		places = append(places, i)
	}
	return places
}
