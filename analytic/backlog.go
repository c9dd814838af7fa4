package analytic

import "math"

// backlog is a day together with the law of the count at which it begins, split
// into the counts that leave a bed free and those that do not.
type backlog struct {
	day
	free, full             lattice
	freeCounts, fullCounts *pyramid
}

func newBacklog(d day, law lattice) backlog {
	free, full := splitAt(law, d.beds)
	return backlog{day: d, free: free, full: full, freeCounts: pyramidOf(free), fullCounts: pyramidOf(full)}
}

// excessOf is the excess after a number of midnights. Of the first day's beds,
// inBeds are in use; on later days all are, or the patient would not be waiting.
func (b backlog) excessOf(counts *pyramid, inBeds linear, midnights int) excess {
	beds := float64(b.beds)
	z := excess{counts: counts, beds: beds, mu: b.mu, present: inBeds}
	if midnights > 0 {
		z.past = linear{base: inBeds.base + float64(midnights-1)*beds, slope: inBeds.slope}
		z.present = linear{base: beds}
	}
	return z
}

func (b backlog) freeExcess(midnights int) excess {
	return b.excessOf(b.freeCounts, linear{slope: 1}, midnights)
}

func (b backlog) fullExcess(counts *pyramid, midnights int) excess {
	return b.excessOf(counts, linear{base: float64(b.beds)}, midnights)
}

// after gives the two parts of the excess after a number of midnights.
func (b backlog) after(midnights int) []excess {
	return []excess{b.freeExcess(midnights), b.fullExcess(b.fullCounts, midnights)}
}

// lowestWaiting is the count below which, in a ward that is full, none of the
// day's arrivals is still waiting at the next midnight.
func (b backlog) lowestWaiting() int {
	return b.beds - int(math.Ceil(b.drift()+reach(b.variance(math.Inf(1)), negligibleLog)))
}
