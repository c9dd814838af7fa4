package sim

import (
	"cmp"
	"fmt"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// Settings says how to run a simulation. The zero value is a good one: mode
// [Original], for a length chosen to suit the ward.
//
// Runs of different wards with equal Seed, Stream, Days, Replications and Warmup
// share their random numbers, so their [Result.Batches] can be compared in pairs.
type Settings struct {
	Mode Mode
	// Days is the number of measured days, all replications together, up to
	// 10¹². Zero chooses about a second's work, or up to 20 for a ward that
	// needs them for honest intervals; with Trace, about a million patients.
	Days int64
	// Replications is the number of independent wards that share the days, up
	// to a million. Zero chooses 64, or fewer for a run that is very short or
	// mostly warm-up. One replication keeps only one worker busy.
	Replications int
	// Warmup is the number of unmeasured days that begin each replication. Nil
	// chooses ten times [RelaxationDays].
	Warmup *int64
	// Precision, if not zero, lengthens the run until the half-widths of the
	// midnight Mean, MeanQueue and PFull and of the three Overall measures are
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
	// Trace, if not nil, is called for each patient who arrives on a measured
	// day, by replication and then by arrival, and never concurrently. An error
	// from it ends the run. Tracing uses one worker and changes no estimate.
	Trace func(Patient) error
	// Progress, if not nil, is called with the share of the work that is done,
	// which never falls, and never concurrently.
	Progress func(done float64)
}

// Limits on a run.
const (
	maxDays         = 1_000_000_000_000
	maxReplications = 1_000_000
	// maxPatients keeps every count exact in a float64.
	maxPatients = 1e15
	// maxTracedBeds bounds the patients that a trace holds back to keep their order.
	maxTracedBeds = 1_000_000
	// maxWarmupSeconds is the most CPU time to spend before anything is measured.
	maxWarmupSeconds = 600
	// maxWeeklyArrivalsPerDay bounds the weekly swing of the count, all of
	// which the law of every batch must span.
	maxWeeklyArrivalsPerDay = 100_000
)

// The defaults.
const (
	// A default run takes usualSeconds of CPU time, or up to patientSeconds if
	// its intervals need that. Beyond usualDays they are narrow enough anyway.
	usualSeconds   = 1
	patientSeconds = 20
	usualDays      = 50_000_000
	// usualTracedPatients make a file of some 60 MB.
	usualTracedPatients = 1_000_000
)

// Plan returns the settings as [Run] would use them, with Mode, Days,
// Replications, Warmup and WaitThresholdHours filled in, or the error with which
// Run would refuse them. With Precision, Days is the first length to try.
func Plan(w scenarios.Ward, s Settings) (Settings, error) {
	mode, modeErr := s.Mode.resolve(w)
	threshold, thresholdErr := scenarios.WaitThreshold(s.WaitThresholdHours)
	s.Mode, s.WaitThresholdHours = mode, &threshold
	if err := cmp.Or(w.Check(), modeErr, thresholdErr, s.check(w)); err != nil {
		return Settings{}, err
	}
	if s.Warmup == nil {
		s.Warmup = new(int64(min(warmupDays(w), maxDays)))
	}
	if s.Days == 0 {
		s.Days = max(defaultDays(w, s), int64(s.Replications))
	}
	if s.Replications == 0 {
		s.Replications = defaultReplications(w, s)
	}
	if warmupCost(w, s) > maxWarmupSeconds {
		return Settings{}, warmupError(w, s)
	}
	return s, nil
}

// check looks at the settings as given, but for a resolved mode.
func (s Settings) check(w scenarios.Ward) error {
	switch {
	case s.Days < 0 || s.Days > longestRun(w):
		return fmt.Errorf("cannot simulate %d days; give from 1 to %d", s.Days, longestRun(w))
	case s.Replications < 0 || s.Replications > maxReplications:
		return replicationsError(s.Replications, maxReplications)
	case s.Days > 0 && int64(s.Replications) > s.Days:
		return fmt.Errorf("%d replications cannot share %d measured days; give more days or fewer replications",
			s.Replications, s.Days)
	case s.Warmup != nil && (*s.Warmup < 0 || *s.Warmup > maxDays):
		return fmt.Errorf("the warm-up is %d days; give from 0 to %d", *s.Warmup, int64(maxDays))
	case !(s.Precision >= 0 && s.Precision < 1):
		return fmt.Errorf("the precision is %v; give a share between 0 and 1, such as 0.01 for ± 1%%", s.Precision)
	case s.Trace != nil && !traits[s.Mode].followsPatients:
		return fmt.Errorf("mode %s has no patients to trace; use mode %s or %s", s.Mode, Original, CoinToss)
	case s.Trace != nil && w.Beds > maxTracedBeds:
		return fmt.Errorf("cannot trace %d beds; leave the trace out, or use at most %d", w.Beds, maxTracedBeds)
	case w.Weekly() && w.ArrivalsPerDay > maxWeeklyArrivalsPerDay:
		return fmt.Errorf("cannot simulate weekday_arrivals with %.0f arrivals a day; leave the key out, or use at most %d",
			w.ArrivalsPerDay, maxWeeklyArrivalsPerDay)
	}
	return checkWorkers(s.Workers)
}

func replicationsError(replications, most int) error {
	return fmt.Errorf("cannot run %d replications; give from 1 to %d", replications, most)
}

func longestRun(w scenarios.Ward) int64 { return int64(min(maxDays, maxPatients/w.ArrivalsPerDay)) }

func defaultDays(w scenarios.Ward, s Settings) int64 {
	daysPerSecond := 1 / measuringCost(w, s.Mode)
	days := min(honestDays(w), patientSeconds*daysPerSecond)
	if s.Precision == 0 {
		days = max(days, min(usualDays, usualSeconds*daysPerSecond))
		if s.Trace != nil {
			days = min(days, usualTracedPatients/w.ArrivalsPerDay)
		}
	}
	return int64(roundUp(days))
}

// defaultReplications makes each batch a replication of its own, so that the
// batches are wholly independent, unless the warm-ups would then be most of a
// long wait.
func defaultReplications(w scenarios.Ward, s Settings) int {
	s.Replications = int(max(1, min(output.UsualBatches, s.Days/output.ShortestStretch)))
	affordable := max(usualSeconds, float64(s.Days)*measuringCost(w, s.Mode))
	for s.Replications > 1 && warmupCost(w, s) > affordable {
		s.Replications /= 2
	}
	return s.Replications
}

func warmupError(w scenarios.Ward, s Settings) error {
	alone, counted := s, s
	alone.Replications = 1
	counted.Replications, counted.Mode = 1, Counts
	cure := "use a solver, such as method exact"
	switch {
	case float64(*s.Warmup) > warmupDays(w):
		cure = fmt.Sprintf("give a shorter warm-up: %.0f days are enough", warmupDays(w))
	case warmupCost(w, alone) <= maxWarmupSeconds:
		cure = "give fewer replications"
	case w.Features()&^Counts.Honours() != 0:
		cure = fmt.Sprintf("add beds, or leave %v out and %s", w.Features()&^Counts.Honours(), cure)
	case warmupCost(w, counted) <= maxWarmupSeconds:
		cure = "use mode counts, or a solver such as method exact"
	}
	return fmt.Errorf("at utilization %.10g the ward takes about %.2g days to forget its past, and warming up for "+
		"%d × %d days would take about %.0f minutes of CPU time, where the limit is %d; %s",
		w.Utilization(), RelaxationDays(w), s.Replications, *s.Warmup, warmupCost(w, s)/60, maxWarmupSeconds/60, cure)
}
