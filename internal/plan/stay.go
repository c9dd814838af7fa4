package plan

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// stayRounding is how far under 1 rounding may leave a mean stay that is meant to
// be 1, as in 5.3 − 4.3.
const stayRounding = 1e-9

const stretchNote = "To change the mean of los_weights, the nights after each patient's first are stretched or shrunk in proportion."

func changeStay(days float64) change {
	words := "stays " + amount(days, "day", "days") + direction(days, " shorter", " longer")
	return change{words, func(w *scenarios.Ward) (string, error) {
		mean := w.MeanLOSDays + days
		if !(mean >= 1-stayRounding) {
			return "", fmt.Errorf("the mean stay would be %.6g, but every stay lasts at least one midnight; take off at most %.6g days",
				mean, w.MeanLOSDays-1)
		}
		mean = max(mean, 1)
		if w.LOSWeights == nil {
			w.MeanLOSDays = mean
			return "", nil
		}
		weights, err := stretched(w.LOSShares(), mean-1)
		*w = w.WithLOSWeights(weights)
		return stretchNote, err
	}}
}

// stretched scales the nights after the first, which index shares, to the given
// mean. The law keeps its shape, and no stay falls under one midnight. If all
// stays are of one midnight there is nothing to scale, and all grow alike.
func stretched(shares []float64, mean float64) ([]float64, error) {
	var weights []float64
	oldMean := meanIndex(shares)
	for nights, share := range shares {
		if share == 0 {
			continue
		}
		position := mean
		if oldMean > 0 {
			position *= float64(nights) / oldMean
		}
		if !(position <= scenarios.MaxLOSWeights-1) {
			return nil, fmt.Errorf("some stays would last %.6g midnights, and los_weights ends at %d; give a smaller change",
				math.Ceil(position)+1, scenarios.MaxLOSWeights)
		}
		split(position, share, func(at int, part float64) {
			for len(weights) <= at {
				weights = append(weights, 0)
			}
			weights[at] += part
		})
	}
	return weights, nil
}
