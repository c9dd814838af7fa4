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
	// The times at which beds are taken, are taken by outliers, and come free.
	taken, byOutliers, freed timeline
	// The log itself fills the ward at firstFull and at lastFull. So between the two it
	// lacks nobody: one from the warm-up had left, and one who outlasts the run not come.
	firstFull, lastFull float64
	peak                int
}

// timeline is some times, which are sorted before they are counted.
type timeline struct {
	times     []float64
	lastCount int
}

func (t *timeline) add(time float64) { t.times = append(t.times, time) }

// upTo counts the times that are no later than a given one. The patients come in
// order, so that is mostly a few steps from the last count.
func (t *timeline) upTo(time float64) int {
	const fewSteps = 16
	for range fewSteps {
		switch n := t.lastCount; {
		case n < len(t.times) && t.times[n] <= time:
			t.lastCount++
		case n > 0 && t.times[n-1] > time:
			t.lastCount--
		default:
			return n
		}
	}
	t.lastCount = sort.Search(len(t.times), func(i int) bool { return t.times[i] > time })
	return t.lastCount
}

func (o *occupancy) sort() {
	slices.Sort(o.taken.times)
	slices.Sort(o.byOutliers.times)
	slices.Sort(o.freed.times)
}

// fewest are surely taken at some moment near a time.
func (o *occupancy) fewest(time float64) int {
	return o.taken.upTo(time) - o.freed.upTo(time+o.tolerance)
}

// most may be taken at a time.
func (o *occupancy) most(time float64) int {
	return o.taken.upTo(time+o.tolerance) - o.freed.upTo(time-o.tolerance)
}

// afterOutlier is the fewest that were taken once the last outlier of a moment was in.
// The ward's own patients of that moment may have come just after.
func (o *occupancy) afterOutlier(time float64) int {
	before := time - o.tolerance
	return o.taken.upTo(before) + o.byOutliers.upTo(time) - o.byOutliers.upTo(before) - o.freed.upTo(time+o.tolerance)
}

// firstBelow finds the first moment from one time to another at which surely fewer than
// limit are taken, among the moments that next allows. It is past the second if there is none.
func (o *occupancy) firstBelow(limit int, from, to float64, next func(float64) float64) float64 {
	time, past := next(from), min(timeRounding/2, o.tolerance/5) // enough to step past a time
	for time <= to && o.most(time) >= limit {
		i := o.freed.upTo(time - o.tolerance)
		if i == len(o.freed.times) {
			return Never
		}
		time = next(max(o.freed.times[i]+o.tolerance, time) + past)
	}
	return time
}
