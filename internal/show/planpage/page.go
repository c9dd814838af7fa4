package planpage

import (
	"cmp"
	_ "embed"
	"fmt"
	"io"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
	//go:embed sliders.js
	slidersJS string
)

// Page is a plan for one ward, or for several groups. Its fields are for the template.
type Page struct {
	Title string
	// Sections has the one ward, or each group. Overview is nil for one ward.
	Sections []section
	Overview *overview

	source, version string
}

// overview is what the page shows of all the groups.
type overview struct {
	Answer   webpage.Answer
	Pool     []webpage.Figure
	Pooling  string
	Months   *months
	Contents []webpage.Link
	Caveats  []string
}

// section is what the page shows of one ward. Whatever is empty is left off.
type section struct {
	Name, ID, Remark string
	// Refusal says why a group has no plan.
	Refusal            error
	Answer             webpage.Answer
	Baseline           string
	Questions, Caveats []string
	Months             *months
	Sliders            *sliders
	Week               *weekChart
	Options            []webpage.Bar
	OptionsNote        string
}

type months struct {
	Heading, Conclusion string
	Chart               webpage.Columns
	Table               render.Table
}

// ForWard is the page of a plan for one ward.
func ForWard(a plan.Advice, run planview.PlanRun) Page {
	return Page{Title: cmp.Or(run.Title, a.Ward.Name), Sections: []section{newSection(0, a, run)}, source: run.Source(a), version: run.Version}
}

// ForGroups is the page of a plan for each group.
func ForGroups(g plan.Groups, run planview.PlanRun) Page {
	o := &overview{Answer: planview.GroupAnswer(g, run), Pool: planview.Figures(g.Pool), Pooling: planview.Pooling(g), Caveats: planview.Reminders(g.Pool)}
	o.Months = newMonths(g.Pool, "How many in each month, in one pool?")
	p := Page{Title: cmp.Or(run.Title, g.Pool.Ward.Name), Overview: o, source: run.Source(g.Pool), version: run.Version}
	for i, group := range g.Each {
		s := section{Name: group.Name, Refusal: group.Err}
		if group.Err == nil {
			s = newSection(i, group.Advice, run)
			o.Contents = append(o.Contents, webpage.Link{ID: s.ID, Name: s.Name})
		}
		p.Sections = append(p.Sections, s)
	}
	return p
}

func newSection(i int, a plan.Advice, run planview.PlanRun) section {
	return section{
		Name: a.Ward.Name, ID: fmt.Sprint("ward-", i), Remark: planview.Remark(a), Answer: planview.Answer(a, run),
		Baseline: planview.Baseline(a), Questions: planview.Questions(a), Caveats: planview.Reminders(a),
		Months: newMonths(a, "How many in each month?"), Sliders: newSliders(a), Week: newWeekChart(a), Options: optionBars(a), OptionsNote: planview.OptionsNote(a),
	}
}

func newMonths(a plan.Advice, heading string) *months {
	table, conclusion := planview.Months(a)
	if conclusion == "" {
		return nil
	}
	labels := lists.Map(a.Months, func(m replay.Need) string { return m.From.Start().UTC().Format("Jan 2006") })
	beds := lists.Map(a.Months, func(m replay.Need) float64 { return float64(m.Beds) })
	chart := webpage.NewColumns(table.Title, labels, beds, float64(a.KnownBeds()), bedsToday(a))
	table.Title = ""
	return &months{heading, conclusion, chart, table}
}

func bedsToday(a plan.Advice) string { return phrase.Count(a.KnownBeds(), "bed") + " today" }

func optionBars(a plan.Advice) []webpage.Bar {
	const leastSaving = 0.05 // less rounds to none
	return webpage.Scaled(lists.Map(a.Options, func(o plan.Option) webpage.Bar {
		saved := render.Fixed(o.Beds, 1).String()
		length := webpage.Length{Value: o.Beds, Text: "saves " + saved + " beds", Class: "meets"}
		if o.Reason != "" {
			length.Text = "does not apply"
		} else if o.Beds < leastSaving {
			length = webpage.Length{Text: "saves no beds"}
		}
		label, note := planview.OptionWords(a, o)
		return webpage.Bar{Label: label, Note: note, Lengths: []webpage.Length{length}}
	}))
}

// Write writes the page as HTML.
func (p Page) Write(w io.Writer) error {
	const limits = "The figures hold only while the patients and the ways of working stay as they were."
	return webpage.Frame{
		Title: p.Title + ": how many beds?", Footer: []string{p.source + " " + limits}, Version: p.version,
		Body: pageHTML, CSS: pageCSS, Script: slidersJS,
	}.Write(w, p)
}
