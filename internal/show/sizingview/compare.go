package sizingview

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// comparedMeasures are as many as fit a terminal with their intervals.
func comparedMeasures(c sizing.Comparison) []*measure.Measure {
	const mostColumns = 4
	measures := sizing.Applicable(append(slices.Clone(measure.Waits), measure.MeanQueue), c.Wards()...)
	return measures[:min(len(measures), mostColumns)]
}

// Where the demand is rough, so many digits are shown. A difference keeps its interval
// if that is over the share roughNoise of it, since noise then reaches those digits.
const roughDigits, roughNoise = 2, 0.1

// roughDemand reports whether some ward was fitted to an export that hid its demand.
func roughDemand(c sizing.Comparison) bool {
	return slices.ContainsFunc(c.Wards(), fit.WasCapacityBound)
}

// Compare sets wards side by side: their inputs, their measures and their differences.
func Compare(c sizing.Comparison) render.Document {
	tables := []render.Table{comparedInputs(c)}
	if c.Reference >= 0 {
		tables = append(tables, comparedOutcomes(c))
		if len(others(c)) > 0 {
			tables = append(tables, comparedDifferences(c))
		}
	}
	return render.Document{Tables: tables, Conclusion: comparisonConclusion(c), Tidy: comparisonTidy(c), JSON: comparisonJSON(c)}
}

// CompareWarnings are for standard error, where they are seen in any format.
func CompareWarnings(c sizing.Comparison) []string {
	warnings := []string{}
	for _, row := range c.Rows {
		warnings = append(warnings, outcomeWarnings(row.Label, row.Outcome)...)
		// A day unit has waits but is never full at midnight, and more days would not change that.
		dayUnit := row.Estimates[measure.PFull].Value == 0 && !row.Estimates[measure.PWait].Rough()
		rough := slices.DeleteFunc(slices.Clone(sizing.Measures), func(m *measure.Measure) bool {
			return !row.Estimates[m].Rough() || dayUnit && m.AtMidnight()
		})
		if len(rough) > 0 && row.Status == sizing.Computed && row.DaysNeeded == 0 {
			warnings = append(warnings, fmt.Sprintf("%s: too few events were seen for an honest interval on %s; use more --days",
				row.Label, strings.Join(MeasureHeaders(rough, c.WaitThresholdHours), ", ")))
		}
	}
	return warnings
}

func comparedInputs(c sizing.Comparison) render.Table {
	var wards []scenarios.Ward
	for _, row := range c.Rows {
		row.Ward.Name = row.Label
		wards = append(wards, row.Ward)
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
	return render.Table{Title: title, Header: append([]string{"ward"}, MeasureHeaders(comparedMeasures(c), c.WaitThresholdHours)...)}
}

func comparedOutcomes(c sizing.Comparison) render.Table {
	t := comparedTable(c, "Measures")
	var outcomes []sizing.Outcome
	for _, row := range c.Rows {
		cells := []render.Cell{render.Text(row.Status.Words())}
		if row.Status == sizing.Computed {
			cells = MeasureCells(row.Outcome, comparedMeasures(c))
		}
		if row.Status == sizing.Computed && roughDemand(c) {
			cells = phrase.Mapped(comparedMeasures(c), func(m *measure.Measure) render.Cell { return render.Significant(row.Estimates[m].Value, roughDigits) })
		}
		t.Add(append([]render.Cell{render.Text(row.Label)}, cells...)...)
		outcomes = append(outcomes, row.Outcome)
	}
	t.Notes = basisNotes(c.Basis, outcomes)
	if roughDemand(c) {
		t.Notes = []string{t.Notes[0], "The demand is a rough estimate from a full ward, and its doubt outweighs any noise. So these have " +
			"two digits and no interval. Try --change-demand to see how far they can move."}
	}
	return t
}

// others are the rows that have a difference from the reference.
func others(c sizing.Comparison) []sizing.Row {
	return slices.DeleteFunc(slices.Clone(c.Rows[c.Reference+1:]), func(row sizing.Row) bool { return row.Status != sizing.Computed })
}

func comparedDifferences(c sizing.Comparison) render.Table {
	t := comparedTable(c, "Differences from "+c.Rows[c.Reference].Label)
	for _, row := range others(c) {
		cells := []render.Cell{render.Text(row.Label)}
		for _, m := range comparedMeasures(c) {
			cells = append(cells, differenceCell(c, row, m))
		}
		t.Add(cells...)
	}
	if c.Method == sizing.Simulation && !roughDemand(c) {
		t.Notes = []string{"All wards were simulated on the same random numbers. ± is the 95% interval of the difference."}
	}
	return t
}

// differenceCell gives an exact difference the decimals that the larger of its two
// values is shown with.
func differenceCell(c sizing.Comparison, row sizing.Row, m *measure.Measure) render.Cell {
	d := row.Differences[m]
	if roughDemand(c) && math.Abs(d.Value) > d.HalfWidth/roughNoise {
		return render.Significant(d.Value, roughDigits)
	}
	if c.Method == sizing.Simulation || d.Value == 0 {
		return render.Estimate(d.Value, d.HalfWidth)
	}
	larger := max(row.Estimates[m].Value, c.Rows[c.Reference].Estimates[m].Value)
	decimals := performance.SolvedDigits - 1 - math.Floor(math.Log10(larger))
	return render.Signed(d.Value, int(min(max(decimals, 0), -math.Log10(sizing.MinTarget))))
}

func comparisonConclusion(c sizing.Comparison) []string {
	var paragraphs, lost []string
	if c.Reference >= 0 {
		paragraphs = append(paragraphs, comparisonFinding(c))
	}
	for _, row := range c.Rows {
		switch row.Status {
		case sizing.Overloaded:
			lost = append(lost, fmt.Sprintf(`"%s" is overloaded: its queue grows without end unless it has %s or more.`,
				row.Label, phrase.Count(row.Ward.FewestStableBeds(), "bed")))
		case sizing.OutOfReach:
			lost = append(lost, fmt.Sprintf(`"%s" is stable, but out of the method's reach.`, row.Label))
		}
	}
	if c.Reference > 0 && len(others(c)) > 0 {
		lost = append(lost, fmt.Sprintf(`So differences are from "%s", the first ward that has measures.`, c.Rows[c.Reference].Label))
	}
	if lost != nil {
		paragraphs = append(paragraphs, strings.Join(lost, " "))
	}
	return paragraphs
}

// comparisonFinding holds the best of the other wards against the reference. That is
// the one with the shortest mean wait, unless a wait can be cut short by a place elsewhere.
func comparisonFinding(c sizing.Comparison) string {
	by, least, name := measure.WaitHours, "shortest", "mean wait"
	if placesElsewhere(c.Wards()...) {
		by, least, name = measure.PWaitOver, "smallest", "chance of a long wait"
	}
	percent, hours := phrase.Percent, func(x float64) string { return render.Fixed(x, 2).String() }
	if roughDemand(c) {
		hours = func(x float64) string { return render.Significant(x, roughDigits).String() }
		percent = func(p float64) string { return hours(100*p) + "%" }
	}
	waits := func(row sizing.Row) string {
		threshold, over := render.Number(c.WaitThresholdHours), percent(row.Estimates[measure.PWaitOver].Value)
		switch {
		case row.DaysNeeded > 0:
			return "the run is too short to trust"
		case math.IsNaN(row.Estimates[by].HalfWidth):
			return "too few waits were seen to measure them"
		case placesElsewhere(row.Ward):
			return fmt.Sprintf("%s have no bed here within %s hours, the %s who are placed elsewhere included",
				over, threshold, percent(row.Estimates[measure.PElsewhere].Value))
		}
		return fmt.Sprintf("the mean wait is %s hours and %s wait more than %s hours",
			hours(row.Estimates[measure.WaitHours].Value), over, threshold)
	}
	reference, rest := c.Rows[c.Reference], others(c)
	text := fmt.Sprintf(`For "%s", %s.`, reference.Label, waits(reference))
	if len(rest) == 0 {
		return text
	}
	best := rest[0]
	var undecided []string
	for _, row := range rest {
		if row.Estimates[by].Value < best.Estimates[by].Value {
			best = row
		}
		if d := row.Differences[by]; !(math.Abs(d.Value) >= d.HalfWidth) {
			undecided = append(undecided, fmt.Sprintf(`"%s"`, row.Label))
		}
	}
	text += fmt.Sprintf(` For "%s"`, best.Label)
	if len(rest) > 1 {
		text += fmt.Sprintf(", which has the %s %s of the others", least, name)
	}
	text += ", " + waits(best) + "."
	if undecided != nil {
		text += fmt.Sprintf(` Noise cannot separate the %s of "%s" from that of %s.`, name, reference.Label, strings.Join(undecided, " or "))
	}
	return text
}

func comparisonTidy(c sizing.Comparison) render.Table {
	var t render.Table
	reference := ""
	if c.Reference >= 0 {
		reference = c.Rows[c.Reference].Label
	}
	for _, r := range c.Rows {
		var row render.Record
		row.Put("ward", r.Label)
		putOutcome(&row, r.Outcome, c.Basis)
		row.Put("reference", reference)
		putEstimates(&row, "difference_", r.Differences, c.Basis, false)
		putEstimates(&row, "", r.Estimates, c.Basis, true)
		putEstimates(&row, "difference_", r.Differences, c.Basis, true)
		t.AddRecord(row)
	}
	return t
}

func comparisonJSON(c sizing.Comparison) render.Record {
	r := append(render.Record{{Key: "version", Value: resultjson.Version}}, basisJSON(c.Basis)...)
	r = append(r, render.Given("reference", c.Reference, c.Reference >= 0))
	r.Put("wards", phrase.Mapped(c.Rows, func(row sizing.Row) render.Record {
		ward := append(render.Record{{Key: "label", Value: row.Label}, {Key: "scenario", Value: row.Ward}}, outcomeJSON(row.Outcome, c.Basis)...)
		ward.Put("difference", estimatesJSON(row.Differences, c.Basis))
		return ward
	}))
	r.Put("notes", append([]string{}, c.Notes...))
	r.Put("warnings", append(caveats(c.Wards()...), CompareWarnings(c)...))
	return r
}
