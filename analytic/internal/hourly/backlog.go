package hourly

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic/internal/chain"
	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/internal/base/lists"
)

// backlog is a day together with the law of the count at which it begins, split
// into the counts that leave a bed free and those that do not.
type backlog struct {
	chain.Day
	// cycle has μ for this day and those after it, until it repeats: for one day or seven.
	cycle                  []float64
	free, full             lattice.Weights
	freeCounts, fullCounts *pyramid
}

func newBacklog(days []chain.Day, today int, law lattice.Weights) backlog {
	b := backlog{Day: days[today], cycle: lists.Make(len(days), func(i int) float64 { return days[(today+i)%len(days)].Mu })}
	if slices.Min(b.cycle) == slices.Max(b.cycle) {
		b.cycle = b.cycle[:1]
	}
	b.free, b.full = lattice.SplitAt(law, b.Beds)
	b.freeCounts, b.fullCounts = pyramidOf(b.free), pyramidOf(b.full)
	return b
}

// excessOf is the excess after a number of midnights. Of the first day's beds,
// inBeds are in use; on later days all are, or the patient would not be waiting.
func (b backlog) excessOf(counts *pyramid, inBeds linear, midnights int) excess {
	all := linear{base: float64(b.Beds)}
	z := excess{counts: counts, beds: all.base}
	for day, mu := range b.cycle[:min(midnights, len(b.cycle))] {
		again := (midnights - 1 - day) / len(b.cycle)
		z.past, inBeds = append(z.past, discharges{inBeds.plus(float64(again), all), mu}), all
	}
	z.present = discharges{inBeds, b.cycle[midnights%len(b.cycle)]}
	return z
}

func (b backlog) freeExcess(midnights int) excess {
	return b.excessOf(b.freeCounts, linear{slope: 1}, midnights)
}

func (b backlog) fullExcess(counts *pyramid, midnights int) excess {
	return b.excessOf(counts, linear{base: float64(b.Beds)}, midnights)
}

// after gives the two parts of the excess after a number of midnights.
func (b backlog) after(midnights int) []excess {
	return []excess{b.freeExcess(midnights), b.fullExcess(b.fullCounts, midnights)}
}

// folded gives the excesses of all later days: those of a ward with free beds for
// some cycles, and those of one cycle from the visits, which stand for all the rest.
func (b backlog) folded(freeCycles int, visits *pyramid) []excess {
	free := lists.Make(freeCycles*len(b.cycle), func(day int) excess { return b.freeExcess(day + 1) })
	full := lists.Make(len(b.cycle), func(day int) excess { return b.fullExcess(visits, day+1) })
	return append(free, full...)
}

// lowestWaiting is the count below which, in a ward that is full, none of the
// day's arrivals is still waiting at the next midnight.
func (b backlog) lowestWaiting() int {
	return b.Beds - int(math.Ceil(b.Drift()+lattice.Reach(b.FullVariance(), lattice.NegligibleLog)))
}
