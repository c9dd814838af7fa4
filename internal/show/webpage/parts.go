package webpage

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
)

// Answer is what a reader sees first. Whatever is empty is left off.
type Answer struct {
	// Warning stands before the headline, since it changes what that means.
	Warning, Headline string
	// Figures repeat the key numbers, the answer first.
	Figures []Figure
	// Doubts can move the answer, and so stand beside it.
	Doubts    []string
	Sentences []string
	// Advice is for whoever ran the command, and may name flags.
	Advice []string
}

// Figure is a key number.
type Figure struct{ Label, Value, Note string }

// Paragraphs are the same answer for a terminal.
func (a Answer) Paragraphs() []string {
	all := slices.Concat([]string{a.Warning, a.Headline}, a.Doubts, a.Sentences, a.Advice)
	return slices.DeleteFunc(all, func(text string) bool { return text == "" })
}

// Link is an entry of the contents.
type Link struct{ ID, Name string }

// Bar is a label with one length or more, and a sentence to go under them.
type Bar struct {
	Label, Note string
	Lengths     []Length
}

// Length is a bar with its words after it. A Value of NaN has the words alone.
type Length struct {
	Value float64
	// Class is meets, misses or plain.
	Text, Class string
}

// Scaled restates the values as shares of the longest. That is taken as at least 1,
// so that a fraction of a bed never fills the page.
func Scaled(bars []Bar) []Bar {
	longest := 1.0
	for _, bar := range bars {
		for _, l := range bar.Lengths {
			if l.Value > longest { // never true of NaN
				longest = l.Value
			}
		}
	}
	for _, bar := range bars {
		for i, l := range bar.Lengths {
			bar.Lengths[i].Value = 0
			if l.Value > 0 {
				bar.Lengths[i].Value = l.Value / longest
			}
		}
	}
	return bars
}

// Columns is a chart of counts in a row, such as those of months.
type Columns struct {
	Title      string
	Heights    []float64
	Across, Up []Tick
	// Rule is a level to read the columns against, or nil.
	Rule *Tick
}

// NewColumns charts the values from zero. A rule of 0 is left off.
func NewColumns(title string, labels []string, values []float64, rule float64, ruleLabel string) Columns {
	const mostLabels = 4 // of a month and its year, on a phone
	up := NewScale(0, max(slices.Max(values), rule, 1), 1)
	c := Columns{Title: title, Heights: lists.Map(values, up.Share), Up: up.Ticks(func(x float64) string { return render.Grouped(int(x)) })}
	for _, i := range Spread(len(labels), mostLabels, 0) {
		c.Across = append(c.Across, Tick{(float64(i) + 0.5) / float64(len(labels)), labels[i]})
	}
	if rule > 0 {
		c.Rule = &Tick{up.Share(rule), ruleLabel}
	}
	return c
}
