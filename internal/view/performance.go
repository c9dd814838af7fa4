package view

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/internal/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// solvedDigits is well within every solver's error bound, and as many as a reader can use.
const solvedDigits = 4

// answer is a ward's performance by one method or mode. A solver's has no half-widths.
type answer struct {
	value     scenarios.Performance
	halfWidth *scenarios.Performance
}

// headers heads a column of labels, and then one for each measure.
func headers(first string, measures []*measure.Measure, thresholdHours float64) []string {
	return append([]string{first}, mapped(measures, func(m *measure.Measure) string { return m.Label(thresholdHours) })...)
}

func hourLabel(hour int) render.Cell {
	if hour == measure.AllHours {
		return render.Text("all")
	}
	return render.Text(Clock(hour))
}

// solvedCell shows a solver's value.
func solvedCell(x float64) render.Cell {
	const smallestVouched = 1e-8 // a solver's bound is absolute, so smaller values have no digits that mean something
	if math.Abs(x) < smallestVouched {
		return render.Below(x, smallestVouched)
	}
	return render.Significant(x, solvedDigits)
}

func (a answer) cell(m *measure.Measure, hour int) render.Cell {
	if a.lossSystem() && (m == measure.MeanQueue || m == measure.WaitHours) {
		return render.Number(0) // for certain, so it needs no interval
	}
	if a.halfWidth != nil {
		return render.Estimate(m.At(a.value, hour), m.At(*a.halfWidth, hour))
	}
	return solvedCell(m.At(a.value, hour))
}

// lossSystem reports a loss system: some find no bed, and yet nobody spends time waiting.
func (a answer) lossSystem() bool {
	return measure.PWait.Of(a.value) > 0 && measure.WaitHours.Of(a.value) == 0
}

func (a answer) on(weekday int) answer {
	day := answer{value: a.value.Weekdays[weekday]}
	if a.halfWidth != nil {
		day.halfWidth = &a.halfWidth.Weekdays[weekday]
	}
	return day
}

// stream has one stream's waits as its overall ones, and nothing else.
func (a answer) stream(i int) answer {
	stream := answer{value: resultjson.Stream(a.value, i)}
	if a.halfWidth != nil {
		stream.halfWidth = new(resultjson.Stream(*a.halfWidth, i))
	}
	return stream
}

func (a answer) row(label render.Cell, measures []*measure.Measure, hour int) []render.Cell {
	return append([]render.Cell{label}, mapped(measures, func(m *measure.Measure) render.Cell { return a.cell(m, hour) })...)
}

func (a answer) midnightRow(label string) []render.Cell {
	return a.row(render.Text(label), measure.Midnight, measure.AllHours)
}

// informative leaves out the measures that say nothing: those that the method does not
// give, and those that are 0 throughout by the ward's design, as the share placed
// elsewhere is in most wards and the queue is in a loss system.
func (a answer) informative(measures []*measure.Measure) []*measure.Measure {
	return slices.DeleteFunc(slices.Clone(measures), func(m *measure.Measure) bool {
		for hour := range measure.AllHours + 1 {
			if x := m.At(a.value, hour); !math.IsNaN(x) && (x != 0 || !m.Added && !a.lossSystem()) {
				return false
			}
		}
		return true
	})
}

// tables shows one answer whole. The weekdays' own hours are left to CSV and JSON.
func (a answer) tables(title string, thresholdHours float64) []render.Table {
	midnight := render.Table{Title: title, Header: headers("midnight", measure.Midnight, thresholdHours)}
	for day := range a.value.Weekdays {
		midnight.Add(a.on(day).midnightRow("before " + spelling.Weekdays[day])...)
	}
	midnight.Add(a.midnightRow("all")...)
	tables, waits := []render.Table{midnight}, a.informative(measure.Waits)
	if len(waits) > 0 {
		tables = append(tables, a.hourlyTable(thresholdHours))
	}
	if len(waits) > 0 && len(a.value.Weekdays) > 0 {
		weekly := render.Table{
			Title: "By the day of arrival", Header: headers("day", waits, thresholdHours),
			Notes: []string{weekdayHoursNote},
		}
		for day, name := range spelling.Weekdays {
			weekly.Add(a.on(day).row(render.Text(name), waits, measure.AllHours)...)
		}
		tables = append(tables, weekly)
	}
	if len(waits) > 0 && len(a.value.Streams) > 0 {
		streams := render.Table{Title: "By stream", Header: headers("stream", waits, thresholdHours)}
		for i, s := range a.value.Streams {
			streams.Add(a.stream(i).row(render.Text(s.Name), waits, measure.AllHours)...)
		}
		tables = append(tables, streams)
	}
	return append(tables, censusTables(a.value)...)
}

const weekdayHoursNote = "--format csv and json give each weekday's hours."

// hourlyTable shortens its intervals if it would not fit the terminal with them in full.
func (a answer) hourlyTable(thresholdHours float64) render.Table {
	measures := a.informative(measure.Hourly)
	t := render.Table{
		Title: "By the hour", Header: headers("hour", measures, thresholdHours),
		Notes: []string{"Queue and beds are at the hour's start. Waits are of those who arrive in the hour; zero waits count."},
	}
	for hour := range measure.AllHours + 1 {
		t.Add(a.row(hourLabel(hour), measures, hour)...)
	}
	if a.halfWidth != nil && !t.Fits() {
		for hour, row := range t.Rows {
			for i, m := range measures {
				row[1+i] = render.Compact(m.At(a.value, hour), m.At(*a.halfWidth, hour))
			}
		}
	}
	return t
}

// summary says in words how the ward does.
func (a answer) summary(thresholdHours float64) string {
	text := fmt.Sprintf("The ward is full on %s of midnights", Percent(a.value.Midnight.PFull))
	w := a.value.Overall
	if w == nil || math.IsNaN(w.PWait) {
		return text + "."
	}
	if a.lossSystem() {
		return text + fmt.Sprintf(". Of all patients, %s find no bed and are placed elsewhere at once.", Percent(w.PElsewhere))
	}
	if w.PElsewhere > 0 {
		return text + fmt.Sprintf(". Of all patients, %s get no bed at once, %s have none within %s, and %s are placed elsewhere; the mean wait is %s.",
			Percent(w.PWait), Percent(w.PWaitOver), amount(thresholdHours, "hour"), Percent(w.PElsewhere), duration(w.WaitHours))
	}
	return text + fmt.Sprintf(". Of all patients, %s wait for a bed and %s wait more than %s; the mean wait is %s.",
		Percent(w.PWait), Percent(w.PWaitOver), amount(thresholdHours, "hour"), duration(w.WaitHours))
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
