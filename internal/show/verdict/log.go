package verdict

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// Log shows the verdict on a simulator's log: what is wrong in each part, and how much
// the log could have shown.
func Log(file string, scenario scenarios.Scenario, r validate.LogReport, seed uint64) Judged {
	j := Judged{
		Name: file, Kind: "log", Report: validate.Report{Passed: r.Passed, Conclusive: r.Conclusive, Checks: r.Checks, Seed: seed},
		JSON: render.Record{
			{Key: "scenario", Value: scenario}, {Key: "patients", Value: r.Patients}, {Key: "runs", Value: r.Runs},
			{Key: "rate_error", Value: r.RateError}, {Key: "stay_error", Value: r.StayError}, render.List("remarks", r.Remarks),
		},
	}
	wrong, right, faults := blame(r.Checks)
	file = called(file)
	var first render.Prose
	switch {
	case !r.Passed:
		first.Addf("%s: %s is wrong in its %s.", render.Fail, file, spelling.And(wrong))
		if right != nil {
			first.Addf("No fault shows in its %s.", spelling.Or(right))
		}
	case !r.Conclusive:
		first.Addf("%s: no check of %s failed, but that is not conclusive: it shows too little.", render.Inconclusive, file)
	default:
		first.Addf("%s: %s agrees with the scenario in its %s.", render.Pass, file, spelling.And(right))
	}
	j.Verdict = slices.Concat([]string{first.Paragraph()}, faults, []string{power(r)})
	t := checksTable(file+", check by check", "", r.Checks)
	t.Notes = []string{"A limit of 0 is on the number of breaches of a rule. Any other is in standard errors, where 0 is well within chance."}
	if !r.Passed {
		t.Notes.Add("A check that another's failure would mislead is left out.")
	}
	j.Tables = []render.Table{t}
	return j
}

// blame sorts the parts, and words the first few things that are wrong in each.
func blame(checks []validate.Check) (wrong, right, faults []string) {
	const mostNamed = 3
	for part, ofPart := range lists.Groups(checks, func(c validate.Check) string { return c.Part }) {
		var details []string
		for _, c := range ofPart {
			said := slices.ContainsFunc(details, func(earlier string) bool { return strings.HasPrefix(c.Detail, earlier) })
			if !c.Passed && !said && len(details) < mostNamed {
				details = append(details, c.Detail)
			}
		}
		if details == nil {
			right = append(right, part)
			continue
		}
		wrong, faults = append(wrong, part), append(faults, part+": "+strings.Join(details, ", and ")+".")
	}
	return wrong, right, faults
}

// power says what size of error the log could have shown, and then the remarks.
func power(r validate.LogReport) string {
	shown := func(relative float64, what string) string {
		if !(relative < 1) {
			return "only a gross error in " + what
		}
		return fmt.Sprintf("an error of %v%% in %s", render.Significant(math.Max(100*relative, 0.01), 2), what)
	}
	size := phrase.Count(r.Patients, "patient")
	if r.Runs > 1 {
		size += " in " + phrase.Count(r.Runs, "run")
	}
	var text render.Prose
	text.Addf("With %s, the log would show %s and %s, 9 times in 10.", size, shown(r.RateError, "the rate"), shown(r.StayError, "the stays"))
	if r.Rounding >= time.Minute {
		text.Addf("Its times are rounded to %s, so no smaller error in them can show.", phrase.Amount(math.Round(r.Rounding.Minutes()), "minute"))
	}
	text.Add(r.Remarks...)
	return text.Paragraph()
}
