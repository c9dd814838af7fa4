package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/spelling"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

// Validate shows each ward's tables, then Theorem 1's, then the verdict.
func Validate(r validate.Report) render.Document {
	d := render.Document{Tidy: tidyChecks(r.Checks), JSON: newReportJSON(r)}
	for _, ward := range r.Wards {
		d.Tables = append(d.Tables, Ward(ward)...)
	}
	if r.Convergence != nil {
		theorem := Converge(*r.Convergence)
		d.Tables = append(d.Tables, theorem.Tables...)
		last := &d.Tables[len(d.Tables)-1]
		last.Notes = append(last.Notes, theorem.Conclusion...)
	}
	d.Conclusion = []string{Verdict(r)}
	return d
}

// Verdict is a validation's outcome in words.
func Verdict(r validate.Report) string {
	if failures := r.Failures(); len(failures) > 0 {
		return failed(failures, len(r.Checks))
	}
	text := fmt.Sprintf("%s: all %d checks passed, with seed %d.", render.Pass, len(r.Checks), r.Seed)
	if !slices.ContainsFunc(r.Wards, func(w validate.WardReport) bool { return !solvable(w) || daysNeeded(w.Simulations) > 0 }) {
		text += " Simulation and exact solution agree."
	}
	if r.Convergence != nil {
		text += " The scaled wards close in on the limit of Theorem 1."
	}
	for _, ward := range r.Wards {
		if !solvable(ward) {
			text += fmt.Sprintf(" %s has its own law of stay, which no solver can check. %s", ward.Ward.Name, strings.Join(Findings(ward), " "))
		}
		if needed := daysNeeded(ward.Simulations); needed > 0 {
			text += fmt.Sprintf(" The runs of %s were too short to show any but a gross fault: --days %d is needed.", ward.Ward.Name, needed)
		}
	}
	return text
}

func failed(failures []validate.Check, checks int) string {
	const named = 3
	names := spelling.FirstFew(failures, named, func(c validate.Check) string { return c.Name })
	return fmt.Sprintf("%s: %d of %d checks failed (%s).", render.Fail, len(failures), checks, strings.Join(names, "; "))
}

func daysNeeded(runs []sim.Result) (days int64) {
	for _, run := range runs {
		days = max(days, run.DaysNeeded)
	}
	return days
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

// Against shows the verdict on another solver's answer, which came from file.
func Against(file string, ward validate.WardReport) render.Document {
	r := validate.Report{Passed: ward.Passed, Checks: ward.Checks, Wards: []validate.WardReport{ward}}
	t := checksTable(file+" against the exact answer for "+Describe(ward.Ward), ward.Ward.Name+": ", ward.Checks)
	conclusion := fmt.Sprintf("%s: everything in %s is within the tolerance of the exact answer.", render.Pass, file)
	if !r.Passed {
		conclusion = failed(r.Failures(), len(r.Checks))
	}
	result := newReportJSON(r)
	result.Seed = nil
	return render.Document{Tables: []render.Table{t}, Conclusion: []string{conclusion}, Tidy: tidyChecks(r.Checks), JSON: result}
}

func solvable(r validate.WardReport) bool {
	_, ok := analytic.MethodFor(r.Ward)
	return ok
}

// solutionName says which answer a solution is. For a ward with a law of stay
// that the solvers cannot honour, it says so too.
func solutionName(r validate.WardReport, method analytic.Method) string {
	if !solvable(r) {
		return string(method) + " (geometric)"
	}
	return string(method)
}
