package plan

import (
	"errors"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/measure"
)

// MinTarget is the least that a target may be. The exact hourly measures are good
// to about 1e-8, so a value near that would pass for want of digits.
const MinTarget = 1e-7

// Target is the most that a measure may be.
type Target struct {
	Measure *measure.Measure
	Most    float64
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

func checkTargets(targets []Target) error {
	if len(targets) == 0 {
		return errors.New("there is no target to meet; give at least one")
	}
	for _, t := range targets {
		if err := t.Check(); err != nil {
			return fmt.Errorf("%s: %w", t.Measure.Key, err)
		}
	}
	return nil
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
		worst = max(worst, t.judge(o.Estimates[t.Measure]))
	}
	return worst
}

func (t Target) judge(e Estimate) Verdict {
	switch {
	case e.high() <= t.Most:
		return Meets
	case e.Value <= t.Most:
		return SeemsToMeet
	case e.low() > t.Most:
		return Misses
	}
	return SeemsToMiss
}
