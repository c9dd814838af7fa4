package audit

import (
	"slices"
	"sort"
)

// occupancy counts a ward's taken beds at any moment of a run. Rounding leaves the order
// of nearly equal times open, so there is a fewest and a most.
type occupancy struct {
	Ward
	tolerance float64
	// The sorted times at which beds are taken, are taken by outliers, and come free.
	taken, byOutliers, freed []float64
	// The log itself fills the ward at firstFull and at lastFull. So between the two it
	// lacks nobody: one from the warm-up had left, and one who outlasts the run not come.
	firstFull, lastFull float64
	peak                int
}

// upTo counts the sorted times that are no later than a given one.
func upTo(times []float64, time float64) int {
	return sort.Search(len(times), func(i int) bool { return times[i] > time })
}

func (o *occupancy) sort() {
	slices.Sort(o.taken)
	slices.Sort(o.byOutliers)
	slices.Sort(o.freed)
}

// fewest are surely taken at some moment near a time.
func (o *occupancy) fewest(time float64) int {
	return upTo(o.taken, time) - upTo(o.freed, time+o.tolerance)
}

// most may be taken at a time.
func (o *occupancy) most(time float64) int {
	return upTo(o.taken, time+o.tolerance) - upTo(o.freed, time-o.tolerance)
}

// afterOutlier is the fewest that were taken once the last outlier of a moment was in.
// The ward's own patients of that moment may have come just after.
func (o *occupancy) afterOutlier(time float64) int {
	before := time - o.tolerance
	return upTo(o.taken, before) + upTo(o.byOutliers, time) - upTo(o.byOutliers, before) - upTo(o.freed, time+o.tolerance)
}

// firstBelow finds the first moment from one time to another at which surely fewer than
// limit are taken, among the moments that next allows. It is past the second if there is none.
func (o *occupancy) firstBelow(limit int, from, to float64, next func(float64) float64) float64 {
	time := next(from)
	for time <= to && o.most(time) >= limit {
		i := upTo(o.freed, time-o.tolerance)
		if i == len(o.freed) {
			return Never
		}
		time = next(max(o.freed[i]+o.tolerance, time) + timeRounding/2)
	}
	return time
}
