package verdict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/validate"
)

// Validate shows the verdict and a summary, then every table of each ward and of Theorem 1.
func Validate(r validate.Report) render.Document {
	d := render.Document{Opening: []string{Verdict(r)}, Tables: []render.Table{summaryTable(r)}, Tidy: render.Tidy(checksJSON(r.Checks)), JSON: reportRecord(r, true)}
	for _, ward := range r.Wards {
		d.Tables = append(d.Tables, Ward(ward)...)
	}
	for _, ward := range slices.Concat(r.HardWards, r.DrawnWards) {
		t := wardChecks(ward)
		t.Title = phrase.Describe(ward.Ward)
		d.Tables = append(d.Tables, t)
	}
	d.Tables = append(d.Tables, hospitalTables(slices.Concat(r.Hospitals, r.KnownHospitals))...)
	if r.Convergence != nil {
		theorem := Converge(*r.Convergence)
		d.Tables, d.Conclusion = append(d.Tables, theorem.Tables...), theorem.Conclusion
	}
	d.Conclusion = append(d.Conclusion, headline(r))
	return d
}

// headline is the verdict in one sentence.
func headline(r validate.Report) string {
	const named = 3
	switch failures := r.Failures(); {
	case len(failures) > 0:
		names := spelling.FirstFew(failures, named, func(c validate.Check) string { return c.Name })
		return fmt.Sprintf("%s: %d of %d checks failed (%s).", render.Fail, len(failures), len(r.Checks), strings.Join(names, "; "))
	case !r.Conclusive:
		return fmt.Sprintf("%s: none of %d checks failed, with seed %d, but the runs were too short to show any but a gross fault.", render.Inconclusive, len(r.Checks), r.Seed)
	}
	return fmt.Sprintf("%s: all %d checks passed, with seed %d.", render.Pass, len(r.Checks), r.Seed)
}

// Verdict is a validation's outcome in words.
func Verdict(r validate.Report) string {
	text := headline(r)
	if !r.Passed {
		return text + howToRepeat(r)
	}
	if !r.Conclusive {
		var needed int64
		for _, ward := range r.Wards {
			for _, run := range ward.Simulations {
				needed = max(needed, run.DaysNeeded)
			}
		}
		for _, h := range r.Hospitals {
			if h.Simulation != nil {
				needed = max(needed, h.Simulation.DaysNeeded)
			}
		}
		if needed == 0 { // a trace alone was too short
			return text + " A verdict needs more --days."
		}
		return text + fmt.Sprintf(" A verdict needs --days %d.", needed)
	}
	var unsolved []string
	for _, ward := range r.Wards {
		if !solvable(ward) {
			unsolved = append(unsolved, ward.Ward.Name)
		}
	}
	if len(unsolved) < len(r.Wards) {
		text += " Simulation and exact solution agree."
	}
	if unsolved != nil {
		const named = 3
		text += fmt.Sprintf(" No solver gives the waits of %s, so they were checked patient by patient.",
			spelling.And(spelling.FirstFew(unsolved, named, func(name string) string { return name })))
	}
	text += hospitalsVerdict(r)
	if r.Convergence != nil {
		text += " The scaled wards close in on the limit of Theorem 1."
	}
	return text
}

// howToRepeat is for the drawn wards that failed, which another seed would not draw.
func howToRepeat(r validate.Report) string {
	failed := slices.DeleteFunc(slices.Clone(r.DrawnWards), func(w validate.WardReport) bool { return w.Passed })
	if len(failed) == 0 {
		return ""
	}
	names := phrase.Mapped(failed, func(w validate.WardReport) string { return w.Ward.Name })
	return fmt.Sprintf(` To check the drawn wards again: "wardsim validate %s". To see one: "wardsim scenarios %s".`, strings.Join(names, " "), names[0])
}

// summaryTable has a row for each ward, and one each for the hard wards, the drawn ones and Theorem 1.
func summaryTable(r validate.Report) render.Table {
	t := render.Table{Header: []string{"subject", "held against", "checks", "failed", "verdict"}}
	add := func(subject, against string, checks []validate.Check, conclusive bool) {
		t.Add(append([]render.Cell{render.Text(subject), render.Text(against)}, tally(checks, conclusive)...)...)
	}
	for _, ward := range r.Wards {
		against := "method exact, the definitions, its traces"
		if !solvable(ward) {
			against = "method unlimited, the definitions, its traces"
		}
		add(ward.Ward.Name, against, ward.Checks, ward.Conclusive)
	}
	addAll := func(noun string, wards []validate.WardReport) {
		if len(wards) > 0 {
			checks := slices.Concat(phrase.Mapped(wards, func(w validate.WardReport) []validate.Check { return w.Checks })...)
			add(phrase.Count(len(wards), noun), "the same, in short runs", checks, true)
		}
	}
	addAll("hard ward", r.HardWards)
	addAll("drawn ward", r.DrawnWards)
	addHospitals(r, add)
	if r.Convergence != nil {
		add("Theorem 1", "the limit process", r.Convergence.Checks, true)
	}
	return t
}

// tally has the cells under "checks", "failed" and "verdict".
func tally(checks []validate.Check, conclusive bool) []render.Cell {
	failures := len(validate.Report{Checks: checks}.Failures())
	verdict := render.Verdict(failures == 0)
	if !conclusive {
		verdict = render.Text(render.Inconclusive)
	}
	return []render.Cell{render.Int(len(checks)), render.Int(failures), verdict}
}

// Warnings lists a report's warnings, each with its ward's name.
func Warnings(r validate.Report) []string {
	var all []string
	for _, ward := range r.Wards {
		for _, warning := range ward.Warnings {
			all = append(all, ward.Ward.Name+": "+warning)
		}
	}
	if r.Convergence != nil {
		all = append(all, r.Convergence.Warnings...)
	}
	return all
}

// solvable reports whether the first of the solutions is the ward's exact answer.
func solvable(r validate.WardReport) bool { return r.Ward.Features()&^analytic.Exact.Honours() == 0 }

// solvesWaits reports whether the solutions have waits, if only for geometric stays.
func solvesWaits(r validate.WardReport) bool { return r.Solutions[0].Method != analytic.Unlimited }

// solutionName says which answer a solution is. If it is for geometric stays that
// the ward does not have, it says so too.
func solutionName(r validate.WardReport, method analytic.Method) string {
	if !solvable(r) && solvesWaits(r) {
		return string(method) + " (geometric)"
	}
	return string(method)
}
