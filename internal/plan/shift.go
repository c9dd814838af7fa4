package plan

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// shiftDischarges moves each discharge within its own day.
//
// The profile is not rotated. The day of a discharge is set by the stay, so one
// carried from 00:30 round to 22:30 would come 22 hours later, not 2 earlier. Nor
// can it move to the day before, which for a stay of one midnight is the day of
// admission. So it stops in the day's first or last hour, and a note says so.
func shiftDischarges(hours float64) change {
	words := fmt.Sprintf("discharges %g h %s", math.Abs(hours), direction(hours, "earlier", "later"))
	return change{words, func(w *scenarios.Ward) (string, error) {
		if !(math.Abs(hours) < scenarios.HoursPerDay) {
			return "", fmt.Errorf("a shift keeps each discharge within its day, so give less than %d hours; "+
				"for whole days, change the stay", scenarios.HoursPerDay)
		}
		before := w.DischargeShares()
		after, stopped := shifted(before[:], hours)
		w.DischargeProfile = after
		if stopped == 0 {
			return "", nil
		}
		return fmt.Sprintf("With %s, %.3g%% of them would cross midnight. Those stop in the day's %s hour, so the mean shift is %.4g h.",
			words, 100*stopped, direction(hours, "first", "last"), math.Abs(meanIndex(after)-meanIndex(before[:]))), nil
	}}
}

// shifted moves the shares along, and returns with them the share that was stopped
// at either end. An hour that comes to straddle two is divided between them.
func shifted(shares []float64, by float64) (moved []float64, stopped float64) {
	moved = make([]float64, len(shares))
	for from, share := range shares {
		split(float64(from)+by, share, func(to int, part float64) {
			within := min(max(to, 0), len(shares)-1)
			moved[within] += part
			if within != to {
				stopped += part
			}
		})
	}
	return moved, stopped
}

// split divides a weight between the whole numbers on either side of a position,
// so that its mean is that position.
func split(position, weight float64, add func(at int, part float64)) {
	below := math.Floor(position)
	add(int(below), weight*(1-(position-below)))
	if position > below {
		add(int(below)+1, weight*(position-below))
	}
}

func meanIndex(shares []float64) float64 {
	mean := 0.0
	for i, share := range shares {
		mean += float64(i) * share
	}
	return mean
}
