package sim

// Settings says how to run a simulation. The zero value is a good one: the
// first mode that honours the ward, for a length chosen to suit it.
//
// Runs of different wards with equal Seed, Stream, Days, Replications and Warmup
// share their random numbers, so their [Result.Batches] can be compared in pairs.
type Settings struct {
	Mode      Mode
	Estimator Estimator
	// Days is the number of measured days, all replications together, up to
	// 10¹². Zero chooses about a second's work, or up to 20 for a ward that
	// needs them for honest intervals; with Trace, about a million patients.
	// With seasons it is rounded up to whole years, one or more for each replication.
	Days int64
	// Replications is the number of independent wards that share the days, up
	// to a million. Zero chooses 64, or fewer for a run that is very short or
	// mostly warm-up. One replication keeps only one worker busy.
	Replications int
	// Warmup is the number of unmeasured days that begin each replication. Nil
	// chooses ten times [RelaxationDays].
	Warmup *int64
	// Precision, if not zero, lengthens the run until the half-widths of the
	// midnight Mean, MeanQueue and PFull and of the Overall measures are
	// at most this share of their estimates. Days is then the first length to
	// try. A measure that would need more than about five minutes' work is given
	// up with a warning. The result is that of a plain run of the final length.
	Precision float64
	// Seed and Stream choose the random numbers. Runs that differ in either are
	// independent.
	Seed, Stream uint64
	// Workers is the number of goroutines; zero means one for each core. It has
	// no effect on the result.
	Workers int
	// WaitThresholdHours is the threshold of PWaitOver; nil means 6.
	WaitThresholdHours *float64
	// Census asks for the Census of [Result.Estimate], which only [Events] gives.
	// It makes that the default mode.
	Census bool
	// OverallOnly leaves out Hourly, Weekdays and the law of the midnight count,
	// which saves most of the time of a very short run. It changes no estimate.
	OverallOnly bool
	// Trace, if not nil, is called for each patient who arrives on a measured
	// day, by replication and then by arrival, and never concurrently. An error
	// from it ends the run. Tracing uses one worker and changes no estimate.
	Trace func(Patient) error
	// Progress, if not nil, is called with the share of the work that is done,
	// which never falls, and never concurrently.
	Progress func(done float64)
}
