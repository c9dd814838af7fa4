package planpage

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/planview"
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
	Title, Version string
	// Answer is that of the one ward, or of all the groups.
	Answer   planview.Answer
	Sections []section
	Grouped  bool
	Pooling  *planview.Pooling
}

// section is what the page shows of one ward. Whatever is empty is left off.
type section struct {
	Name, ID string
	// Refusal says why a group has no plan.
	Refusal       error
	CapacityBound bool
	Answer        planview.Answer
	Sliders       *sliders
	Week          *weekChart
	Bars          []optionBar
}

// ForWard is the page of a plan for one ward.
func ForWard(a plan.Advice, run planview.PlanRun, version string) Page {
	s := newSection(0, a, run)
	return Page{Title: a.Ward.Name, Version: version, Answer: s.Answer, Sections: []section{s}}
}

// ForGroups is the page of a plan for each group.
func ForGroups(g plan.Groups, run planview.PlanRun, version string) Page {
	p := Page{Title: g.Pool.Ward.Name, Version: version, Answer: planview.GroupAnswer(g, run), Grouped: len(g.Each) > 1, Pooling: planview.PoolingOf(g)}
	for i, group := range g.Each {
		s := section{Name: group.Name, Refusal: group.Err}
		if group.Err == nil {
			s = newSection(i, group.Advice, run)
		}
		p.Sections = append(p.Sections, s)
	}
	return p
}

func newSection(i int, a plan.Advice, run planview.PlanRun) section {
	return section{
		Name: a.Ward.Name, ID: fmt.Sprint("ward-", i), CapacityBound: a.CapacityBound,
		Answer: planview.WardAnswer(a, run), Sliders: newSliders(a), Week: newWeekChart(a), Bars: optionBars(a),
	}
}

// Write writes the page as HTML.
func (p Page) Write(w io.Writer) error {
	scriptHash := sha256.Sum256([]byte(slidersJS))
	page, err := template.New("page").Funcs(template.FuncMap{
		"css":        func() template.CSS { return template.CSS(pageCSS) },
		"script":     func() template.JS { return template.JS(slidersJS) },
		"scriptHash": func() string { return base64.StdEncoding.EncodeToString(scriptHash[:]) },
		"percent":    func(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) },
	}).Parse(pageHTML)
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}
