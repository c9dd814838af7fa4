package sim

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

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

// Plan returns the settings as [Run] would use them, with Mode, Estimator, Days,
// Replications, Warmup and WaitThresholdHours filled in, or the error with which
// Run would refuse them. With Precision, Days is the first length to try.
func Plan(w scenarios.Ward, s Settings) (Settings, error) {
	m, err := newModel(w, s)
	if err != nil {
		return Settings{}, err
	}
	return m.plan(s)
}

func (m *model) plan(s Settings) (Settings, error) {
	threshold, err := scenarios.WaitThreshold(s.WaitThresholdHours)
	s.Mode, s.Estimator, s.WaitThresholdHours = m.mode, cmp.Or(s.Estimator, Plain), &threshold
	if err := cmp.Or(err, m.check(s)); err != nil {
		return Settings{}, err
	}
	if s.Warmup == nil {
		s.Warmup = new(int64(min(m.warmupDays(), maxDays)))
	}
	if s.Days == 0 {
		s.Days = m.defaultDays(s)
	}
	s.Days = (s.Days + m.unitDays - 1) / m.unitDays * m.unitDays
	if s.Replications == 0 {
		s.Replications = m.defaultReplications(s)
	}
	s.Days = max(s.Days, int64(s.Replications)*m.unitDays)
	if m.warmupCost(s) > maxWarmupSeconds {
		return Settings{}, m.warmupError(s)
	}
	return s, nil
}

// check looks at the settings as given.
func (m *model) check(s Settings) error {
	w := m.Ward
	switch {
	case s.Estimator != "" && !slices.Contains(Estimators(), s.Estimator):
		return fmt.Errorf("there is no estimator %q; use %s", string(s.Estimator), spelling.Or(Estimators()))
	case s.Estimator == Controlled && m.Hospital != nil:
		return fmt.Errorf("estimator %s cannot honour a hospital; use estimator %s", Controlled, Plain)
	case s.Estimator == Controlled && !m.drawsStays:
		return fmt.Errorf("estimator %s needs each patient's stay, which mode %s does not draw; use mode %s or %s",
			Controlled, m.mode, Original, Events)
	case s.Days < 0 || s.Days > m.longestRun():
		return fmt.Errorf("cannot simulate %d days; give from 1 to %d", s.Days, m.longestRun())
	case s.Replications < 0 || s.Replications > maxReplications:
		return replicationsError(s.Replications, maxReplications)
	case s.Days > 0 && int64(s.Replications) > s.Days:
		return fmt.Errorf("%d replications cannot share %d measured days; give more days or fewer replications",
			s.Replications, s.Days)
	case s.Warmup != nil && (*s.Warmup < 0 || *s.Warmup > maxDays):
		return fmt.Errorf("the warm-up is %d days; give from 0 to %d", *s.Warmup, int64(maxDays))
	case !(s.Precision >= 0 && s.Precision < 1):
		return fmt.Errorf("the precision is %v; give a share between 0 and 1, such as 0.01 for ± 1%%", s.Precision)
	case s.Trace != nil && !m.followsPatients:
		return fmt.Errorf("mode %s has no patients to trace; use mode %s or %s", s.Mode, Original, CoinToss)
	case s.Census && m.mode != Events:
		return fmt.Errorf("mode %s gives no census; use mode %s", m.mode, Events)
	case s.Trace != nil && m.mode != Events && w.Beds > maxTracedBeds:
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

func (m *model) defaultDays(s Settings) int64 {
	daysPerSecond := 1 / m.measuringCost
	days := min(m.honestDays, patientSeconds*daysPerSecond)
	if s.Precision == 0 {
		days = max(days, min(usualDays, usualSeconds*daysPerSecond))
		if s.Trace != nil {
			days = min(days, usualTracedPatients/m.Ward.TotalArrivalsPerDay())
		}
	}
	return int64(roundUp(days))
}

// defaultReplications makes each batch a replication of its own, so that the
// batches are wholly independent, unless the warm-ups would then be most of a
// long wait.
func (m *model) defaultReplications(s Settings) int {
	s.Replications = int(max(1, min(output.UsualBatches, s.Days/max(m.cycle(), output.ShortestStretch))))
	affordable := max(usualSeconds, float64(s.Days)*m.measuringCost)
	for s.Replications > 1 && m.warmupCost(s) > affordable {
		s.Replications /= 2
	}
	return s.Replications
}

func (m *model) warmupError(s Settings) error {
	w, days := m.Ward, float64(*s.Warmup)
	cure := "use a solver, such as method exact"
	switch lacks := w.Features() &^ Counts.Honours(); {
	case days > m.warmupDays():
		cure = fmt.Sprintf("give a shorter warm-up: %.0f days are enough", m.warmupDays())
	case days*m.countingCost <= maxWarmupSeconds:
		cure = "give fewer replications"
	case m.Hospital != nil:
		cure = "add beds where the queue is longest"
	case lacks != 0:
		cure = fmt.Sprintf("add beds, or leave %v out and %s", lacks, cure)
	case days*traits[Counts].counting.ofDay(w) <= maxWarmupSeconds:
		cure = "use mode counts, or a solver such as method exact"
	}
	return fmt.Errorf("at utilization %.10g the %s takes about %.2g days to forget its past, and warming up for "+
		"%d × %d days would take about %.0f minutes of CPU time, where the limit is %d; %s",
		w.Utilization(), m.noun(), m.relaxationDays, s.Replications, *s.Warmup, m.warmupCost(s)/60, maxWarmupSeconds/60, cure)
}
