package fitview

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// linesListed is how many rejected lines a table shows for each reason.
const linesListed = 40

var firstInDate = map[stamp.Order]string{stamp.DayFirst: "day", stamp.MonthFirst: "month", stamp.YearFirst: "year"}

// Fitted is all that the fit command tells and saves.
type Fitted struct {
	render.Document
	Warnings []string
	Figure   canvas.Figure
	// Scenario writes the file, with how it was made at its head.
	Scenario func(io.Writer) error
}

// Fit shows a ward fitted to the named export. out is the scenario file, if one is written.
func Fit(r fit.Result, file, out string) Fitted {
	tables := append(rowTables(r, file), fitEstimates(r), fitChecks(r))
	if r.Detail != nil && r.Detail.Census != nil {
		tables = append(tables, fitWeek(r.Detail.Census))
	}
	d := render.Document{
		Tables:     tables,
		Conclusion: append([]string{whereWritten(phrase.Describe(r.Ward), out)}, conclusions(r)...),
		Tidy:       fitTidy(r),
		JSON:       fitJSON(r),
	}
	return Fitted{d, Warnings(r), figure.Fit(r), scenarioFile(r, file, howMade(r), scenarios.Format(Ward(r)))}
}

func whereWritten(what, out string) string {
	if out == "" {
		return what + ". No scenario was written; add --out FILE.yaml for one."
	}
	return what + ". The scenario is in " + out + "."
}

func scenarioFile(r fit.Result, file string, head []string, keys []byte) func(io.Writer) error {
	source := fmt.Sprintf("Fitted by wardsim fit to %q. %s", file, strings.Join(Source(r.Source), " "))
	return func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "%s\n%s", render.Comment(append([]string{source}, head...)...), keys)
		return err
	}
}

// howMade leaves out the caveats, which are in the scenario itself.
func howMade(r fit.Result) (p render.Prose) {
	rows := r.Rows
	joined := ""
	if rows.Joined > 0 {
		joined = fmt.Sprintf(", joined %d", rows.Joined)
	}
	p.Addf("Rows read: %d, of which used %d, same-day %d, open %d%s and rejected %d. %s",
		rows.Read(), rows.Used, rows.SameDay, rows.Open, joined, len(rows.Rejected), sameDayNote(r))
	if a := r.Arrivals; a != nil {
		p.Addf("The window is %s to %s.", a.From, a.To)
	}
	return slices.Concat(p, Notes(r), told(r, fit.Conclusion), phrase.Prefixed("Warning", Warnings(r)))
}

// Source says how an export was read.
func Source(s export.Source) (notes render.Prose) {
	sheet := ""
	if s.Sheet != "" {
		sheet = fmt.Sprintf(" on the sheet %q", s.Sheet)
	}
	byContent := ""
	if s.ByContent {
		byContent = ", going by their content"
	}
	notes.Addf("Admissions are from %s and discharges from %s%s%s.", s.Admitted, s.Discharged,
		sheet, byContent)
	if s.Requested != "" {
		notes.Addf("Arrivals are the requests in %s.", s.Requested)
	}
	if len(s.Passed) > 0 {
		notes.Addf("Dates and times not used: %s.", strings.Join(s.Passed, ", "))
	}
	if firstInDate[s.Order] != "" {
		notes.Addf("Dates are read %s first.", firstInDate[s.Order])
	}
	return notes
}

// rowTables account for the export's rows.
func rowTables(r fit.Result, file string) []render.Table {
	rows := r.Rows
	t := render.Table{Title: "Rows of " + file, Header: []string{"Rows", "Count", "Meaning"}, Notes: Source(r.Source)}
	t.Row("used", rows.Used, "ended after one midnight or more")
	outside := ""
	if !r.FitsSameDay() {
		outside = ", outside the model"
	}
	t.Row("same_day", rows.SameDay, "ended on the day of admission"+outside)
	t.Row("open", rows.Open, "no discharge yet")
	if rows.Joined > 0 {
		t.Row("joined", rows.Joined, "a further part of one of those stays")
	}
	t.Row("rejected", len(rows.Rejected), "could not be used")
	t.Row("read", rows.Read(), "all of these")
	if rows.Filtered > 0 {
		t.Notes.Addf("--where, --from or --to left out another %s.", phrase.Count(rows.Filtered, "row"))
	}
	t.Notes.Add(sameDayNote(r))
	if len(rows.Rejected) == 0 {
		return []render.Table{t}
	}
	return []render.Table{t, fitRejected(rows.Rejected)}
}

func sameDayNote(r fit.Result) string {
	switch hours := r.Rows.SameDayBedHours; {
	case r.Rows.SameDay == 0, r.FitsSameDay():
		return ""
	case math.IsNaN(hours):
		return fmt.Sprintf("Leaving out the same-day stays leaves out up to %s bed-hours; dates alone do not say how many.",
			render.Grouped(scenarios.HoursPerDay*r.Rows.SameDay))
	default:
		return fmt.Sprintf("Leaving out the same-day stays leaves out %s bed-hours.", render.Grouped(int(math.Round(hours))))
	}
}

func fitRejected(rejected []export.Rejection) render.Table {
	t := render.Table{Title: "Rejected rows", Header: []string{"Reason", "Count", "Lines"}}
	for reason, rows := range lists.Groups(rejected, func(r export.Rejection) export.Reason { return r.Reason }) {
		lines := lists.Map(lists.First(rows, linesListed), func(r export.Rejection) string { return fmt.Sprint(r.Line) })
		if len(rows) > linesListed {
			lines, t.Notes = append(lines, "..."), []string{"--format json lists every line."}
		}
		t.Row(reason, len(rows), strings.Join(lines, ", "))
	}
	return t
}

func fitEstimates(r fit.Result) render.Table {
	if r.Detail != nil {
		return fitStreams(r)
	}
	w, a, weekdays := r.Ward, r.Arrivals, "shifted dates"
	t := render.Table{Title: "Estimates, with 95% intervals", Header: []string{"Key", "Value", "From"}, Notes: Notes(r)}
	if r.RateGiven {
		t.Row("arrivals_per_day", w.ArrivalsPerDay, "--arrivals-per-day")
	}
	if a != nil {
		key := "arrivals_per_day"
		if r.RateGiven {
			key = "(the export's rate)"
		}
		t.Row(key, render.Estimate(a.PerDay, a.PerDayCI),
			fmt.Sprintf("%s in the window %s to %s", phrase.Count(a.Count, "arrival"), a.From, a.To))
		weekdays = "Monday to Sunday: " + strings.Join(lists.Map(a.ByWeekday[:], threeDigits), " ")
	}
	t.Row("mean_los_days", render.Estimate(r.Stay.Mean, r.Stay.MeanCI), "nights spent in a bed")
	addProfile(&t, "arrival", w.ArrivalProfile)
	addProfile(&t, "discharge", w.DischargeProfile)
	t.Row("weekday_arrivals", keyUse(w.WeekdayArrivals), weekdays)
	t.Row("los_weights", keyUse(w.LOSWeights), "stays of up to "+phrase.Count(len(r.Stay.Shares()), "night"))
	return t
}

// addProfile relies on a fitted profile's weights being counts.
func addProfile(t *render.Table, event string, profile []float64) {
	const noon = 12
	peak, source := "flat", "dates only"
	if total := floats.Sum(profile); profile != nil {
		peak = "peak at " + phrase.Clock(floats.MaxIdx(profile))
		source = fmt.Sprintf("%s in all, %s of them after noon",
			phrase.Count(int(total), event), phrase.Percent(floats.Sum(profile[noon:])/total))
	}
	t.Row(event+"_profile", peak, source)
}

func keyUse(weights []float64) string {
	if weights == nil {
		return "left out"
	}
	return "included"
}

func threeDigits(x float64) string { return phrase.Digits(x, 3, "") }
