package report

import (
	"bytes"
	"context"
	_ "embed"
	"html/template"
	"io"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
)

// Origin says how a page came about.
type Origin struct {
	Version string
	// Command is the words of the command that makes the same page, unquoted.
	Command []string
}

// Page is a report that is ready to write. Its fields are for the template.
type Page struct {
	Title, Verdict string
	// Outcome is the word with which Verdict begins.
	Outcome  string
	Passed   bool
	Failures []validate.Check
	Warnings []string
	Wards    []section
	// HardWards has a table of checks for each, so that every check that the verdict counts is shown.
	HardWards []render.Table
	Theorem   *section
	Maps      []canvas.Figure
	Version   string
	Seed      uint64
	Command   string
}

// section is the part of the page on one ward, or on Theorem 1.
type section struct {
	Title, Outcome     string
	Findings, Warnings []string
	Caveats            []string
	// Streams has no rows for a ward without them.
	Streams render.Table
	Inputs  render.Record
	Figures []canvas.Figure
	Tables  []render.Table
	// File is the ward as a scenario file.
	File string
}

// validationShare is the part of a report's time that its checks take.
const validationShare = 0.85

// Run validates the wards as [validate.Run] does, and makes a page of the result.
func Run(ctx context.Context, wards []scenarios.Ward, s validate.Settings, origin Origin) (Page, error) {
	progress := s.Progress
	if progress == nil {
		progress = func(float64) {}
	}
	s.Progress = func(done float64) { progress(validationShare * done) }
	r, err := validate.Run(ctx, wards, s)
	if err != nil {
		return Page{}, err
	}
	return newPage(ctx, r, origin, func(done float64) { progress(validationShare + (1-validationShare)*done) })
}

// newPage lays out a validation, and computes what only its figures need.
func newPage(ctx context.Context, r validate.Report, origin Origin, progress func(done float64)) (Page, error) {
	p := Page{
		Title: title(r), Verdict: verdict.Verdict(r), Outcome: outcome(r.Passed, r.Conclusive), Passed: r.Passed,
		Failures: r.Failures(), Warnings: verdict.Warnings(r),
		Version: origin.Version, Seed: r.Seed, Command: render.ShellCommand(origin.Command),
	}
	for _, ward := range r.Wards {
		p.Wards = append(p.Wards, section{
			Title: ward.Ward.Name, Outcome: outcome(ward.Passed, ward.Conclusive), Findings: findings(ward), Warnings: ward.Warnings, Caveats: ward.Ward.Caveats,
			Inputs: inputs(ward), Figures: figure.Validated(ward).Each(), Tables: verdict.Ward(ward),
			Streams: performance.Streams(ward.Ward), File: string(scenarios.Format(ward.Ward)),
		})
	}
	p.HardWards = lists.Map(r.HardWards, hardChecks)
	if c := r.Convergence; c != nil {
		theorem, err := figure.Theorem(ctx, *c)
		if err != nil {
			return Page{}, err
		}
		d := verdict.Converge(*c)
		p.Theorem = &section{Title: "Theorem 1", Outcome: render.Word(c.Passed), Findings: d.Conclusion, Figures: canvas.Split(theorem), Tables: d.Tables}
	}
	if results := figure.Validation(r); results.Mapped() {
		errorMap, err := results.Figure(ctx, figure.Trust, progress)
		if err != nil {
			return Page{}, err
		}
		p.Maps = canvas.Split(errorMap)
	}
	return p, nil
}

func hardChecks(r validate.WardReport) render.Table {
	t := render.Table{Title: r.Ward.Name + ": " + phrase.Count(len(r.Checks), "check") + ", " + render.Word(r.Passed), Header: []string{"check", "value", "limit", "verdict"}}
	for _, c := range r.Checks {
		t.Add(render.Text(strings.TrimPrefix(c.Name, r.Ward.Name+": ")), render.Significant(c.Value, 3), render.Significant(c.Limit, 3), render.Verdict(c.Passed))
	}
	return t
}

// outcome is a verdict in one word, which is its CSS class too.
func outcome(passed, conclusive bool) string {
	if passed && !conclusive {
		return render.Inconclusive
	}
	return render.Word(passed)
}

func title(r validate.Report) string {
	if len(r.Wards) == 1 {
		return r.Wards[0].Ward.Name
	}
	if r.Convergence != nil {
		return phrase.Count(len(r.Wards), "ward") + " and Theorem 1"
	}
	return phrase.Count(len(r.Wards), "ward")
}

// Write writes the page as HTML. The figures are drawn with the body, and the head,
// which has to hold the letters that they use, is made after it.
func (p Page) Write(w io.Writer) error {
	var figures canvas.Inliner
	page, err := template.New("page").Funcs(template.FuncMap{
		"svg":   func(f canvas.Figure) template.HTML { return template.HTML(figures.SVG(f)) }, // the Inliner has escaped all text
		"css":   func() template.CSS { return template.CSS(webpage.UnixLines(pageCSS) + figures.CSS()) },
		"count": phrase.Count[int],
		"after": strings.TrimPrefix,
		"lines": func(header string) []string { return strings.Split(header, "\n") },
		"class": cellClass,
		"text":  render.Text,
	}).Parse(webpage.UnixLines(pageHTML))
	if err != nil {
		return err
	}
	var body bytes.Buffer
	if err := page.ExecuteTemplate(&body, "body", p); err != nil {
		return err
	}
	if err := page.ExecuteTemplate(w, "head", p); err != nil {
		return err
	}
	_, err = body.WriteTo(w)
	return err
}

// cellClass is the CSS class of a cell: its verdict if it is one, or else its column's kind.
func cellClass(t *render.Table, column int, c render.Cell) string {
	switch {
	case c == render.Verdict(true) || c == render.Verdict(false):
		return c.String()
	case t.Numeric(column):
		return "number"
	}
	return "words"
}
