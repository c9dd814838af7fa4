package planview

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// This file words the targets, and how a ward stands to them.

// TargetWords states the targets with a limit of "at most" or of "more than".
func TargetWords(targets []sizing.Target, limit string, thresholdHours float64) string {
	return spelling.And(lists.Map(targets, func(t sizing.Target) string {
		share := fmt.Sprintf("%s %s in 100 patients", limit, render.Number(100*t.Most))
		switch t.Measure {
		case measure.WaitHours:
			return "the average wait for a bed is " + limit + " " + phrase.Amount(t.Most, "hour")
		case measure.POverflow:
			return share + " become outliers"
		case measure.PElsewhere:
			return share + " are placed elsewhere"
		case measure.PWaitOver:
			return fmt.Sprintf("%s wait more than %s for a bed", share, phrase.Amount(thresholdHours, "hour"))
		}
		return share + " wait for a bed"
	}))
}

func (run PlanRun) wanted(z sizing.Sizing) string {
	which := "default"
	if z.Targets[0].Measure == measure.PWait {
		which = "default for stays of hours"
	}
	lead := "The target is that "
	if run.DefaultTarget {
		lead = "No target was given, so the " + which + " is used: "
	}
	return lead + TargetWords(z.Targets, "at most", z.WaitThresholdHours) + "."
}

// Verdict says whether an outcome meets the targets, and if not which it misses.
func Verdict(a plan.Advice, o sizing.Outcome) string {
	switch {
	case o.Status == sizing.Overloaded:
		return "Too few beds: the queue would keep growing."
	case o.Status == sizing.OutOfReach:
		return "Too few beds: they barely keep up, and the queue would take too long to clear for its waits to be measured."
	case a.Meets(o):
		return "This meets the target."
	}
	return "This misses the target: " + TargetWords(a.Missed(o), "more than", a.Sizing.WaitThresholdHours) + "."
}

// Measures are those of the targets, and then the others that tell something more. Where
// patients are placed elsewhere soon, some of the chances are one and the same.
func Measures(a plan.Advice) []*measure.Measure {
	const rounding = 1e-9
	z := a.Sizing
	shown := lists.Map(z.Targets, func(t sizing.Target) *measure.Measure { return t.Measure })
	for _, m := range sizing.Applicable(measure.Waits, z.Ward) {
		same := func(other *measure.Measure) bool {
			return !slices.ContainsFunc(append([]sizing.Outcome{a.Today}, z.Counts...), func(o sizing.Outcome) bool {
				return math.Abs(o.Estimates[m].Value-o.Estimates[other].Value) > rounding
			})
		}
		if !slices.ContainsFunc(shown, same) {
			shown = append(shown, m)
		}
	}
	return shown
}

// ElsewhereNote says how those who get no bed are counted, if there are any.
func ElsewhereNote(a plan.Advice) string {
	if a.Sizing.Ward.Features()&scenarios.HasElsewhere == 0 {
		return ""
	}
	return "A patient who is placed elsewhere gets no bed here, and so counts as waiting too long."
}

// MeasureName spells out the hours of a threshold, and says average for mean.
func MeasureName(m *measure.Measure, thresholdHours float64) string {
	name, hasHours := strings.CutSuffix(strings.Replace(m.Name(thresholdHours), "Mean", "Average", 1), " h")
	if !hasHours {
		return name
	}
	if thresholdHours == 1 {
		return name + " hour"
	}
	return name + " hours"
}
