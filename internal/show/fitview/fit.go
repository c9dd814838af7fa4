package fitview

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// linesListed is how many rejected lines a table shows for each reason.
const linesListed = 40

var firstInDate = map[stamp.Order]string{stamp.DayFirst: "day", stamp.MonthFirst: "month", stamp.YearFirst: "year"}

// Fit shows a ward fitted to the named export. out is the scenario file, if one was written.
func Fit(r fit.Result, file, out string) render.Document {
	tables := []render.Table{fitRows(r, file)}
	if len(r.Rows.Rejected) > 0 {
		tables = append(tables, fitRejected(r.Rows.Rejected))
	}
	tables = append(tables, fitEstimates(r), fitChecks(r))
	if r.Detail != nil && r.Detail.Census != nil {
		tables = append(tables, fitWeek(r.Detail.Census))
	}
	return render.Document{
		Tables:     tables,
		Conclusion: append([]string{phrase.Describe(r.Ward) + ". " + whereWritten(out)}, conclusions(r)...),
		Tidy:       fitTidy(r),
		JSON:       fitJSON(r),
	}
}

func whereWritten(out string) string {
	if out == "" {
		return "No scenario was written; add --out FILE.yaml for one."
	}
	return fmt.Sprintf("The scenario is in %s.", out)
}

// FittedScenario is the scenario file, with how it was made at its head.
func FittedScenario(r fit.Result, file string) []byte {
	rows, joined := r.Rows, ""
	if rows.Joined > 0 {
		joined = fmt.Sprintf(", joined %d", rows.Joined)
	}
	paragraphs := []string{
		fmt.Sprintf("Fitted by wardsim fit to %q. %s", file, strings.Join(Source(r.Source), " ")),
		fmt.Sprintf("Rows read: %d, of which used %d, same-day %d, open %d%s and rejected %d. %s",
			rows.Read(), rows.Used, rows.SameDay, rows.Open, joined, len(rows.Rejected), sameDayNote(r)),
	}
	if a := r.Arrivals; a != nil {
		paragraphs = append(paragraphs, fmt.Sprintf("The window is %s to %s.", a.From, a.To))
	}
	paragraphs = append(paragraphs, Notes(r)...)
	paragraphs = append(paragraphs, phrase.Mapped(worded(r, fit.Conclusion), Words.String)...) // the caveats are in the scenario itself
	for _, warning := range Warnings(r) {
		paragraphs = append(paragraphs, "Warning: "+warning)
	}
	return append([]byte(render.Comment(paragraphs...)+"\n"), scenarios.Format(Ward(r))...)
}

// Source says how an export was read.
func Source(s export.Source) []string {
	taken := fmt.Sprintf("Admissions are from %s and discharges from %s", s.Admitted, s.Discharged)
	if s.Sheet != "" {
		taken += fmt.Sprintf(" on the sheet %q", s.Sheet)
	}
	if s.ByContent {
		taken += ", going by their content"
	}
	notes := []string{taken + "."}
	if s.Requested != "" {
		notes = append(notes, fmt.Sprintf("Arrivals are the requests in %s.", s.Requested))
	}
	if len(s.Passed) > 0 {
		notes = append(notes, "Dates and times not used: "+strings.Join(s.Passed, ", ")+".")
	}
	if first := firstInDate[s.Order]; first != "" {
		notes = append(notes, fmt.Sprintf("Dates are read %s first.", first))
	}
	return notes
}

func fitRows(r fit.Result, file string) render.Table {
	rows := r.Rows
	t := render.Table{Title: "Rows of " + file, Header: []string{"Rows", "Count", "Meaning"}, Notes: Source(r.Source)}
	outside := either(r.FitsSameDay(), "", ", outside the model")
	t.Add(render.Text("used"), render.Int(rows.Used), render.Text("ended after one midnight or more"))
	t.Add(render.Text("same_day"), render.Int(rows.SameDay), render.Text("ended on the day of admission"+outside))
	t.Add(render.Text("open"), render.Int(rows.Open), render.Text("no discharge yet"))
	if rows.Joined > 0 {
		t.Add(render.Text("joined"), render.Int(rows.Joined), render.Text("a further part of one of those stays"))
	}
	t.Add(render.Text("rejected"), render.Int(len(rows.Rejected)), render.Text("could not be used"))
	t.Add(render.Text("read"), render.Int(rows.Read()), render.Text("all of these"))
	if rows.Filtered > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("--where, --from or --to left out another %s.", phrase.Count(rows.Filtered, "row")))
	}
	if note := sameDayNote(r); note != "" {
		t.Notes = append(t.Notes, note)
	}
	return t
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
	var reasons []export.Reason
	lines := map[export.Reason][]string{}
	for _, r := range rejected {
		if lines[r.Reason] == nil {
			reasons = append(reasons, r.Reason)
		}
		lines[r.Reason] = append(lines[r.Reason], strconv.Itoa(int(r.Line)))
	}
	for _, reason := range reasons {
		all := lines[reason]
		listed := strings.Join(all[:min(len(all), linesListed)], ", ")
		if len(all) > linesListed {
			listed += ", ..."
			t.Notes = []string{"--format json lists every line."}
		}
		t.Add(render.Text(reason.String()), render.Int(len(all)), render.Text(listed))
	}
	return t
}

func fitEstimates(r fit.Result) render.Table {
	if r.Detail != nil {
		return fitStreams(r)
	}
	w := r.Ward
	t := render.Table{Title: "Estimates, with 95% intervals", Header: []string{"Key", "Value", "From"}, Notes: Notes(r)}
	add := func(key string, value render.Cell, from string) { t.Add(render.Text(key), value, render.Text(from)) }
	a := r.Arrivals
	if r.RateGiven {
		add("arrivals_per_day", render.Number(w.ArrivalsPerDay), "--arrivals-per-day")
	}
	if a != nil {
		key := "arrivals_per_day"
		if r.RateGiven {
			key = "(the export's rate)"
		}
		add(key, render.Estimate(a.PerDay, a.PerDayCI), fmt.Sprintf("%s in the window %s to %s", phrase.Count(a.Count, "arrival"), a.From, a.To))
	}
	add("mean_los_days", render.Estimate(r.Stay.Mean, r.Stay.MeanCI), "nights spent in a bed")
	addProfile(&t, "arrival", w.ArrivalProfile)
	addProfile(&t, "discharge", w.DischargeProfile)
	add("weekday_arrivals", keyUse(w.WeekdayArrivals), weekdayMeans(a))
	add("los_weights", keyUse(w.LOSWeights), fmt.Sprintf("stays of up to %s", phrase.Count(len(r.Stay.Shares()), "night")))
	return t
}

// addProfile relies on a fitted profile's weights being counts.
func addProfile(t *render.Table, event string, profile []float64) {
	const noon = 12
	peak, source := "flat", "dates only"
	if total := floats.Sum(profile); profile != nil {
		peak = "peak at " + phrase.Clock(floats.MaxIdx(profile))
		source = fmt.Sprintf("%s, %s of them after noon", phrase.Count(int(total), event), phrase.Percent(floats.Sum(profile[noon:])/total))
	}
	t.Add(render.Text(event+"_profile"), render.Text(peak), render.Text(source))
}

func keyUse(weights []float64) render.Cell {
	if weights == nil {
		return render.Text("left out")
	}
	return render.Text("included")
}

func weekdayMeans(a *arrivals.Daily) string {
	if a == nil {
		return "shifted dates"
	}
	var means []string
	for _, mean := range a.ByWeekday {
		means = append(means, render.Significant(mean, 3).String())
	}
	return "Monday to Sunday: " + strings.Join(means, " ")
}
