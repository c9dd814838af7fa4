package sweepview

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/totals"
)

// Merge is a study as one table, with a row for each cell and method.
func Merge(s sweep.Study) render.Document {
	layout := wardLayout
	if s.Grid.Hospital != nil {
		layout = hospitalLayout
	}
	t := layout(s.Grid).table(s)
	t.Title = fmt.Sprintf("Sweep of %s: %s, seed %d", s.Grid.Scenario.Name, phrase.Count(s.Grid.Size(), "cell"), s.Grid.Seed)
	return render.Document{Tables: []render.Table{t}, Conclusion: studyConclusion(s), Tidy: studyTidy(s), JSON: studyJSON(s)}
}

// column is a heading, and the cell that a row has under it.
type column struct {
	header string
	cell   func(sweep.Row) render.Cell
}

// layout is what the table of a study shows.
type layout struct {
	axes     []column // which say what cell of the grid a row is of
	measures []*measure.Measure
	last     column
	note     string
}

func wardLayout(g sweep.Grid) layout {
	utilization := func(r sweep.Row) render.Cell {
		switch {
		case g.Vary.Utilization != nil:
			return render.Number(r.Utilization)
		case r.Ward.CheckValues() == nil:
			return phrase.Utilization(r.Ward)
		}
		return render.Significant(r.Utilization, 3)
	}
	axes := []column{{"Beds", func(r sweep.Row) render.Cell { return render.Int(r.Ward.Beds) }}}
	if g.Vary.ArrivalsPerDay != nil {
		axes = append(axes, column{"Rate\na day", func(r sweep.Row) render.Cell { return render.Number(r.Ward.TotalArrivalsPerDay()) }})
	}
	stay := column{"Stay\ndays", func(r sweep.Row) render.Cell { return render.Number(totals.MeanStayDays(r.Ward)) }}
	return layout{
		axes:     append(axes, column{"Util.", utilization}, stay),
		measures: lists.Filter(sweep.Kept, func(m *measure.Measure) bool { return m != measure.SD }),
		last:     column{"Distance", func(r sweep.Row) render.Cell { return render.Significant(float64(r.Distance), 2) }},
		note: "Count, queue and full are at midnight; waits are over all patients. Distance is Kolmogorov's, to the exact midnight law. " +
			"CSV and JSON add arrival rates, standard deviations, 95% intervals and seeds.",
	}
}

// table leaves out the share placed elsewhere if nobody was, and the column of notes if there are none.
func (l layout) table(s sweep.Study) render.Table {
	columns := append(slices.Clip(l.axes), column{"Method", func(r sweep.Row) render.Cell { return render.Text(r.Method) }})
	t := render.Table{KeyColumns: len(columns), Notes: []string{l.note}}
	for _, m := range l.measures {
		if m != measure.PElsewhere || slices.ContainsFunc(s.Rows, func(r sweep.Row) bool { return r.Value.Of(m) > 0 }) {
			columns = append(columns, column{narrowHeader(m, s.Grid.WaitThresholdHours), func(r sweep.Row) render.Cell {
				return known(r.Result, m)
			}})
		}
	}
	columns = append(columns, l.last)
	t.Header = lists.Map(columns, func(c column) string { return c.header })
	notes := footnotes{}
	for _, r := range s.Rows {
		row := lists.Map(columns, func(c column) render.Cell { return c.cell(r) })
		t.Add(append(row, notes.mark(&t, r))...)
	}
	if len(notes) > 0 {
		t.Header = append(t.Header, "Note")
	}
	return t
}

// narrowHeader sets a measure's label on two lines, for a table of many columns.
func narrowHeader(m *measure.Measure, thresholdHours float64) string {
	label := strings.NewReplacer("P(wait ", "P wait\n", "P(", "P\n", "mean wait (h)", "Wait\nhours", "mean ", "Mean\n", ")", "")
	return label.Replace(m.Label(thresholdHours))
}

// known shows two decimals, or three of a chance, and none past the first digit of the
// half-width, if there is one.
func known(r sweep.Result, m *measure.Measure) render.Cell {
	decimals := 2
	if m.Unit == measure.Probability {
		decimals = 3
	}
	if halfWidth := r.HalfWidth.Of(m); halfWidth > 0 {
		decimals = min(decimals, max(0, -int(math.Floor(math.Log10(halfWidth)))))
	}
	return render.Fixed(r.Value.Of(m), decimals)
}

// footnotes numbers the distinct reasons and warnings of a table.
type footnotes map[string]int

// mark returns the number of the row's note, which it adds to t if it is new.
func (f footnotes) mark(t *render.Table, r sweep.Row) render.Cell {
	text := strings.Join(r.Warnings, "; ")
	if r.Reason != "" {
		text = "not computed: " + r.Reason
	}
	if text == "" {
		return render.Cell{}
	}
	if f[text] == 0 {
		f[text] = len(f) + 1
		t.Notes = append(t.Notes, fmt.Sprintf("Note %d: %s", f[text], text))
	}
	return render.Text(strconv.Itoa(f[text]))
}

func studyConclusion(s sweep.Study) []string {
	var sentences []string
	for _, method := range s.Grid.Methods {
		var worst *sweep.Row
		for i, r := range s.Rows {
			if r.Method == method && r.Distance >= 0 && (worst == nil || r.Distance > worst.Distance) {
				worst = &s.Rows[i]
			}
		}
		if worst == nil || method == string(analytic.Exact) {
			continue
		}
		sentence := fmt.Sprintf("The largest distance of %s is %s, in %v.", method, render.Significant(float64(worst.Distance), 2), worst.Cell)
		if sweep.Simulated(method) {
			sentence += " A simulation's distance holds its sampling noise."
		}
		sentences = append(sentences, sentence)
	}
	computed := lists.Count(s.Rows, func(r sweep.Row) bool { return r.Reason == "" })
	summary := fmt.Sprintf("%s of %s could be computed.", render.Grouped(computed), phrase.Count(len(s.Rows), "row"))
	if len(s.Missing) > 0 {
		summary += fmt.Sprintf(" The sweep is incomplete: it lacks %s of %s.", render.Grouped(len(s.Missing)), phrase.Count(s.Grid.Size(), "cell"))
	}
	return append(sentences, summary)
}
