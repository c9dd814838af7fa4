package runlength

import "math"

// Lengths of time, in relaxation times.
const (
	// Warmup leaves e⁻¹⁰ of the start's influence on the first measured day. The bias
	// from that falls as 1/days and the interval as 1/√days, so a longer run needs no
	// longer warm-up.
	Warmup = 10
	// SharedWarmup is half as much again, so that a ward that is somewhat slower can share it.
	SharedWarmup = 15
	// Batch is the shortest stretch of days that counts as independent of the one before.
	Batch = 20
	// Hopeless is the length under which a run is not worth starting: its mean wait
	// could be out by half.
	Hopeless = 200
	// Short is enough for the 32 batches on which control variates are fitted.
	Short = 700
	// Honest is the shortest run whose intervals hold their 95%. In a shorter one the
	// queue's rare long excursions leave its mean too skewed.
	Honest = 2000
)

// Days is so many relaxation times, in whole days.
func Days(times, relaxationDays float64) int64 {
	return int64(min(math.Ceil(times*relaxationDays), math.MaxInt64/2))
}
