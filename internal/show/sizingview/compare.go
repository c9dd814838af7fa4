package sizingview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// comparedMeasures are as many as fit a terminal with their intervals.
func comparedMeasures(c sizing.Comparison) []*measure.Measure {
	const mostColumns = 4
	return lists.First(sizing.Applicable(append(slices.Clone(measure.Waits), measure.MeanQueue), c.Wards()...), mostColumns)
}

// Where the demand is rough, so many digits are shown. A difference keeps its interval
// if that is over the share roughNoise of it, since noise then reaches those digits.
const roughDigits, roughNoise = 2, 0.1

// roughDemand reports whether some ward was fitted to an export that hid its demand.
func roughDemand(c sizing.Comparison) bool {
	return slices.ContainsFunc(c.Wards(), fit.WasCapacityBound)
}

// Compare sets wards side by side: their inputs, their measures and their differences.
// For hospitals it shows who takes the displaced patients.
func Compare(c sizing.Comparison) render.Document {
	if c.Rows[0].Hospital != nil {
		tables, sentences := Displacement(c)
		return render.Document{Tables: tables, Conclusion: sentences, Tidy: hospitalsTidy(c), JSON: resultjson.Result(HospitalsRecord(c))}
	}
	tables := []render.Table{comparedInputs(c)}
	if c.Reference >= 0 {
		tables = append(tables, comparedOutcomes(c))
	}
	if c.Others() != nil {
		tables = append(tables, comparedDifferences(c))
	}
	return render.Document{Tables: tables, Conclusion: comparisonConclusion(c), Tidy: comparisonTidy(c), JSON: comparisonJSON(c)}
}

// CompareWarnings are for standard error, where they are seen in any format.
func CompareWarnings(c sizing.Comparison) (warnings render.Prose) {
	for _, row := range c.Rows {
		warnings.Add(outcomeWarnings(row.Label, row)...)
		// A day unit has waits but is never full at midnight, and more days would not change that.
		dayUnit := row.Estimates[measure.PFull].Value == 0 && !row.Estimates[measure.PWait].Rough()
		rough := lists.Filter(sizing.Measures, func(m *measure.Measure) bool { return row.Estimates[m].Rough() && (!dayUnit || !m.AtMidnight()) })
		if rough != nil && row.HasMeasures() && row.DaysNeeded == 0 && row.Hospital == nil {
			warnings.Addf("%s: too few events were seen for an honest interval on %s; use more --days",
				row.Label, strings.Join(measureHeaders(rough, c.WaitThresholdHours), ", "))
		}
	}
	return warnings
}

func comparedInputs(c sizing.Comparison) render.Table {
	wards := c.Wards()
	for i, row := range c.Rows {
		wards[i].Name = row.Label
	}
	t := performance.Inputs(wards)
	t.Title, t.Notes = "Wards", c.Notes
	for i, row := range c.Rows {
		if row.Status != sizing.Computed {
			t.Rows[i] = append(t.Rows[i], render.Text(row.Status.Words()))
			if len(t.Header) < len(t.Rows[i]) {
				t.Header = append(t.Header, "status")
			}
		}
	}
	return t
}

func comparedTable(c sizing.Comparison, title string) render.Table {
	return render.Table{Title: title, Header: append([]string{"ward"}, measureHeaders(comparedMeasures(c), c.WaitThresholdHours)...)}
}

func comparedOutcomes(c sizing.Comparison) render.Table {
	t := comparedTable(c, "Measures")
	for _, row := range c.Rows {
		switch {
		case !row.HasMeasures():
			t.Row(row.Label, row.Status.Words())
		case roughDemand(c):
			t.Row(row.Label, lists.Map(comparedMeasures(c), func(m *measure.Measure) render.Cell {
				return render.Significant(row.Estimates[m].Value, roughDigits)
			}))
		default:
			t.Row(row.Label, measureCells(row, comparedMeasures(c), render.Estimate))
		}
	}
	t.Notes = basisNotes(c.Basis, c.Rows)
	if roughDemand(c) {
		t.Notes = []string{t.Notes[0], "The demand is a rough estimate from a full ward, and its doubt outweighs any noise. So these have " +
			"two digits and no interval. Try --change-demand to see how far they can move."}
	}
	return t
}

func comparedDifferences(c sizing.Comparison) render.Table {
	t := comparedTable(c, "Differences from "+c.ReferenceRow().Label)
	for _, row := range c.Others() {
		t.Row(row.Label, lists.Map(comparedMeasures(c), func(m *measure.Measure) render.Cell { return differenceCell(c, row, m) }))
	}
	if c.Method == sizing.Simulation && !roughDemand(c) {
		t.Notes.Add("All wards were simulated on the same random numbers. ± is the 95% interval of the difference.")
	}
	return t
}

// differenceCell gives an exact difference the decimals that the larger of its two
// values is shown with.
func differenceCell(c sizing.Comparison, row sizing.Outcome, m *measure.Measure) render.Cell {
	d := c.Differences(row)[m]
	if roughDemand(c) && math.Abs(d.Value) > d.HalfWidth/roughNoise {
		return render.Significant(d.Value, roughDigits)
	}
	if c.Method == sizing.Simulation || d.Value == 0 {
		return render.Estimate(d.Value, d.HalfWidth)
	}
	larger := max(row.Estimates[m].Value, c.ReferenceRow().Estimates[m].Value)
	decimals := performance.SolvedDigits - 1 - math.Floor(math.Log10(larger))
	return render.Signed(d.Value, int(min(max(decimals, 0), -math.Log10(sizing.MinTarget))))
}

func comparisonConclusion(c sizing.Comparison) (paragraphs render.Prose) {
	if c.Reference >= 0 {
		paragraphs.Add(comparisonFinding(c))
	}
	var lost render.Prose
	for _, row := range c.Rows {
		if row.Status == sizing.Overloaded {
			lost.Addf(`"%s" is overloaded: its queue grows without end unless it has %s or more.`,
				row.Label, phrase.Count(row.Ward.FewestStableBeds(), "bed"))
		}
		if row.Status == sizing.OutOfReach {
			lost.Addf(`"%s" is stable, but out of the method's reach.`, row.Label)
		}
	}
	if c.Reference > 0 && c.Others() != nil {
		lost.Addf(`So differences are from "%s", the first ward that has measures.`, c.ReferenceRow().Label)
	}
	paragraphs.Add(lost.Paragraph())
	return paragraphs
}

// comparisonFinding holds the best of the other wards against the reference. That is
// the one with the shortest mean wait, unless a wait can be cut short by a place elsewhere.
func comparisonFinding(c sizing.Comparison) string {
	by, least, name := measure.WaitHours, "shortest", "mean wait"
	if placesElsewhere(c.Rows...) {
		by, least, name = measure.PWaitOver, "smallest", "chance of a long wait"
	}
	percent, hours := phrase.Percent, func(x float64) string { return render.Fixed(x, 2).String() }
	if roughDemand(c) {
		hours = func(x float64) string { return render.Significant(x, roughDigits).String() }
		percent = func(p float64) string { return hours(100*p) + "%" }
	}
	waits := func(row sizing.Outcome) string {
		threshold, over := render.Number(c.WaitThresholdHours), percent(row.Estimates[measure.PWaitOver].Value)
		switch {
		case row.DaysNeeded > 0:
			return "the run is too short to trust"
		case math.IsNaN(row.Estimates[by].HalfWidth):
			return "too few waits were seen to measure them"
		case placesElsewhere(row):
			return fmt.Sprintf("%s have no bed here within %s hours, the %s who are placed elsewhere included",
				over, threshold, percent(row.Estimates[measure.PElsewhere].Value))
		}
		return fmt.Sprintf("the mean wait is %s hours and %s wait more than %s hours",
			hours(row.Estimates[measure.WaitHours].Value), over, threshold)
	}
	reference, rest := c.ReferenceRow(), c.Others()
	text := render.Prose{fmt.Sprintf(`For "%s", %s.`, reference.Label, waits(reference))}
	if rest != nil {
		best := slices.MinFunc(rest, func(a, b sizing.Outcome) int { return cmp.Compare(a.Estimates[by].Value, b.Estimates[by].Value) })
		which := ""
		if len(rest) != 1 {
			which = fmt.Sprintf(", which has the %s %s of the others", least, name)
		}
		text.Addf(`For "%s"%s, %s.`, best.Label, which, waits(best))
	}
	var undecided []string
	for _, row := range rest {
		if d := c.Differences(row)[by]; !(math.Abs(d.Value) >= d.HalfWidth) {
			undecided = append(undecided, `"`+row.Label+`"`)
		}
	}
	if undecided != nil {
		text.Addf(`Noise cannot separate the %s of "%s" from that of %s.`, name, reference.Label, strings.Join(undecided, " or "))
	}
	return text.Paragraph()
}

func comparisonTidy(c sizing.Comparison) (t render.Table) {
	for _, o := range c.Rows {
		row := render.Record{{Key: "ward", Value: o.Label}}
		putOutcome(&row, o, c.Basis)
		row.PutIf("reference", c.ReferenceRow().Label, c.Reference >= 0)
		putEstimates(&row, "difference_", c.Differences(o), c.Basis, false)
		putEstimates(&row, "", o.Estimates, c.Basis, true)
		putEstimates(&row, "difference_", c.Differences(o), c.Basis, true)
		t.AddRecord(row)
	}
	return t
}

func comparisonJSON(c sizing.Comparison) render.Record {
	return resultjson.Result(comparisonRecord(c, "wards", func(row sizing.Outcome) render.Record {
		ward := append(render.Record{{Key: "label", Value: row.Label}, {Key: "scenario", Value: row.Ward}}, outcomeJSON(row, c.Basis)...)
		return ward.With("difference", estimatesJSON(c.Differences(row), c.Basis))
	}))
}

// comparisonRecord lists the rows under a key, amid what wards and hospitals both have.
func comparisonRecord(c sizing.Comparison, key string, row func(sizing.Outcome) render.Record) render.Record {
	r := basisJSON(c.Basis)
	r.PutIf("reference", c.Reference, c.Reference >= 0)
	r.Put(key, lists.Map(c.Rows, row))
	return append(r, render.List("notes", c.Notes), warningsField(CompareWarnings(c), c.Wards()...))
}
