package verdict

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/validate"
)

const (
	// briefLines is the most lines that [ValidateBriefly] takes on a terminal.
	briefLines = 150
	// explainedFailures is how many failed checks say where they failed.
	explainedFailures = 5
)

// ValidateBriefly shows the verdict, a summary and the failed checks. Then come the
// Tables that carry the findings, for as long as they fit in 150 lines.
func ValidateBriefly(r validate.Report) render.Document {
	d := render.Document{
		Opening:    []string{Verdict(r)},
		Conclusion: []string{"--full prints every table and check."},
	}
	addRows(&d, summaryTable(r), briefLines/2)
	if failures := r.Failures(); len(failures) > 0 {
		t := checksTable("Failed checks", "", failures)
		t.Notes = lists.First(t.Notes, explainedFailures)
		addRows(&d, t, briefLines)
	}
	for _, t := range findingTables(r) {
		d.Tables = append(d.Tables, t)
		if lineCount(d) > briefLines {
			d.Tables = d.Tables[:len(d.Tables)-1]
			break
		}
	}
	return d
}

// addRows adds as many of a table's rows as leave the document within so many lines.
func addRows(d *render.Document, t render.Table, lines int) {
	d.Tables = append(d.Tables, t)
	last := &d.Tables[len(d.Tables)-1]
	for rows := min(len(t.Rows)-1, lines); rows > 0 && (len(last.Rows) > lines || lineCount(*d) > lines); rows-- {
		last.Rows = t.Rows[:rows]
		last.Notes = slices.Insert(slices.Clone(t.Notes), 0, fmt.Sprintf("And %d more.", len(t.Rows)-rows))
	}
}

func lineCount(d render.Document) int {
	var b bytes.Buffer
	_ = d.Write(&b, render.Terminal, false) // the error comes again when it is printed
	return bytes.Count(b.Bytes(), []byte("\n"))
}

// findingTables has the most useful first. One ward has room for its hours too.
func findingTables(r validate.Report) (tables []render.Table) {
	switch len(r.Wards) {
	case 0:
		return hospitalTables(r.Hospitals)
	case 1:
		return append(comparisons(r.Wards[0]), hospitalTables(r.Hospitals)...)
	}
	var notes []string
	for _, ward := range r.Wards {
		t := midnightComparison(ward)
		if !solvable(ward) {
			t.Notes = Findings(ward)
		} else {
			t.Notes, notes = nil, []string{midnightKey}
		}
		tables = append(tables, t)
	}
	tables[0].Notes = append(notes, tables[0].Notes...)
	if grades := gradeTable(r.Wards); len(grades.Rows) > 0 {
		tables = append(tables, grades)
	}
	if r.Convergence != nil {
		tables = append(tables, Converge(*r.Convergence).Tables[0])
	}
	return tables
}

// gradeTable has a row for each approximation, and a column for each ward that has any.
func gradeTable(wards []validate.WardReport) render.Table {
	t := render.Table{
		Title: "The approximations: their grade at midnight, and their worst error by the hour", Header: []string{"method"},
		Notes: []string{fmt.Sprintf("Hours are normal. An hourly error is relative above 1 and absolute below, and from %g it is poor.", poorHours)},
	}
	wards = lists.Filter(wards, solvable)
	t.Header = append(t.Header, lists.Map(wards, nameOf)...)
	for _, method := range analytic.Methods() {
		grades := lists.Map(wards, func(w validate.WardReport) string { return gradeOf(method, w) })
		if strings.Join(grades, "") != "" {
			t.Row(string(method), lists.Map(grades, render.Text))
		}
	}
	return t
}

// gradeOf is empty if the method did not solve the ward.
func gradeOf(method analytic.Method, r validate.WardReport) string {
	i := 1 + slices.IndexFunc(r.Gaps[1:], func(g validate.Gap) bool { return g.Method == method })
	if i == 0 {
		return ""
	}
	grade, worst := performance.WorstGrade(r.Solutions[i].Performance, r.Solutions[0].Performance), worstHour(r.Gaps[i].FromExact)
	poor := ""
	if worst >= poorHours {
		poor = " (poor)"
	}
	return fmt.Sprintf("%v, %v%s", grade.Mark, render.Significant(worst, 2), poor)
}
