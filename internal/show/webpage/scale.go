package webpage

import (
	"math"

	"github.com/wardsim/wardsim/internal/text/render"
)

// Scale is a chart's upright axis. It runs between two multiples of a round step.
type Scale struct{ low, high, step float64 }

// Tick is a label at a share of the way along an axis.
type Tick struct {
	At    float64
	Label string
}

// mostSteps is as many lines of a grid as a phone shows clearly.
const mostSteps = 5

// NewScale holds low to high, which must be above it, in steps of at least finest.
func NewScale(low, high, finest float64) Scale {
	step := render.RoundStep(max((high-low)/mostSteps, finest))
	return Scale{step * math.Floor(low/step), step * math.Ceil(high/step), step}
}

// Share is how far up the axis a value lies.
func (s Scale) Share(x float64) float64 { return (x - s.low) / (s.high - s.low) }

// Ticks has one at each step.
func (s Scale) Ticks(label func(float64) string) (ticks []Tick) {
	for i := range int(math.Round((s.high-s.low)/s.step)) + 1 {
		x := s.low + float64(i)*s.step
		ticks = append(ticks, Tick{s.Share(x), label(x)})
	}
	return ticks
}

// Spread picks at most so many of n places, at equal steps, and always the one to keep.
func Spread(n, most, keep int) (places []int) {
	stride := (n + most - 1) / most
	for i := keep % stride; i < n; i += stride {
		places = append(places, i)
	}
	return places
}
