package performance

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// SolvedDigits is well within every solver's error bound, and as many as a reader can use.
const SolvedDigits = 4

// smallestVouched is the least value of a solver's that has digits which mean something, since its bound is absolute.
const smallestVouched = 1e-8

// Answer is the performance of a ward or a hospital by one method or mode. A solver's has no half-widths.
type Answer struct {
	Value     scenarios.Performance
	halfWidth *scenarios.Performance
}

// Solved is a solver's answer.
func Solved(p scenarios.Performance) Answer { return Answer{Value: p} }

// Simulated is a run's answer, with its intervals.
func Simulated(r sim.Result) Answer { return Answer{r.Estimate, &r.HalfWidth} }

// Headers heads a column of labels, and then one for each measure.
func Headers(first string, measures []*measure.Measure, thresholdHours float64) []string {
	return append([]string{first}, lists.Map(measures, func(m *measure.Measure) string { return m.Label(thresholdHours) })...)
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
	if math.Abs(x) < smallestVouched {
		return render.Below(x, smallestVouched)
	}
	return render.Significant(x, SolvedDigits)
}

// withInterval is a way to show an estimate: [render.Estimate] or [render.Compact].
type withInterval func(x, halfWidth float64) render.Cell

// Cell shows a measure, with its interval if it has one.
func (a Answer) Cell(m *measure.Measure, hour int) render.Cell {
	return a.cell(render.Estimate, m, hour)
}

// Compact is [Answer.Cell] with a short interval, for a crowded table.
func (a Answer) Compact(m *measure.Measure, hour int) render.Cell {
	return a.cell(render.Compact, m, hour)
}

func (a Answer) cell(show withInterval, m *measure.Measure, hour int) render.Cell {
	if a.lossSystem() && (m == measure.MeanQueue || m == measure.WaitHours) {
		return render.Number(0) // for certain, so it needs no interval
	}
	return a.cellOf(show, func(p scenarios.Performance) float64 { return m.At(p, hour) })
}

// cellOf shows any number of the answer.
func (a Answer) cellOf(show withInterval, of func(scenarios.Performance) float64) render.Cell {
	switch {
	case a.halfWidth == nil:
		return SolvedCell(of(a.Value))
	case a.ofHospital() && of(a.Value) == 0: // its rules make many exactly 0, and those need no interval
		return render.Number(0)
	}
	return show(of(a.Value), of(*a.halfWidth))
}

func (a Answer) ofHospital() bool { return a.Value.Wards != nil }

// lossSystem reports a loss system: some find no bed, and yet nobody spends time waiting.
func (a Answer) lossSystem() bool {
	return measure.PWait.Of(a.Value) > 0 && measure.WaitHours.Of(a.Value) == 0
}

// part is the answer for the same part of the values and of their half-widths.
func (a Answer) part(of func(scenarios.Performance) scenarios.Performance) Answer {
	part := Answer{Value: of(a.Value)}
	part.Value.Wards = a.Value.Wards
	if a.halfWidth != nil {
		part.halfWidth = new(of(*a.halfWidth))
	}
	return part
}

// On is the answer for one weekday, from Monday.
func (a Answer) On(weekday int) Answer {
	return a.part(func(p scenarios.Performance) scenarios.Performance { return p.Weekdays[weekday] })
}

// stream has one stream's waits as its overall ones, and nothing else.
func (a Answer) stream(i int) Answer {
	return a.part(func(p scenarios.Performance) scenarios.Performance { return resultjson.Stream(p, i) })
}

// Row is a label and then a cell for each measure.
func (a Answer) Row(label render.Cell, measures []*measure.Measure, hour int) []render.Cell {
	return append([]render.Cell{label}, lists.Map(measures, func(m *measure.Measure) render.Cell { return a.Cell(m, hour) })...)
}

// MidnightRow has the measures of the midnight count.
func (a Answer) MidnightRow(label string) []render.Cell {
	return a.Row(render.Text(label), measure.Midnight, measure.AllHours)
}

// informative leaves out the measures that say nothing: those that the method does not
// give, and those that are 0 throughout by the ward's design, as the share placed
// elsewhere is in most wards and the queue is in a loss system.
func (a Answer) informative(measures []*measure.Measure) []*measure.Measure {
	return lists.Filter(measures, func(m *measure.Measure) bool {
		for hour := range measure.AllHours + 1 {
			if x := m.At(a.Value, hour); !math.IsNaN(x) && (x != 0 || !m.Added && !a.lossSystem()) {
				return true
			}
		}
		return false
	})
}

// Tables shows one answer whole. The weekdays' own hours are left to CSV and JSON.
func (a Answer) Tables(title string, thresholdHours float64) []render.Table {
	midnight := render.Table{Title: title, Header: Headers("midnight", measure.Midnight, thresholdHours)}
	for day := range a.Value.Weekdays {
		midnight.Add(a.On(day).MidnightRow("before " + spelling.Weekdays[day])...)
	}
	midnight.Add(a.MidnightRow("all")...)
	tables, waits := []render.Table{midnight}, a.informative(measure.WaitsOf(a.Value))
	if waits != nil {
		tables = append(tables, a.hourlyTable(thresholdHours), a.weeklyTable(waits, thresholdHours),
			a.streamTable("stream", waits, thresholdHours))
	}
	if a.ofHospital() {
		tables = append(tables, a.hospitalTables(waits, thresholdHours)...)
	}
	return lists.Filter(append(tables, censusTables(a.Value)...), func(t render.Table) bool { return len(t.Rows) > 0 })
}

// measuresTable has so many rows of measures, each with a label and the answer and hour that it shows.
// Its intervals are short if it would not fit the terminal with them in full.
func measuresTable(first string, measures []*measure.Measure, thresholdHours float64, rows int, row func(i int) (string, Answer, int)) (t render.Table) {
	for _, show := range []withInterval{render.Estimate, render.Compact} {
		t = render.Table{Header: Headers(first, measures, thresholdHours)}
		for i := range rows {
			label, a, hour := row(i)
			t.Row(label, lists.Map(measures, func(m *measure.Measure) render.Cell { return a.cell(show, m, hour) }))
		}
		if t.Fits() {
			break
		}
	}
	return t
}

func (a Answer) hourlyTable(thresholdHours float64) render.Table {
	if len(a.Value.Hourly) == 0 {
		return render.Table{}
	}
	measures := a.informative(measure.HourlyOf(a.Value))
	if len(measures) > len(measure.Hourly) { // one too many for the terminal; a hospital's beds are shown by ward
		measures = slices.DeleteFunc(measures, func(m *measure.Measure) bool { return m == measure.InBeds })
	}
	t := measuresTable("hour", measures, thresholdHours, measure.AllHours+1, func(hour int) (string, Answer, int) {
		return HourLabel(hour).String(), a, hour
	})
	t.Title = "By the hour"
	t.Notes.Add("Queue and beds are at the hour's start. Waits are of those who arrive in the hour; zero waits count.")
	return t
}

const weekdayHoursNote = "--format csv and json give each weekday's hours."

func (a Answer) weeklyTable(waits []*measure.Measure, thresholdHours float64) render.Table {
	t := measuresTable("day", waits, thresholdHours, len(a.Value.Weekdays), func(day int) (string, Answer, int) {
		return spelling.Weekdays[day], a.On(day), measure.AllHours
	})
	t.Title, t.Notes = "By the day of arrival", []string{weekdayHoursNote}
	return t
}

// streamTable has the waits of each stream, which it calls by the noun.
func (a Answer) streamTable(noun string, waits []*measure.Measure, thresholdHours float64) render.Table {
	t := measuresTable(noun, waits, thresholdHours, len(a.Value.Streams), func(i int) (string, Answer, int) {
		return a.Value.Streams[i].Name, a.stream(i), measure.AllHours
	})
	t.Title = "By " + noun
	return t
}

// Summary says in words how the ward does.
func (a Answer) Summary(thresholdHours float64) string {
	var text render.Prose
	full := "The ward is full"
	if a.ofHospital() {
		full = "Every bed is taken"
	}
	text.Addf("%s on %s of midnights.", full, phrase.Percent(a.Value.Midnight.PFull))
	text.Add(a.waitSummary(thresholdHours), a.outlierSummary())
	return text.Paragraph()
}

func (a Answer) waitSummary(thresholdHours float64) string {
	w, threshold := a.Value.Overall, phrase.Amount(thresholdHours, "hour")
	switch {
	case w == nil || math.IsNaN(w.PWait):
		return ""
	case a.lossSystem():
		return fmt.Sprintf("Of all patients, %s find no bed and are placed elsewhere at once.", phrase.Percent(w.PElsewhere))
	case w.PElsewhere > 0:
		return fmt.Sprintf("Of all patients, %s get no bed at once, %s have none within %s, and %s are placed elsewhere; the mean wait is %s.",
			phrase.Percent(w.PWait), phrase.Percent(w.PWaitOver), threshold, phrase.Percent(w.PElsewhere), duration(w.WaitHours))
	}
	return fmt.Sprintf("Of all patients, %s wait for a bed and %s wait more than %s; the mean wait is %s.",
		phrase.Percent(w.PWait), phrase.Percent(w.PWaitOver), threshold, duration(w.WaitHours))
}

// duration writes hours for a sentence, to three digits.
func duration(hours float64) string {
	const minute, longest = 1.0 / 60, 1000
	switch {
	case hours < minute:
		return "under a minute"
	case hours < longest:
		return phrase.Digits(hours, 3, "hours")
	}
	return phrase.Digits(hours/scenarios.HoursPerDay, 3, "days")
}
