package planpage

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
	//go:embed sliders.js
	slidersJS string
)

// section is what the page shows of one ward.
type section struct {
	Ward
	ID      string
	Answer  answer
	Sliders *sliders
	Week    *weekChart
	Bars    []optionBar
}

// Write writes the page as HTML. It writes nothing if the data do not fit together.
func (p Page) Write(w io.Writer) error {
	if len(p.Wards) == 0 {
		return errors.New("a plan's page needs a ward")
	}
	sections := make([]section, len(p.Wards))
	for i, ward := range p.Wards {
		sections[i] = section{Ward: ward, ID: fmt.Sprint("ward-", i)}
		if ward.Refusal != "" {
			continue
		}
		if err := p.check(ward); err != nil {
			return fmt.Errorf("the page of %s: %w", ward.Name, err)
		}
		s := &sections[i]
		s.Answer, s.Sliders, s.Week, s.Bars = p.answer(ward), p.sliders(ward), newWeekChart(ward), optionBars(ward.Options)
	}
	scriptHash := sha256.Sum256([]byte(slidersJS))
	page, err := template.New("page").Funcs(template.FuncMap{
		"css":        func() template.CSS { return template.CSS(pageCSS) },
		"script":     func() template.JS { return template.JS(slidersJS) },
		"scriptHash": func() string { return base64.StdEncoding.EncodeToString(scriptHash[:]) },
		"overview":   p.overview,
		"join":       func(a, b []string) []string { return slices.Concat(a, b) },
		"percent":    func(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) },
	}).Parse(pageHTML)
	if err != nil {
		return err
	}
	var b bytes.Buffer
	if err := page.Execute(&b, struct {
		Page
		Sections []section
		Grouped  bool
	}{p, sections, len(p.Wards) > 1 || p.Wards[0].Refusal != ""}); err != nil {
		return err
	}
	_, err = b.WriteTo(w)
	return err
}

func (p Page) check(w Ward) error {
	g := w.Grid
	if len(g.Cells) != len(g.Demands) || slices.ContainsFunc(g.Cells, func(row []Cell) bool { return len(row) != len(g.Beds) }) {
		return errors.New("the grid needs a cell for each demand and each number of beds")
	}
	if len(g.Cells) > 0 && (p.Charted == nil || !p.Charted.OfWaits()) {
		return errors.New("the grid needs a measure of waits to chart")
	}
	if c := w.Census; c != nil {
		for _, hours := range slices.Concat(c.Observed.lists(), c.Modelled.lists()) {
			if len(hours) != scenarios.HoursPerWeek {
				return fmt.Errorf("the census has %d hours, not %d", len(hours), scenarios.HoursPerWeek)
			}
		}
	}
	return nil
}
