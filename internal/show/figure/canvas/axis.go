package canvas

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
)

const (
	// margin is the room left beyond the data, as a share of their range.
	margin = 0.04
	// leastMargin is the same as a share of their size, so that a level line looks level.
	leastMargin = 0.01
	// narrowestRange keeps an axis from magnifying what is zero but for rounding:
	// no method vouches for less.
	narrowestRange = 1e-9
	// largestShown keeps the arithmetic on ranges finite, whatever a user's file holds.
	largestShown = 1e100
	// tickDigits hides the rounding in a tick's value, such as 3 × 0.1.
	tickDigits = 10
	tickLength = 3
	// tickGap is the least room between the labels of two ticks, in points.
	tickGap = 7
)

// shows reports whether a value has a place on the axis.
func (a Axis) shows(v float64) bool {
	return math.Abs(v) < largestShown && (v > 0 || !a.Log) // never true of NaN
}

// fitted returns the axis with a range that holds the values.
func (a Axis) fitted(values []float64) Axis {
	if a.Min < a.Max {
		return a
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if a.shows(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	if a.Log {
		a.Min, a.Max = logRange(low, high)
	} else {
		a.Min, a.Max = a.linearRange(low, high)
	}
	if a.Chance && a.Min < 1 {
		a.Max = min(a.Max, 1)
	}
	return a
}

func (a Axis) linearRange(low, high float64) (from, to float64) {
	if a.Zero || low > high {
		low, high = min(low, 0), max(high, 0)
	}
	room, size := margin*(high-low), max(math.Abs(low), math.Abs(high))
	if size < narrowestRange || a.Whole && low == high {
		room = 1
	} else if !a.Whole {
		room = max(room, leastMargin*size)
	}
	if low >= 0 && (a.Zero || low < room) && !a.Whole {
		return 0, high + room
	}
	return low - room, high + room
}

// logRange spans at least a decade, so that a slope means something.
func logRange(low, high float64) (from, to float64) {
	if low > high {
		low, high = 1, 1
	}
	decades := math.Log10(high) - math.Log10(low)
	room := math.Pow(10, max(margin*decades, (1-decades)/2))
	return low / room, high * room
}

// apply sets up one of gonum's axes. crowded reports labels that would touch.
func (a Axis) apply(axis *plot.Axis, most int, crowded func(plot.Axis, []Tick) bool) {
	axis.Min, axis.Max, axis.Padding = a.Min, a.Max, 0
	axis.Tick.Length = tickLength
	axis.Tick.Label.Font = textStyle(smallSize, Black).Font
	if a.Log {
		axis.Scale = plot.LogScale{}
	}
	ticks := a.ticks(most)
	for stride := 2; crowded(*axis, ticks); stride++ {
		ticks = a.ticks(most)
		for i := range ticks {
			if i%stride != 0 {
				ticks[i].Label = ""
			}
		}
	}
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}

// crowdedAlong tests labels on an axis of the given length, where each takes up
// size(label) of it.
func crowdedAlong(length vg.Length, size func(string) vg.Length) func(plot.Axis, []Tick) bool {
	return func(axis plot.Axis, ticks []Tick) bool {
		free := vg.Length(math.Inf(-1))
		for _, t := range ticks {
			if t.IsMinor() {
				continue
			}
			at, half := length*vg.Length(axis.Norm(t.Value)), size(t.Label)/2
			if at-half < free {
				return true
			}
			free = at + half
		}
		return false
	}
}

// ticks lists the ticks within the range, rising; where it chooses them, at most
// about the given number.
func (a Axis) ticks(most int) []Tick {
	all := a.Ticks
	if all == nil {
		values := a.roundValues(most)
		if a.Log {
			values = a.logValues(most)
		}
		all = lists.Map(values, func(v float64) Tick { return Tick{Value: v, Label: Number(v, tickDigits)} })
	}
	return lists.Filter(all, func(t Tick) bool { return t.Value >= a.Min && t.Value <= a.Max })
}

// roundValues are the multiples of 1, 2 or 5 times a power of ten.
func (a Axis) roundValues(most int) []float64 {
	least := (a.Max - a.Min) / float64(most)
	if a.Whole {
		least = max(least, 1)
	}
	step := render.RoundStep(least)
	first := math.Ceil(a.Min / step)
	if (first+2)*step > a.Max && (!a.Whole || step > 1) { // two ticks are too few
		return a.roundValues(most + 1)
	}
	return lists.Make(most+1, func(i int) float64 { return (first + float64(i)) * step })
}

// logValues are the powers of ten, and their doubles and halves if there is room.
func (a Axis) logValues(most int) []float64 {
	low, high := math.Log10(a.Min), math.Log10(a.Max)
	multiples := []float64{1, 2, 5}
	if (high-low)*float64(len(multiples)) > float64(most+1) {
		multiples = multiples[:1]
	}
	var values []float64
	for power := int(math.Floor(low)); power <= int(math.Ceil(high)); power++ {
		for _, multiple := range multiples {
			values = append(values, multiple*math.Pow10(power))
		}
	}
	return values
}
