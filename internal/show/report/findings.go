package report

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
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
func findings(r validate.WardReport) (paragraphs render.Prose) {
	_, solvable := analytic.MethodFor(r.Ward)
	best, shown := r.Simulations[0].Estimate, performance.Simulate(r.Ward, r.Simulations[0])
	source := render.Prose{"These numbers are simulated, and the tables give their intervals."}
	if solvable {
		best, shown = r.Solutions[0].Performance, performance.Solve(r.Ward, r.Solutions[0], nil)
		source = render.Prose{"These numbers come from method exact."}
	}
	source.Add(r.Notes...)
	shown.Conclusion.Add(hardestHour(best), hardestDay(best), hardestStream(best))
	paragraphs.Add(shown.Conclusion.Paragraph(), source.Paragraph())
	if solvable { // or else the approximations' waits are about the geometric ward, and would flatter
		paragraphs.Add(strings.Join(approximateWaits(r), " "))
	}
	if r.Solutions[0].Method != analytic.Unlimited { // nothing approximates such a ward
		paragraphs.Add(verdict.Findings(r)...)
	}
	return paragraphs
}

// contrast words the longest and the shortest of some waits, each by its name and its hours,
// if they are worth telling apart. Waits that do not exist are passed over.
func contrast(format string, waits []float64, name func(i int) string) string {
	if len(waits) == 0 {
		return ""
	}
	longest, shortest := floats.MaxIdx(waits), floats.MinIdx(waits)
	if !(waits[longest]-waits[shortest] >= max(negligibleWaitHours, levelShare*waits[longest])) {
		return ""
	}
	return fmt.Sprintf(format, name(longest), render.Significant(waits[longest], 3), name(shortest), render.Significant(waits[shortest], 3))
}

func hardestHour(p scenarios.Performance) string {
	return contrast("The mean wait is longest for one who arrives in the hour from %s (%s hours) and shortest in the hour from %s (%s).",
		lists.Map(p.Hourly, func(h scenarios.Hour) float64 { return h.WaitHours }), phrase.Clock)
}

func hardestDay(p scenarios.Performance) string {
	return contrast("It is longest on %s (%s hours) and shortest on %s (%s).",
		lists.Map(p.Weekdays, measure.WaitHours.Of), func(day int) string { return spelling.Weekdays[day] })
}

func hardestStream(p scenarios.Performance) string {
	return contrast("Of the streams, “%s” waits longest (%s hours) and “%s” least (%s).",
		lists.Map(p.Streams, func(s scenarios.StreamWaits) float64 { return s.WaitHours }), func(i int) string { return p.Streams[i].Name })
}

// approximateWaits gives the error of the approximations in the measure that a
// ward feels most.
func approximateWaits(r validate.WardReport) (sentences render.Prose) {
	exact := r.Solutions[0].Overall.WaitHours
	for _, s := range r.Solutions {
		wait := measure.WaitHours.Of(s.Performance)
		if exact >= negligibleWaitHours && s.Method != analytic.Exact && s.Method != analytic.Diffusion && !math.IsNaN(wait) {
			side := "high"
			if wait < exact {
				side = "low"
			}
			sentences.Addf("Method %s puts the mean wait at %s hours, %s%% too %s.",
				s.Method, render.Significant(wait, 3), render.Significant(100*math.Abs(wait/exact-1), 2), side)
		}
	}
	return sentences
}
