package sweepview

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/totals"
)

// Merge is a study as one table, with a row for each cell and method.
func Merge(s sweep.Study) render.Document {
	table := studyTable
	if s.Grid.Hospital != nil {
		table = hospitalTable
	}
	t := table(s)
	t.Title = fmt.Sprintf("Sweep of %s: %s, seed %d", s.Grid.Scenario.Name, phrase.Count(s.Grid.Size(), "cell"), s.Grid.Seed)
	return render.Document{Tables: []render.Table{t}, Conclusion: studyConclusion(s), Tidy: studyTidy(s), JSON: studyJSON(s)}
}

func studyTable(s sweep.Study) render.Table {
	g := s.Grid
	t := render.Table{
		Header: []string{"Beds", "Util.", "Stay\ndays", "Method"},
		Notes: []string{
			"Count, queue and full are at midnight; waits are over all patients. Distance is Kolmogorov's, to the exact midnight law. " +
				"CSV and JSON add arrival rates, standard deviations, 95% intervals and seeds.",
		},
	}
	showArrivals := g.Vary.ArrivalsPerDay != nil
	if showArrivals {
		t.Header = slices.Insert(t.Header, 1, "Rate\na day")
	}
	t.KeyColumns = len(t.Header)
	shown := slices.DeleteFunc(slices.Clone(sweep.Kept), func(m *measure.Measure) bool {
		return m == measure.SD || m.Added && !slices.ContainsFunc(s.Rows, func(r sweep.Row) bool { return r.Value.Of(m) > 0 })
	})
	for _, m := range shown {
		t.Header = append(t.Header, narrowHeader(m, g.WaitThresholdHours))
	}
	t.Header = append(t.Header, "Distance", "Note")
	notes := footnotes{}
	for _, r := range s.Rows {
		row := []render.Cell{render.Int(r.Ward.Beds), render.Significant(r.Utilization, 3), render.Number(totals.MeanStayDays(r.Ward)), render.Text(r.Method)}
		if g.Vary.Utilization != nil {
			row[1] = render.Number(r.Utilization)
		} else if r.Ward.CheckValues() == nil {
			row[1] = phrase.Utilization(r.Ward)
		}
		if showArrivals {
			row = slices.Insert(row, 1, render.Number(r.Ward.TotalArrivalsPerDay()))
		}
		for _, m := range shown {
			row = append(row, known(r.Result, m))
		}
		t.Add(append(row, render.Significant(float64(r.Distance), 2), notes.mark(&t, r))...)
	}
	if len(notes) == 0 {
		t.Header = t.Header[:len(t.Header)-1]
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
	computed := 0
	for _, r := range s.Rows {
		if r.Reason == "" {
			computed++
		}
	}
	summary := fmt.Sprintf("%s of %s could be computed.", render.Grouped(computed), phrase.Count(len(s.Rows), "row"))
	if len(s.Missing) > 0 {
		summary += fmt.Sprintf(" The sweep is incomplete: it lacks %s of %s.", render.Grouped(len(s.Missing)), phrase.Count(s.Grid.Size(), "cell"))
	}
	return append(sentences, summary)
}
