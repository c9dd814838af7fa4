package validate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// Ladder is a sequence of the note's wards. With N beds the utilization is
// 1 − Beta·N^(−SlackExponent), and the mean stay MeanLOSDays·N^StayExponent.
//
// A SlackExponent of ½ is the QED regime, 1 that of non-degenerate slowdown, and 0 a fixed utilization.
type Ladder struct{ Beta, SlackExponent, MeanLOSDays, StayExponent float64 }

// NoteLadder is that of the note: the QED regime, with β = 1 and a mean stay of 5.3 days.
func NoteLadder() Ladder {
	return Ladder{Beta: defaultBeta, SlackExponent: 0.5, MeanLOSDays: defaultMeanLOSDays}
}

// NamedSolver is a [Solver] with the name that its rows get.
type NamedSolver struct {
	Name   string
	Solver Solver
}

// RateSettings say what [Rates] measures. The zero value is every approximation along [NoteLadder].
type RateSettings struct {
	// Ladder is taken as it is, unless all of it is zero.
	Ladder Ladder
	// Beds lists up to 32 rungs, in any order. Nil gives five powers of 4, from 16 or the first that has arrivals.
	Beds []int
	// Methods and Solvers are measured. With neither, every approximation of [analytic.Methods] is.
	Methods []analytic.Method
	Solvers []NamedSolver
	// Progress, if set, is told the share of the work that is done.
	Progress func(done float64)
}

const (
	defaultRateRungs = 5
	// maxRungQueue bounds the length over which the tail of a rung's law falls by a factor of e.
	// The solvers list 35 such lengths, and at most ten million counts.
	maxRungQueue = 250_000
)

// resolve fills in the defaults, and gives the ward of each rung.
func (s RateSettings) resolve() (_ RateSettings, wards []scenarios.Ward, err error) {
	s.Ladder = cmp.Or(s.Ladder, NoteLadder())
	if len(s.Beds) == 0 {
		s.Beds = s.Ladder.defaultBeds()
	}
	if s.Beds = slices.Compact(slices.Sorted(slices.Values(s.Beds))); len(s.Beds) > maxRungs {
		return s, nil, fmt.Errorf("the ladder has %d rungs; give at most %d", len(s.Beds), maxRungs)
	}
	for _, beds := range s.Beds {
		w, err := s.Ladder.rung(beds)
		if err != nil {
			return s, nil, fmt.Errorf("the rung of %d beds %w", beds, err)
		}
		wards = append(wards, w)
	}
	if len(s.Methods)+len(s.Solvers) == 0 {
		s.Methods = slices.DeleteFunc(analytic.Methods(), func(m analytic.Method) bool { return m == analytic.Exact })
	}
	return s, wards, s.checkNames()
}

// names lists the methods, and then the solvers.
func (s RateSettings) names() []string {
	methods := lists.Map(s.Methods, func(m analytic.Method) string { return string(m) })
	return append(methods, lists.Map(s.Solvers, func(solver NamedSolver) string { return solver.Name })...)
}

func (s RateSettings) checkNames() error {
	for _, method := range s.Methods {
		if !slices.Contains(analytic.AllMethods(), method) {
			return fmt.Errorf("there is no method %q; use %s", method, spelling.Or(analytic.AllMethods()))
		}
	}
	for _, solver := range s.Solvers {
		if solver.Solver == nil {
			return fmt.Errorf("solver %q is nil; give one", solver.Name)
		}
	}
	names := s.names()
	for i, name := range names {
		if slices.Index(names, name) < i {
			return fmt.Errorf("%q is given twice; give each method or solver once", name)
		}
	}
	return nil
}

func (l Ladder) slack(beds int) float64 { return l.Beta * math.Pow(float64(beds), -l.SlackExponent) }

// defaultBeds begins at the lowest rung if none has arrivals, so that its error says why.
func (l Ladder) defaultBeds() (ladder []int) {
	for beds := lowestRung; beds <= maxRungBeds && len(ladder) < defaultRateRungs; beds *= rungFactor {
		if l.slack(beds) < 1 {
			ladder = append(ladder, beds)
		}
	}
	if ladder == nil {
		return []int{lowestRung}
	}
	return ladder
}

// rung gives the ward with so many beds. Its error completes a sentence about the rung.
func (l Ladder) rung(beds int) (scenarios.Ward, error) {
	slack, stay := l.slack(beds), l.MeanLOSDays*math.Pow(float64(beds), l.StayExponent)
	w := scenarios.Ward{Name: fmt.Sprint("rung-", beds), Beds: beds, ArrivalsPerDay: float64(beds) * (1 - slack) / stay, MeanLOSDays: stay}
	switch {
	case beds < 1:
		return w, fmt.Errorf("is no ward; give from 1 to %d beds", maxRungBeds)
	case beds > maxRungBeds:
		return w, fmt.Errorf("is too large; give from 1 to %d beds", maxRungBeds)
	case !(1-slack < 1):
		return w, fmt.Errorf("is unstable, with utilization %.6g; raise beta, or lower the slack exponent", 1-slack)
	case slack >= 1:
		return w, fmt.Errorf("has no arrivals, with utilization %.6g; give a beta under %.6g, or raise the slack exponent", 1-slack, l.Beta/slack)
	case !(stay >= 1 && stay <= scenarios.MaxMeanLOSDays):
		return w, fmt.Errorf("has a mean stay of %.6g days; give a mean stay and a stay exponent that keep it from 1 to %d", stay, int(scenarios.MaxMeanLOSDays))
	case (2-1/stay)/(2*slack) > maxRungQueue:
		return w, fmt.Errorf("is too large to solve: at utilization %.10g its queue runs to millions; leave it out, raise beta, or lower the slack exponent", 1-slack)
	}
	if err := w.Check(); err != nil {
		return w, fmt.Errorf("is no ward: %w", err)
	}
	return w, nil
}
