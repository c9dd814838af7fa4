package report

import (
	"context"
	_ "embed"
	"html/template"
	"io"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/parallel"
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
	// Outcome is the word with which Verdict begins, and a CSS class too.
	Outcome  string
	Passed   bool
	Failures []validate.Check
	Warnings []string
	Wards    []section
	// Others has the checks of all else that was validated, so that every check that the verdict counts is shown.
	Others  []render.Table
	Theorem *section
	Maps    []picture
	Version string
	Seed    uint64
	Command string
	// inliner drew the pictures, and knows the letters that they use.
	inliner canvas.Inliner
}

// picture is a figure with one panel, so that a phone can show it at full size.
type picture struct {
	SVG     template.HTML
	Caption string
}

// section is the part of the page on one ward, or on Theorem 1.
type section struct {
	Title, Outcome     string
	Findings, Warnings []string
	Caveats            []string
	// Streams has no rows for a ward without them.
	Streams render.Table
	Inputs  render.Record
	Figures []picture
	Tables  []render.Table
	// File is the ward as a scenario file.
	File string
}

// validationShare is the part of a report's time that its checks take.
const validationShare = 0.85

// Run validates the wards as [validate.Run] does, and makes a page of the result.
func Run(ctx context.Context, wards []scenarios.Ward, s validate.Settings, origin Origin) (Page, error) {
	meter := parallel.Meter{Total: 1, Report: s.Progress}
	s.Progress = meter.Part(validationShare)
	r, err := validate.Run(ctx, wards, s)
	if err != nil {
		return Page{}, err
	}
	return newPage(ctx, r, origin, meter.Part(1-validationShare))
}

// newPage lays out a validation, and computes what only its figures need.
func newPage(ctx context.Context, r validate.Report, origin Origin, progress func(done float64)) (Page, error) {
	p := Page{
		Title: title(r), Verdict: verdict.Verdict(r), Outcome: verdict.Outcome(r), Passed: r.Passed,
		Failures: r.Failures(), Warnings: verdict.Warnings(r), Others: verdict.OtherChecks(r),
		Version: origin.Version, Seed: r.Seed, Command: render.ShellCommand(origin.Command),
	}
	for _, ward := range r.Wards {
		p.Wards = append(p.Wards, section{
			Title: ward.Ward.Name, Outcome: verdict.Outcome(validate.Report{Passed: ward.Passed, Conclusive: ward.Conclusive}),
			Findings: findings(ward), Warnings: ward.Warnings, Caveats: ward.Ward.Caveats,
			Inputs: inputs(ward), Figures: p.pictures(figure.Validated(ward).Each()...), Tables: verdict.Ward(ward),
			Streams: performance.Streams(ward.Ward), File: string(scenarios.Format(ward.Ward)),
		})
	}
	if c := r.Convergence; c != nil {
		theorem, err := figure.Theorem(ctx, *c)
		if err != nil {
			return Page{}, err
		}
		d := verdict.Converge(*c)
		p.Theorem = &section{
			Title: "Theorem 1", Outcome: render.Word(c.Passed), Findings: d.Conclusion, Figures: p.pictures(theorem), Tables: d.Tables,
		}
	}
	if results := figure.Validation(r); results.Mapped() {
		errorMap, err := results.Figure(ctx, figure.Trust, progress)
		if err != nil {
			return Page{}, err
		}
		p.Maps = p.pictures(errorMap)
	}
	return p, nil
}

func (p *Page) pictures(figures ...canvas.Figure) []picture {
	return lists.Map(canvas.Split(figures...), func(f canvas.Figure) picture {
		return picture{template.HTML(p.inliner.SVG(f)), f.Described()} // the inliner has escaped all text
	})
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

// Write writes the page as HTML.
func (p Page) Write(w io.Writer) error {
	return webpage.Frame{Title: p.Title + ": wardsim report", Version: p.Version, Body: pageHTML, CSS: pageCSS + p.inliner.CSS()}.Write(w, p)
}
