package verdict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// Judged is the verdict on one piece of somebody else's work.
type Judged struct {
	// Name is the file or the command, and Kind one of answer, estimates, log and solver.
	Name, Kind string
	Report     validate.Report
	// Verdict is in paragraphs, of which the first begins with PASS, FAIL or INCONCLUSIVE.
	Verdict render.Prose
	Tables  []render.Table
	// JSON, if not nil, is what only this kind has to say.
	JSON any
}

// called is a file's name in a sentence.
func called(file string) string {
	if file == "-" {
		return "standard input"
	}
	return file
}

// Answer shows the verdict on a solver's answer.
func Answer(file string, ward validate.WardReport) Judged {
	return oneWard(file, "answer", "the exact answer",
		fmt.Sprintf("everything in %s is within the tolerance of the exact answer", called(file)), ward)
}

// Estimates shows the verdict on a simulator's estimates.
func Estimates(file string, ward validate.WardReport, seed uint64) Judged {
	truth := "the exact answer"
	if len(ward.Simulations) > 0 {
		truth = fmt.Sprintf("our simulation of %s days", render.Grouped(ward.Simulations[0].Days))
	}
	j := oneWard(file, "estimates", truth,
		fmt.Sprintf("the estimates in %s agree with %s, to within sampling error", called(file), truth), ward)
	j.Report.Seed = seed
	return j
}

func oneWard(file, kind, truth, agreement string, ward validate.WardReport) Judged {
	r := validate.Report{Passed: ward.Passed, Conclusive: ward.Conclusive, Checks: ward.Checks, Wards: []validate.WardReport{ward}}
	t := checksTable(fmt.Sprintf("%s against %s for %s", called(file), truth, phrase.Describe(ward.Ward)), ward.Ward.Name+": ", ward.Checks)
	return Judged{Name: file, Kind: kind, Report: r, Verdict: outcome(r, called(file), agreement, ward.Notes), Tables: []render.Table{t}}
}

// outcome is a verdict of one paragraph.
func outcome(r validate.Report, name, agreement string, notes []string) render.Prose {
	first := fmt.Sprintf("%s: %s.", render.Pass, agreement)
	if !r.Passed {
		first = headline(r)
	} else if !r.Conclusive {
		first = fmt.Sprintf("%s: no check of %s failed, but that is not conclusive.", render.Inconclusive, name)
	}
	return render.Prose{strings.Join(slices.Insert(slices.Clone(notes), 0, first), " ")}
}

// Solver shows the verdict on a program: a row for each ward, and each ward's first failure
// or, if full, all its checks.
func Solver(command string, r validate.Report, full bool) Judged {
	summary := render.Table{Title: command + " against the exact answers", Header: []string{"ward", "checks", "failed", "verdict"}}
	var tables []render.Table
	var notes render.Prose
	declined := lists.Map(r.NotCovered, func(w scenarios.Ward) string { return w.Name })
	if len(declined) > 0 {
		notes.Addf("It answered null for %s, which it does not cover.", spelling.And(declined))
	}
	for _, ward := range r.Wards {
		summary.Row(ward.Ward.Name, tally(ward.Checks, ward.Conclusive))
		t := checksTable(phrase.Describe(ward.Ward), ward.Ward.Name+": ", ward.Checks)
		if full {
			tables = append(tables, t)
		} else if !ward.Passed {
			summary.Notes.Add(ward.Ward.Name + ": " + t.Notes[0])
		}
		notes.Add(ward.Notes...)
	}
	for _, name := range declined {
		summary.Row(name, 0, 0, "not covered")
	}
	agreement := fmt.Sprintf("%s is within the tolerance of the exact answer on %s", command, phrase.Count(len(r.Wards), "ward"))
	return Judged{
		Name: command, Kind: "solver", Report: r, Verdict: outcome(r, command, agreement, lists.Unique(notes)),
		Tables: slices.Insert(tables, 0, summary), JSON: render.Record{render.List("not_covered", declined)},
	}
}

// Together gives one verdict on all the evidence. With several pieces, each check is
// named after its own.
func Together(all []Judged) (d render.Document, whole validate.Report) {
	whole.Passed, whole.Conclusive = true, true
	var evidence []render.Record
	var doubted []string
	for _, j := range all {
		r := j.Report
		for _, c := range r.Checks {
			if len(all) > 1 {
				c.Name = j.Name + ": " + c.Name
			}
			whole.Checks = append(whole.Checks, c)
		}
		whose := ""
		if len(all) > 1 {
			whose = called(j.Name) + ": "
		}
		d.Opening.Add(whose + j.Verdict[0])
		if !r.Passed || !r.Conclusive {
			doubted = append(doubted, called(j.Name))
		}
		whole.Wards, whole.Seed = append(whole.Wards, r.Wards...), max(whole.Seed, r.Seed)
		whole.Passed, whole.Conclusive = whole.Passed && r.Passed, whole.Conclusive && r.Conclusive
		d.Opening, d.Tables = append(d.Opening, j.Verdict[1:]...), append(d.Tables, j.Tables...)
		evidence = append(evidence, render.Record{
			{Key: "name", Value: j.Name}, {Key: "kind", Value: j.Kind}, {Key: "passed", Value: r.Passed}, {Key: "conclusive", Value: r.Conclusive},
			{Key: "verdict", Value: j.Verdict.Paragraph()}, {Key: "details", Value: j.JSON},
		})
	}
	whole.Conclusive = whole.Conclusive || !whole.Passed
	if len(all) > 1 {
		d.Opening = slices.Insert(d.Opening, 0, overall(whole, len(all), doubted))
	}
	if whole.Passed || d.Tables[len(d.Tables)-1].Notes == nil { // or else the notes say what failed
		d.Conclusion.Add(conclusion(whole))
	}
	seeded := slices.ContainsFunc(all, func(j Judged) bool { return j.Kind == "log" }) ||
		slices.ContainsFunc(whole.Wards, func(w validate.WardReport) bool { return len(w.Simulations) > 0 })
	d.Tidy, d.JSON = render.Tidy(checksJSON(whole.Checks)), append(reportRecord(whole, seeded), render.List("evidence", evidence))
	return d, whole
}

func conclusion(r validate.Report) string {
	switch {
	case !r.Passed:
		return headline(r)
	case !r.Conclusive:
		return fmt.Sprintf("%s: no check failed, but the evidence shows too little.", render.Inconclusive)
	}
	return fmt.Sprintf("%s: every check passed.", render.Pass)
}

func overall(r validate.Report, pieces int, doubted []string) string {
	if doubted == nil {
		return fmt.Sprintf("%s: all %d passed.", render.Pass, pieces)
	}
	return fmt.Sprintf("%s: %d of the %d did not pass (%s).", Outcome(r), len(doubted), pieces, strings.Join(doubted, "; "))
}
