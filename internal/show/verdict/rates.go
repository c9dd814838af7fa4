package verdict

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/validate"
)

// Rates shows each method's errors along a ladder, and their slopes.
func Rates(r validate.RateStudy) render.Document {
	l, rows := r.Settings.Ladder, lists.Map(r.Rows, rateRecord)
	d := render.Document{
		Tables: []render.Table{errorsTable(r), slopesTable(r)}, Conclusion: ratesConclusion(r),
		JSON: resultjson.Result(render.Record{
			{Key: "beta", Value: l.Beta}, {Key: "slack_exponent", Value: l.SlackExponent},
			{Key: "mean_los_days", Value: l.MeanLOSDays}, {Key: "stay_exponent", Value: l.StayExponent}, {Key: "beds", Value: r.Settings.Beds},
			{Key: "rows", Value: rows}, {Key: "slopes", Value: lists.Map(r.Slopes, slopeRecord)}, render.List("warnings", r.Warnings),
		}),
	}
	for i, row := range rows { // each repeats its method's slopes
		row = slices.Clone(row)
		for _, s := range r.Slopes {
			if s.Method == r.Rows[i].Method {
				row.Put(string(s.Metric)+"_slope", s.Slope)
				row.Put(string(s.Metric)+"_settled", s.Settled)
			}
		}
		d.Tidy.AddRecord(row)
	}
	return d
}

func rateRecord(row validate.RateRow) render.Record {
	r := render.Record{
		{Key: "method", Value: row.Method}, {Key: "beds", Value: row.Ward.Beds},
		{Key: "arrivals_per_day", Value: row.Ward.ArrivalsPerDay}, {Key: "mean_los_days", Value: row.Ward.MeanLOSDays},
	}
	for _, metric := range validate.Metrics() {
		r.Put(string(metric), row.Errors[metric])
	}
	return append(r, render.List("unresolved", lists.Map(row.Unresolved, func(m validate.Metric) string { return string(m) })))
}

func slopeRecord(s validate.RateSlope) render.Record {
	return render.Record{
		{Key: "method", Value: s.Method}, {Key: "metric", Value: s.Metric}, {Key: "slope", Value: s.Slope},
		{Key: "top_slope", Value: s.TopSlope}, {Key: "settled", Value: s.Settled}, render.List("beds", s.Beds),
	}
}

func errorsTable(r validate.RateStudy) render.Table {
	t := render.Table{
		Title:  "Errors against the exact midnight law, with " + phrase.Ladder(r.Settings.Ladder),
		Header: append([]string{"method", "beds N", "utilization", "stay"}, lists.Map(validate.Metrics(), phrase.Metric)...), KeyColumns: 2,
		Notes: []string{"Kolmogorov is the largest gap between the distribution functions, over counts, and Wasserstein the sum of those gaps, in beds. " +
			"The other two are the method's value over the exact one, less 1."},
	}
	for method, rows := range lists.Groups(r.Rows, func(row validate.RateRow) string { return row.Method }) {
		for _, row := range rows {
			cells := lists.Map(validate.Metrics(), func(metric validate.Metric) render.Cell {
				return bracketedIf(slices.Contains(row.Unresolved, metric), render.Significant(row.Errors[metric], 3))
			})
			t.Row(method, row.Ward.Beds, phrase.Utilization(row.Ward), render.Significant(row.Ward.MeanLOSDays, 3), cells)
		}
	}
	if slices.ContainsFunc(r.Rows, func(row validate.RateRow) bool { return len(row.Unresolved) > 0 }) {
		t.Notes.Add("An error in brackets does not stand clear of the numerical error of the two laws, and counts for no slope. " +
			"A dash means that the method has no answer, or that the exact value is too small to be known.")
	}
	return t
}

func bracketedIf(doubtful bool, cell render.Cell) render.Cell {
	if doubtful {
		return render.Bracketed(cell)
	}
	return cell
}

func slopesTable(r validate.RateStudy) render.Table {
	t := render.Table{
		Title:  "Slopes of log |error| on log N, with " + phrase.Ladder(r.Settings.Ladder),
		Header: append([]string{"method"}, lists.Map(validate.Metrics(), phrase.Metric)...),
		Notes: []string{fmt.Sprintf("Measured from %s to %s, and not proved. A slope in brackets has not settled. A dash means that fewer than two rungs resolve the error.",
			render.Grouped(r.Settings.Beds[0]), phrase.Count(slices.Max(r.Settings.Beds), "bed"))},
	}
	for slopes := range slices.Chunk(r.Slopes, len(validate.Metrics())) {
		cells := lists.Map(slopes, func(s validate.RateSlope) render.Cell { return bracketedIf(!s.Settled, rounded(s.Slope)) })
		t.Row(slopes[0].Method, cells)
	}
	return t
}

// rounded is a slope to two decimals. Its sign means nothing beyond them.
func rounded(slope float64) render.Cell { return render.Fixed(math.Round(100*slope)/100, 2) }

// ratesConclusion has a paragraph for each method. Metrics that behave alike share a clause.
func ratesConclusion(r validate.RateStudy) (paragraphs render.Prose) {
	for slopes := range slices.Chunk(r.Slopes, len(validate.Metrics())) {
		var clauses []string
		for course, alike := range lists.Groups(slopes, rateInWords) {
			metrics := lists.Map(alike, func(s validate.RateSlope) string { return phrase.Metric(s.Metric) })
			clauses = append(clauses, fmt.Sprintf("%s (%s)", course, strings.Join(metrics, ", ")))
		}
		paragraphs.Addf("%s: the error %s.", slopes[0].Method, strings.Join(clauses, "; it "))
	}
	if slices.ContainsFunc(r.Slopes, func(s validate.RateSlope) bool { return !s.Settled && len(s.Beds) > 1 }) {
		paragraphs.Add("Where a rate has not settled, its slope describes these rungs alone; try three or more larger ones.")
	}
	return paragraphs
}

// rateInWords names the order of a settled slope that is near one.
func rateInWords(s validate.RateSlope) string {
	switch {
	case len(s.Beds) < 2:
		return "is resolved on too few rungs for a slope"
	case len(s.Beds) == 2:
		return "has a slope from two rungs, too few to show that it has settled"
	case !s.Settled:
		return fmt.Sprintf("has not settled, and its last slope is %s", rounded(s.TopSlope))
	}
	for slope, words := range map[float64]string{-1: "falls as 1/N", -0.5: "falls as 1/√N", 0: "stalls", 0.5: "grows as √N", 1: "grows as N"} {
		if math.Abs(s.TopSlope-slope) <= validate.SettledSlopes {
			return words
		}
	}
	return fmt.Sprintf("goes as N to the power %s", rounded(s.Slope))
}
