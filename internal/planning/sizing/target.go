package sizing

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// MinTarget is the least that a target may be. The exact hourly measures are good
// to about 1e-8, so a value near that would pass for want of digits.
const MinTarget = 1e-7

// Target is the most that a measure may be.
type Target struct {
	Measure *measure.Measure
	Most    float64
}

// Targets are all to be met. No two are on one measure.
type Targets []Target

// Limit is the most that a measure may be, or NaN if it has no target.
func (targets Targets) Limit(m *measure.Measure) float64 {
	if t, ok := lists.Find(targets, func(t Target) bool { return t.Measure == m }); ok {
		return t.Most
	}
	return math.NaN()
}

// On reports whether there is a target on the measure.
func (targets Targets) On(m *measure.Measure) bool { return !math.IsNaN(targets.Limit(m)) }

// MetBy reports whether waits that have no noise meet every target.
func (targets Targets) MetBy(w scenarios.Waits) bool {
	return !slices.ContainsFunc(targets, func(t Target) bool { return !(*t.Measure.InWaits(&w) <= t.Most) })
}

// Check refuses a target that no number of beds can meet, or that any would.
func (t Target) Check() error {
	const percent = 100
	switch chance := t.Measure.Unit == measure.Probability; {
	case !(t.Most > 0) || math.IsInf(t.Most, 0):
		example := "0.5"
		if chance {
			example = "0.05"
		}
		return fmt.Errorf("no number of beds can meet a target of %v, since arrivals are random and now and then fill any ward; "+
			"give a number above 0, such as %s", t.Most, example)
	case t.Most < MinTarget:
		return fmt.Errorf("a target of %v is too small to be vouched for; give %v or more", t.Most, MinTarget)
	case chance && t.Most >= percent:
		return fmt.Errorf("a chance of %v is no target; give one between 0 and 1, such as 0.05", t.Most)
	case chance && t.Most >= 1:
		return fmt.Errorf("a chance of %[1]v is no target, since a chance lies between 0 and 1; for %[1]v per cent, give %.6[2]g or %[1]v%%",
			t.Most, t.Most/percent)
	}
	return nil
}

// checkTargets checks the ward's values too, and that some target asks anything of it.
func checkTargets(w scenarios.Ward, targets []Target) error {
	if err := w.CheckValues(); err != nil {
		return err
	}
	if len(targets) == 0 {
		return errors.New("there is no target to meet; give at least one")
	}
	for _, t := range targets {
		if err := t.Check(); err != nil {
			return fmt.Errorf("%s: %w", t.Measure.Key, err)
		}
	}
	if !slices.ContainsFunc(targets, func(t Target) bool { return t.AlwaysMet(w) == "" }) {
		return fmt.Errorf("%s; give a target on the chance of waiting, which counts those placed elsewhere", targets[0].AlwaysMet(w))
	}
	return nil
}

// AlwaysMet says why the ward meets the target with any beds that it is stable
// with. It is empty for a target that can be missed.
func (t Target) AlwaysMet(w scenarios.Ward) (why string) {
	most := mostPossible(t.Measure, w)
	switch {
	case t.Most < most:
		return ""
	case t.Measure.Unit == measure.Hours:
		why = fmt.Sprintf("elsewhere_after_hours keeps the mean wait to %.4g h or less", most)
	case most == 0:
		why = "without elsewhere_after_hours nobody is placed elsewhere"
	default:
		why = fmt.Sprintf("only %.4g%% of the patients have elsewhere_after_hours", 100*most)
	}
	return fmt.Sprintf("any number of beds meets the target on %s, since %s", t.Measure.Key, why)
}

// mostPossible bounds a measure by the rules on placing patients elsewhere alone.
func mostPossible(m *measure.Measure, w scenarios.Ward) float64 {
	placed, waitHours := 0.0, 0.0
	for _, s := range w.AllStreams() {
		if share := s.ArrivalsPerDay / w.TotalArrivalsPerDay(); s.ElsewhereAfterHours != nil {
			placed, waitHours = placed+share, waitHours+share**s.ElsewhereAfterHours
		} else {
			waitHours = math.Inf(1)
		}
	}
	switch m {
	case measure.PElsewhere:
		return placed
	case measure.WaitHours:
		return waitHours
	case measure.MeanQueue:
		if waitHours == 0 {
			return 0
		}
		return math.Inf(1)
	}
	return 1
}

// Verdict says how a count of beds stands to a target.
type Verdict int

// The verdicts, from best to worst. The two that say "seems" rest on a simulated
// value whose interval holds the target, or that has no interval.
const (
	Meets Verdict = iota
	SeemsToMeet
	SeemsToMiss
	Unknown // the ward is out of reach
	Misses
)

// Undecided reports whether noise leaves the verdict open.
func (v Verdict) Undecided() bool { return v == SeemsToMeet || v == SeemsToMiss }

// Judge gives the worst of an outcome's verdicts on the targets.
func Judge(o Outcome, targets ...Target) Verdict {
	switch o.Status {
	case Overloaded:
		return Misses
	case OutOfReach:
		return Unknown
	}
	worst := Meets
	for _, t := range targets {
		worst = max(worst, t.judge(o))
	}
	return worst
}

func (t Target) judge(o Outcome) Verdict {
	low, high := o.interval(t.Measure)
	switch {
	case high <= t.Most || t.Most >= mostPossible(t.Measure, o.Ward):
		return Meets
	case o.Estimates[t.Measure].Value <= t.Most:
		return SeemsToMeet
	case low > t.Most:
		return Misses
	}
	return SeemsToMiss
}

// A reading takes one number from what is known of a measure.
type reading func(low, estimate, high float64) float64

func bestGuess(_, estimate, _ float64) float64 { return estimate }
func lowEnd(low, _, _ float64) float64         { return low }
func highEnd(_, _, high float64) float64       { return high }

// Excess is the logarithm of the largest ratio of an estimate to its target.
func Excess(o Outcome, targets ...Target) float64 { return excess(o, targets, bestGuess) }

// excess is [Excess] for any reading. Where an estimate has no interval, the
// estimate stands in for either end.
func excess(o Outcome, targets []Target, read reading) float64 {
	if o.Status != Computed {
		return math.Inf(1)
	}
	ratio := 0.0
	for _, t := range targets {
		estimate := o.Estimates[t.Measure].Value
		low, high := o.interval(t.Measure)
		v := read(low, estimate, high)
		if math.IsNaN(v) || o.constant[t.Measure] && v > t.Most && estimate <= t.Most {
			v = estimate // more beds would not narrow the interval of a chance that never varied
		}
		ratio = max(ratio, min(v, mostPossible(t.Measure, o.Ward))/t.Most)
	}
	return math.Log(ratio)
}
