package whatif

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

const hoursNote = "A stay in hours ends at no set time of day, so a shift of discharges leaves it as it is."

// ShiftDischarges moves each discharge within its own day. Negative is earlier.
//
// The profile is not rotated. The day of a discharge is set by the stay, so one
// carried from 00:30 round to 22:30 would come 22 hours later, not 2 earlier. Nor
// can it move to the day before, which for a stay of one midnight is the day of
// admission. So it stops in the day's first or last hour, and a note says so.
func ShiftDischarges(hours float64) Change {
	words := fmt.Sprintf("discharges %g h %s", math.Abs(hours), direction(hours, "earlier", "later"))
	return Change{Words: words, apply: func(streams []scenarios.Stream) (notes []string, _ error) {
		if !(math.Abs(hours) < scenarios.HoursPerDay) {
			return nil, fmt.Errorf("a shift keeps each discharge within its day, so give less than %d hours; "+
				"for whole days, change the stay", scenarios.HoursPerDay)
		}
		// The sums are over the patients who have a time of discharge to move.
		var patients, stopped, achieved float64
		for i, s := range streams {
			if s.InHours() {
				notes = []string{hoursNote}
				continue
			}
			before := s.DischargeShares()
			after, share := shifted(before[:], hours)
			streams[i].DischargeProfile = after
			patients += s.ArrivalsPerDay
			stopped += s.ArrivalsPerDay * share
			achieved += s.ArrivalsPerDay * math.Abs(meanIndex(after)-meanIndex(before[:]))
		}
		if patients == 0 {
			return nil, &NotApplicableError{"every stay is in hours, so it ends at no set time of day", "change the stay instead"}
		}
		if stopped > 0 {
			notes = append(notes, fmt.Sprintf("With %s, %.3g%% of them would cross midnight. Those stop in the day's %s hour, "+
				"so the mean shift is %.4g h.", words, 100*stopped/patients, direction(hours, "first", "last"), achieved/patients))
		}
		return notes, nil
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
