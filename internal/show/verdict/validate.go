package verdict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

// Validate shows the verdict and a summary, then every table of each ward and of Theorem 1.
func Validate(r validate.Report) render.Document {
	d := render.Document{Opening: []string{Verdict(r)}, Tables: []render.Table{summaryTable(r)}, Tidy: render.Tidy(checksJSON(r.Checks)), JSON: reportRecord(r, true)}
	for _, ward := range r.Wards {
		d.Tables = append(d.Tables, Ward(ward)...)
	}
	d.Tables = append(d.Tables, OtherChecks(r)...)
	if r.Convergence != nil {
		theorem := Converge(*r.Convergence)
		d.Tables, d.Conclusion = append(d.Tables, theorem.Tables...), theorem.Conclusion
	}
	d.Conclusion = append(d.Conclusion, headline(r))
	return d
}

// OtherChecks has the tables of the hard wards, the drawn wards and the hospitals.
func OtherChecks(r validate.Report) (tables []render.Table) {
	for _, ward := range slices.Concat(r.HardWards, r.DrawnWards) {
		t := wardChecks(ward)
		t.Title = phrase.Describe(ward.Ward)
		tables = append(tables, t)
	}
	return append(tables, hospitalTables(slices.Concat(r.Hospitals, r.KnownHospitals))...)
}

// Outcome is the verdict in one word.
func Outcome(r validate.Report) string {
	if r.Passed && !r.Conclusive {
		return render.Inconclusive
	}
	return render.Word(r.Passed)
}

// named is how many checks, wards or hospitals a sentence names.
const named = 3

// headline is the verdict in one sentence.
func headline(r validate.Report) string {
	switch failures := r.Failures(); {
	case len(failures) > 0:
		names := spelling.FirstFew(failures, named, func(c validate.Check) string { return c.Name })
		return fmt.Sprintf("%s: %d of %d checks failed (%s).", render.Fail, len(failures), len(r.Checks), strings.Join(names, "; "))
	case !r.Conclusive:
		return fmt.Sprintf("%s: none of %d checks failed, with seed %d, but the runs were too short to show any but a gross fault.",
			render.Inconclusive, len(r.Checks), r.Seed)
	}
	return fmt.Sprintf("%s: all %d checks passed, with seed %d.", render.Pass, len(r.Checks), r.Seed)
}

// Verdict is a validation's outcome in words.
func Verdict(r validate.Report) string {
	text := render.Prose{headline(r)}
	switch {
	case !r.Passed:
		text.Add(howToRepeat(r))
	case !r.Conclusive:
		needed := daysNeeded(r)
		days := "more --days"
		if needed > 0 {
			days = fmt.Sprint("--days ", needed)
		}
		text.Addf("A verdict needs %s.", days)
	default:
		unsolved := lists.Filter(r.Wards, func(w validate.WardReport) bool { return !solvable(w) })
		if len(unsolved) < len(r.Wards) {
			text.Add("Simulation and exact solution agree.")
		}
		if unsolved != nil {
			text.Addf("No solver gives the waits of %s, so they were checked patient by patient.", spelling.Some(unsolved, named, nameOf))
		}
		if len(r.Hospitals) > 0 {
			text.Addf("The hospital's simulator meets the known answers, and keeps the rules in %s, patient by patient.",
				spelling.Some(r.Hospitals, named, func(h validate.HospitalReport) string { return h.Hospital.Name }))
		}
		if r.Convergence != nil {
			text.Add("The scaled wards close in on the limit of Theorem 1.")
		}
	}
	return text.Paragraph()
}

func nameOf(w validate.WardReport) string { return w.Ward.Name }

// daysNeeded is 0 if a trace alone was too short.
func daysNeeded(r validate.Report) (needed int64) {
	for _, ward := range r.Wards {
		needed = max(needed, lists.Max(ward.Simulations, func(run sim.Result) int64 { return run.DaysNeeded }))
	}
	for _, h := range r.Hospitals {
		if h.Simulation != nil {
			needed = max(needed, h.Simulation.DaysNeeded)
		}
	}
	return needed
}

// howToRepeat is for the drawn wards that failed, which another seed would not draw.
func howToRepeat(r validate.Report) string {
	names := lists.Map(lists.Filter(r.DrawnWards, func(w validate.WardReport) bool { return !w.Passed }), nameOf)
	if len(names) == 0 {
		return ""
	}
	return fmt.Sprintf(`To check the drawn wards again: "wardsim validate %s". To see one: "wardsim scenarios %s".`,
		strings.Join(names, " "), names[0])
}

// summaryTable has a row for each ward and hospital, and one each for the hard wards, the
// drawn ones, the known hospitals and Theorem 1.
func summaryTable(r validate.Report) render.Table {
	t := render.Table{Header: []string{"subject", "held against", "checks", "failed", "verdict"}}
	for _, ward := range r.Wards {
		method := "unlimited"
		if solvable(ward) {
			method = "exact"
		}
		t.Row(ward.Ward.Name, "method "+method+", the definitions, its traces", tally(ward.Checks, ward.Conclusive))
	}
	addAll := func(noun, against string, checks [][]validate.Check) {
		if len(checks) > 0 {
			t.Row(phrase.Count(len(checks), noun), against, tally(slices.Concat(checks...), true))
		}
	}
	checksOf := func(w validate.WardReport) []validate.Check { return w.Checks }
	addAll("hard ward", "the same, in short runs", lists.Map(r.HardWards, checksOf))
	addAll("drawn ward", "the same, in short runs", lists.Map(r.DrawnWards, checksOf))
	for _, h := range r.Hospitals {
		solved := ""
		if h.Solution != nil {
			solved = "method exact, "
		}
		t.Row(h.Hospital.Name, solved+"the rules and its keys, in a trace", tally(h.Checks, h.Conclusive))
	}
	addAll("small hospital", "known answers, method exact, the rules",
		lists.Map(r.KnownHospitals, func(h validate.HospitalReport) []validate.Check { return h.Checks }))
	if r.Convergence != nil {
		t.Row("Theorem 1", "the limit process", tally(r.Convergence.Checks, true))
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
func Warnings(r validate.Report) (all []string) {
	for _, ward := range r.Wards {
		all = append(all, phrase.Prefixed(ward.Ward.Name, ward.Warnings)...)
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
