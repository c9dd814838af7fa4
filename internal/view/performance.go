package view

import (
	"fmt"
	"math"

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
	if a.halfWidth != nil {
		return render.Estimate(m.At(a.value, hour), m.At(*a.halfWidth, hour))
	}
	return solvedCell(m.At(a.value, hour))
}

func (a answer) on(weekday int) answer {
	day := answer{value: a.value.Weekdays[weekday]}
	if a.halfWidth != nil {
		day.halfWidth = &a.halfWidth.Weekdays[weekday]
	}
	return day
}

func (a answer) row(label render.Cell, measures []*measure.Measure, hour int) []render.Cell {
	return append([]render.Cell{label}, mapped(measures, func(m *measure.Measure) render.Cell { return a.cell(m, hour) })...)
}

func (a answer) midnightRow(label string) []render.Cell {
	return a.row(render.Text(label), measure.Midnight, measure.AllHours)
}

// tables shows one answer whole. The weekdays' own hours are left to CSV and JSON.
func (a answer) tables(title string, thresholdHours float64) []render.Table {
	midnight := render.Table{Title: title, Header: headers("midnight", measure.Midnight, thresholdHours)}
	for day := range a.value.Weekdays {
		midnight.Add(a.on(day).midnightRow("before " + spelling.Weekdays[day])...)
	}
	midnight.Add(a.midnightRow("all")...)
	if len(a.value.Hourly) == 0 {
		return []render.Table{midnight}
	}
	hourly := render.Table{
		Title: "By the hour", Header: headers("hour", measure.Hourly, thresholdHours),
		Notes: []string{"The queue is at the hour's start. Waits are of those who arrive during the hour; zero waits count."},
	}
	for hour := range measure.AllHours + 1 {
		hourly.Add(a.row(hourLabel(hour), measure.Hourly, hour)...)
	}
	if len(a.value.Weekdays) == 0 {
		return []render.Table{midnight, hourly}
	}
	weekly := render.Table{
		Title: "By the day of arrival", Header: headers("day", measure.Waits, thresholdHours),
		Notes: []string{"--format csv and json give each weekday's hours."},
	}
	for day, name := range spelling.Weekdays {
		weekly.Add(a.on(day).row(render.Text(name), measure.Waits, measure.AllHours)...)
	}
	return []render.Table{midnight, hourly, weekly}
}

// summary says in words how the ward does.
func (a answer) summary(thresholdHours float64) string {
	text := fmt.Sprintf("The ward is full on %s of midnights", Percent(a.value.Midnight.PFull))
	w := a.value.Overall
	if w == nil || math.IsNaN(w.PWait) {
		return text + "."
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

// tidy has a row for each hour, of the whole week and then of each weekday. Every
// row repeats its day's midnight and overall measures. With no hours, a day has one row.
func (a answer) tidy(w scenarios.Ward, sourceKey, source string) render.Table {
	days, names := []answer{a}, []string{"all"}
	for day := range a.value.Weekdays {
		days, names = append(days, a.on(day)), append(names, spelling.Weekdays[day])
	}
	var t render.Table
	for i, day := range days {
		for hour := range max(1, len(day.value.Hourly)) {
			row := render.Record{{Key: "scenario", Value: w.Name}, {Key: sourceKey, Value: source}}
			if len(days) > 1 {
				row.Put("weekday", names[i])
			}
			if len(day.value.Hourly) > 0 {
				row.Put("hour", hour)
				row = append(row, day.fields("", measure.Hourly, hour)...)
				row = append(row, day.fields("overall_", measure.Waits, measure.AllHours)...)
			}
			t.AddRecord(append(row, day.fields("midnight_", measure.Midnight, measure.AllHours)...))
		}
	}
	return t
}

func (a answer) fields(prefix string, measures []*measure.Measure, hour int) render.Record {
	return resultjson.Fields(a.value, a.halfWidth, prefix, measures, hour)
}
