package performance

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// SolvedDigits is well within every solver's error bound, and as many as a reader can use.
const SolvedDigits = 4

// Answer is a ward's performance by one method or mode. A solver's has no half-widths.
type Answer struct {
	Value     scenarios.Performance
	halfWidth *scenarios.Performance
}

// Headers heads a column of labels, and then one for each measure.
func Headers(first string, measures []*measure.Measure, thresholdHours float64) []string {
	return append([]string{first}, phrase.Mapped(measures, func(m *measure.Measure) string { return m.Label(thresholdHours) })...)
}

// HourLabel heads the row of an hour, or of all hours.
func HourLabel(hour int) render.Cell {
	if hour == measure.AllHours {
		return render.Text("all")
	}
	return render.Text(phrase.Clock(hour))
}

// SolvedCell shows a solver's value.
func SolvedCell(x float64) render.Cell {
	const smallestVouched = 1e-8 // a solver's bound is absolute, so smaller values have no digits that mean something
	if math.Abs(x) < smallestVouched {
		return render.Below(x, smallestVouched)
	}
	return render.Significant(x, SolvedDigits)
}

// Cell shows a measure, with its interval if it has one.
func (a Answer) Cell(m *measure.Measure, hour int) render.Cell {
	if a.lossSystem() && (m == measure.MeanQueue || m == measure.WaitHours) {
		return render.Number(0) // for certain, so it needs no interval
	}
	if a.halfWidth != nil && a.ofHospital() {
		return seenCell(render.Estimate, m.At(a.Value, hour), m.At(*a.halfWidth, hour))
	}
	if a.halfWidth != nil {
		return render.Estimate(m.At(a.Value, hour), m.At(*a.halfWidth, hour))
	}
	return SolvedCell(m.At(a.Value, hour))
}

// lossSystem reports a loss system: some find no bed, and yet nobody spends time waiting.
func (a Answer) lossSystem() bool {
	return measure.PWait.Of(a.Value) > 0 && measure.WaitHours.Of(a.Value) == 0
}

// On is the answer for one weekday, from Monday.
func (a Answer) On(weekday int) Answer {
	day := Answer{Value: a.Value.Weekdays[weekday]}
	day.Value.Wards = a.Value.Wards
	if a.halfWidth != nil {
		day.halfWidth = &a.halfWidth.Weekdays[weekday]
	}
	return day
}

// stream has one stream's waits as its overall ones, and nothing else.
func (a Answer) stream(i int) Answer {
	stream := Answer{Value: resultjson.Stream(a.Value, i)}
	if a.halfWidth != nil {
		stream.halfWidth = new(resultjson.Stream(*a.halfWidth, i))
	}
	return stream
}

// Row is a label and then a cell for each measure.
func (a Answer) Row(label render.Cell, measures []*measure.Measure, hour int) []render.Cell {
	return append([]render.Cell{label}, phrase.Mapped(measures, func(m *measure.Measure) render.Cell { return a.Cell(m, hour) })...)
}

// MidnightRow has the measures of the midnight count.
func (a Answer) MidnightRow(label string) []render.Cell {
	return a.Row(render.Text(label), measure.Midnight, measure.AllHours)
}

// Informative leaves out the measures that say nothing: those that the method does not
// give, and those that are 0 throughout by the ward's design, as the share placed
// elsewhere is in most wards and the queue is in a loss system.
func (a Answer) Informative(measures []*measure.Measure) []*measure.Measure {
	return slices.DeleteFunc(slices.Clone(measures), func(m *measure.Measure) bool {
		for hour := range measure.AllHours + 1 {
			if x := m.At(a.Value, hour); !math.IsNaN(x) && (x != 0 || !m.Added && !a.lossSystem()) {
				return false
			}
		}
		return true
	})
}

// Tables shows one answer whole. The weekdays' own hours are left to CSV and JSON.
func (a Answer) Tables(title string, thresholdHours float64) []render.Table {
	midnight := render.Table{Title: title, Header: Headers("midnight", measure.Midnight, thresholdHours)}
	for day := range a.Value.Weekdays {
		midnight.Add(a.On(day).MidnightRow("before " + spelling.Weekdays[day])...)
	}
	midnight.Add(a.MidnightRow("all")...)
	tables, waits := []render.Table{midnight}, a.Informative(measure.WaitsOf(a.Value))
	if len(waits) > 0 && len(a.Value.Hourly) > 0 {
		tables = append(tables, a.hourlyTable(thresholdHours))
	}
	if len(waits) > 0 && len(a.Value.Weekdays) > 0 {
		weekly := render.Table{
			Title: "By the day of arrival", Header: Headers("day", waits, thresholdHours),
			Notes: []string{weekdayHoursNote},
		}
		for day, name := range spelling.Weekdays {
			weekly.Add(a.On(day).Row(render.Text(name), waits, measure.AllHours)...)
		}
		a.shorten(&weekly, waits, func(day int, m *measure.Measure) render.Cell { return a.On(day).Compact(m, measure.AllHours) })
		tables = append(tables, weekly)
	}
	if len(waits) > 0 && len(a.Value.Streams) > 0 {
		tables = append(tables, a.streamTable("stream", waits, thresholdHours))
	}
	if a.ofHospital() {
		tables = append(tables, a.hospitalTables(waits, thresholdHours)...)
	}
	return append(tables, censusTables(a.Value)...)
}

// streamTable has the waits of each stream, which it calls by the noun.
func (a Answer) streamTable(noun string, waits []*measure.Measure, thresholdHours float64) render.Table {
	t := render.Table{Title: "By " + noun, Header: Headers(noun, waits, thresholdHours)}
	for i, s := range a.Value.Streams {
		t.Add(a.stream(i).Row(render.Text(s.Name), waits, measure.AllHours)...)
	}
	a.shorten(&t, waits, func(row int, m *measure.Measure) render.Cell { return a.stream(row).Compact(m, measure.AllHours) })
	return t
}

// shorten gives a table short intervals if it would not fit the terminal with them in full.
func (a Answer) shorten(t *render.Table, measures []*measure.Measure, compact func(row int, m *measure.Measure) render.Cell) {
	if a.halfWidth == nil || t.Fits() {
		return
	}
	for i, row := range t.Rows {
		for column, m := range measures {
			row[1+column] = compact(i, m)
		}
	}
}

const weekdayHoursNote = "--format csv and json give each weekday's hours."

func (a Answer) hourlyTable(thresholdHours float64) render.Table {
	measures := a.Informative(measure.HourlyOf(a.Value))
	if len(measures) > len(measure.Hourly) { // one too many for the terminal; a hospital's beds are shown by ward
		measures = slices.DeleteFunc(measures, func(m *measure.Measure) bool { return m == measure.InBeds })
	}
	t := render.Table{
		Title: "By the hour", Header: Headers("hour", measures, thresholdHours),
		Notes: []string{"Queue and beds are at the hour's start. Waits are of those who arrive in the hour; zero waits count."},
	}
	for hour := range measure.AllHours + 1 {
		t.Add(a.Row(HourLabel(hour), measures, hour)...)
	}
	a.shorten(&t, measures, func(hour int, m *measure.Measure) render.Cell { return a.Compact(m, hour) })
	return t
}

// Summary says in words how the ward does.
func (a Answer) Summary(thresholdHours float64) string {
	full := "The ward is full"
	if a.ofHospital() {
		full = "Every bed is taken"
	}
	return fmt.Sprintf("%s on %s of midnights.", full, phrase.Percent(a.Value.Midnight.PFull)) + a.waitSummary(thresholdHours) + a.outlierSummary()
}

func (a Answer) waitSummary(thresholdHours float64) string {
	w := a.Value.Overall
	if w == nil || math.IsNaN(w.PWait) {
		return ""
	}
	if a.lossSystem() {
		return fmt.Sprintf(" Of all patients, %s find no bed and are placed elsewhere at once.", phrase.Percent(w.PElsewhere))
	}
	if w.PElsewhere > 0 {
		return fmt.Sprintf(" Of all patients, %s get no bed at once, %s have none within %s, and %s are placed elsewhere; the mean wait is %s.",
			phrase.Percent(w.PWait), phrase.Percent(w.PWaitOver), phrase.Amount(thresholdHours, "hour"), phrase.Percent(w.PElsewhere), duration(w.WaitHours))
	}
	return fmt.Sprintf(" Of all patients, %s wait for a bed and %s wait more than %s; the mean wait is %s.",
		phrase.Percent(w.PWait), phrase.Percent(w.PWaitOver), phrase.Amount(thresholdHours, "hour"), duration(w.WaitHours))
}

// duration writes hours for a sentence, to three digits.
func duration(hours float64) string {
	const minute, longest = 1.0 / 60, 1000
	switch {
	case hours < minute:
		return "under a minute"
	case hours < longest:
		return render.Significant(hours, 3).String() + " hours"
	}
	return render.Significant(hours/scenarios.HoursPerDay, 3).String() + " days"
}

// Compact is [Answer.Cell] with a short interval, for a crowded table.
func (a Answer) Compact(m *measure.Measure, hour int) render.Cell {
	if a.ofHospital() {
		return seenCell(render.Compact, m.At(a.Value, hour), m.At(*a.halfWidth, hour))
	}
	return render.Compact(m.At(a.Value, hour), m.At(*a.halfWidth, hour))
}
