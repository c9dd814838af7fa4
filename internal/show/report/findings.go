package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

const (
	// negligibleWaitHours is a minute. The worst hour and the relative error of a
	// shorter mean wait are of no use to anyone.
	negligibleWaitHours = 1.0 / 60
	// levelShare is how little waits may vary and be called level.
	levelShare = 0.02
)

// findings says in plain words how the ward does, which method says so, and how
// far the approximations can be believed.
func findings(r validate.WardReport) []string {
	best, summary := r.Simulations[0].Estimate, performance.Simulate(r.Ward, r.Simulations[0]).Conclusion[0]
	source := "These numbers are simulated, and the tables give their intervals."
	if solvable(r.Ward) {
		best, summary = r.Solutions[0].Performance, performance.Solve(r.Ward, r.Solutions[0], nil).Conclusion[0]
		source = "These numbers come from method exact."
	}
	var all []string
	for _, sentences := range [][]string{
		{summary, hardestHour(best), hardestDay(best), hardestStream(best)},
		append([]string{source}, r.Notes...),
		approximations(r),
	} {
		if text := strings.TrimSpace(strings.Join(sentences, " ")); text != "" {
			all = append(all, text)
		}
	}
	return all
}

func solvable(w scenarios.Ward) bool {
	_, ok := analytic.MethodFor(w)
	return ok
}

func hours(x float64) string { return render.Significant(x, 3).String() }

// extremes gives where the longest and the shortest of the waits are, and whether
// they are worth telling apart. Waits that do not exist are passed over.
func extremes(waits []float64) (longest, shortest int, differ bool) {
	longest, shortest = -1, -1
	for i, wait := range waits {
		if math.IsNaN(wait) {
			continue
		}
		if longest < 0 || wait > waits[longest] {
			longest = i
		}
		if shortest < 0 || wait < waits[shortest] {
			shortest = i
		}
	}
	return longest, shortest, longest >= 0 && waits[longest]-waits[shortest] >= max(negligibleWaitHours, levelShare*waits[longest])
}

func hardestHour(p scenarios.Performance) string {
	waits := phrase.Mapped(p.Hourly, func(h scenarios.Hour) float64 { return h.WaitHours })
	longest, shortest, differ := extremes(waits)
	if !differ {
		return ""
	}
	return fmt.Sprintf("The mean wait is longest for one who arrives in the hour from %s (%s hours) and shortest in the hour from %s (%s).",
		phrase.Clock(longest), hours(waits[longest]), phrase.Clock(shortest), hours(waits[shortest]))
}

func hardestDay(p scenarios.Performance) string {
	waits := phrase.Mapped(p.Weekdays, func(day scenarios.Performance) float64 { return day.Overall.WaitHours })
	longest, shortest, differ := extremes(waits)
	if !differ {
		return ""
	}
	return fmt.Sprintf("It is longest on %s (%s hours) and shortest on %s (%s).",
		spelling.Weekdays[longest], hours(waits[longest]), spelling.Weekdays[shortest], hours(waits[shortest]))
}

func hardestStream(p scenarios.Performance) string {
	waits := phrase.Mapped(p.Streams, func(s scenarios.StreamWaits) float64 { return s.WaitHours })
	longest, shortest, differ := extremes(waits)
	if !differ {
		return ""
	}
	return fmt.Sprintf("Of the streams, “%s” waits longest (%s hours) and “%s” least (%s).",
		p.Streams[longest].Name, hours(waits[longest]), p.Streams[shortest].Name, hours(waits[shortest]))
}

// approximations leaves their waits out where no solver honours the ward: they are then
// about the geometric ward, and would flatter.
func approximations(r validate.WardReport) []string {
	if r.Solutions[0].Method == analytic.Unlimited {
		return nil // nothing approximates such a ward
	}
	if !solvable(r.Ward) {
		return verdict.Findings(r)
	}
	return append(approximateWaits(r), verdict.Findings(r)...)
}

// approximateWaits gives the error of the approximations in the measure that a
// ward feels most.
func approximateWaits(r validate.WardReport) (sentences []string) {
	exact := r.Solutions[0].Overall.WaitHours
	if exact < negligibleWaitHours {
		return nil
	}
	for _, s := range r.Solutions {
		if s.Method == analytic.Exact || s.Method == analytic.Diffusion || math.IsNaN(measure.WaitHours.Of(s.Performance)) {
			continue
		}
		wait, side := s.Overall.WaitHours, "high"
		if wait < exact {
			side = "low"
		}
		sentences = append(sentences, fmt.Sprintf("Method %s puts the mean wait at %s hours, %s too %s.",
			s.Method, hours(wait), render.Significant(100*math.Abs(wait/exact-1), 2).String()+"%", side))
	}
	return sentences
}
