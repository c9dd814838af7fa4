package validate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Limits on a study of Theorem 1.
const (
	maxHorizon      = 1000
	maxRungs        = 32
	maxRungBeds     = 1 << 22
	maxReplications = 1_000_000_000
	// maxPathWork, in the days of [ConvergeSettings.pathWork], is some hours of one core.
	maxPathWork = 3e11
)

// The default study.
const (
	defaultBeta        = 1
	defaultMeanLOSDays = 5.3 // that of the note's wards
	defaultHorizon     = 10

	// The default ladder grows by rungFactor, so that each rung halves the gap.
	lowestRung   = 16
	rungFactor   = 4
	fewestRungs  = 4
	fewestAtTop  = 100     // discharges a day on the top rung, which long stays push up
	highestTop   = 262144  // of those pushed up
	defaultWork  = 2e7     // in the days of pathWork: about a second
	mostPaths    = 200_000 // a noise floor of 0.006
	fewestPaths  = 5000    // a noise floor of 0.04
	roundPathsTo = 1000
)

// modeCosts gives each mode's top rung by default, and the cost of one patient in days of mode counts.
var modeCosts = map[sim.Mode]struct {
	top        int
	perPatient float64
}{sim.Counts: {65536, 0}, sim.CoinToss: {4096, 1.0 / 30}, sim.Original: {4096, 1.0 / 30}, sim.Events: {1024, 1.5}}

// resolve fills in the defaults and refuses what cannot be run.
func (s ConvergeSettings) resolve() (ConvergeSettings, error) {
	s.Ladder.Beta = cmp.Or(s.Ladder.Beta, defaultBeta)
	s.Ladder.MeanLOSDays = cmp.Or(s.Ladder.MeanLOSDays, defaultMeanLOSDays)
	s.Horizon = cmp.Or(s.Horizon, defaultHorizon)
	s.Mode = cmp.Or(s.Mode, sim.Counts)
	if err := s.checkValues(); err != nil {
		return s, err
	}
	if len(s.Beds) == 0 {
		s.Beds = s.defaultBeds()
	}
	s.Beds = slices.Compact(slices.Sorted(slices.Values(s.Beds)))
	if err := s.checkBeds(); err != nil {
		return s, err
	}
	work := lists.Sum(s.Beds, s.pathWork)
	if s.Replications == 0 {
		s.Replications = min(max(int(defaultWork/work/roundPathsTo)*roundPathsTo, fewestPaths), mostPaths)
	}
	if float64(s.Replications)*work > maxPathWork {
		return s, fmt.Errorf("%d replications of this ladder would take many hours; give at most %.0f, or shorten the ladder or the horizon",
			s.Replications, math.Floor(maxPathWork/work))
	}
	return s, nil
}

func (s ConvergeSettings) checkValues() error {
	switch {
	case s.Horizon < 1 || s.Horizon > maxHorizon:
		return fmt.Errorf("the horizon is %d days; give from 1 to %d", s.Horizon, maxHorizon)
	case s.Replications < 0 || s.Replications > maxReplications:
		return fmt.Errorf("there are %d replications; give from 1 to %d", s.Replications, maxReplications)
	case !slices.Contains(sim.Modes(), s.Mode):
		return fmt.Errorf("there is no mode %q; use one of %v", string(s.Mode), sim.Modes())
	case s.LimitDrift != nil && !(math.Abs(*s.LimitDrift) <= math.MaxFloat64):
		return fmt.Errorf("the limit's drift is %v; give a finite number", *s.LimitDrift)
	case s.LimitVariance != nil && !(*s.LimitVariance > 0 && *s.LimitVariance <= math.MaxFloat64):
		return fmt.Errorf("the limit's variance is %v; give a positive number", *s.LimitVariance)
	}
	return nil
}

func (s ConvergeSettings) checkBeds() error {
	if len(s.Beds) > maxRungs {
		return fmt.Errorf("the ladder has %d rungs; give at most %d", len(s.Beds), maxRungs)
	}
	for _, beds := range s.Beds {
		if beds < 1 || beds > maxRungBeds {
			return fmt.Errorf("the ladder has a rung of %d beds; give from 1 to %d", beds, maxRungBeds)
		}
		_, _, err := s.Ladder.Rung(beds)
		if _, overloaded := errors.AsType[*scenarios.OverloadError](err); overloaded {
			return fmt.Errorf("beta is %v, which is lost in rounding at %d beds; give a larger one", s.Ladder.Beta, beds)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// defaultBeds leaves out the rungs that β or the start rule out, and adds larger
// ones until enough are left. If no rung will do it returns the highest, whose error
// then says why.
func (s ConvergeSettings) defaultBeds() []int {
	top := modeCosts[s.Mode].top
	var ladder []int
	for beds := lowestRung; beds <= maxRungBeds; beds *= rungFactor {
		if _, _, err := s.Ladder.Rung(beds); err == nil {
			ladder = append(ladder, beds)
		}
		if beds >= top && len(ladder) >= fewestRungs && float64(beds) >= min(fewestAtTop*s.Ladder.MeanLOSDays, highestTop) {
			break
		}
	}
	if ladder == nil {
		return []int{maxRungBeds}
	}
	return ladder
}

// pathWork is the rough cost of one path on a rung, in simulated days of mode counts.
func (s ConvergeSettings) pathWork(beds int) float64 {
	days := float64(s.Horizon)
	return days + float64(beds)*(1+days/s.Ladder.MeanLOSDays)*modeCosts[s.Mode].perPatient
}
