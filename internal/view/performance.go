package view

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/scenarios"
)

// solvedDigits is well within every solver's error bound, and as many as a reader can use.
const solvedDigits = 4

// answer is a ward's performance by one method or mode. A solver's has no half-widths.
type answer struct {
	value     scenarios.Performance
	halfWidth *scenarios.Performance
}

// reading picks one number out of a performance.
type reading func(scenarios.Performance) float64

// quantity is a measure with its names.
type quantity[T any] struct {
	key, header string
	of          func(T) float64
}

var midnightQuantities = []quantity[scenarios.Midnight]{
	{"mean", "mean count", func(m scenarios.Midnight) float64 { return m.Mean }},
	{"sd", "sd", func(m scenarios.Midnight) float64 { return m.SD }},
	{"mean_queue", "mean queue", func(m scenarios.Midnight) float64 { return m.MeanQueue }},
	{"p_full", "P(full)", func(m scenarios.Midnight) float64 { return m.PFull }},
}

// hourlyQuantities has the queue, then the three measures of waits.
func hourlyQuantities(thresholdHours float64) []quantity[scenarios.Hour] {
	return []quantity[scenarios.Hour]{
		{"queue", "mean queue", func(h scenarios.Hour) float64 { return h.Queue }},
		{"p_wait", "P(wait)", func(h scenarios.Hour) float64 { return h.PWait }},
		{"wait_hours", "mean wait (h)", func(h scenarios.Hour) float64 { return h.WaitHours }},
		{"p_wait_over", fmt.Sprintf("P(wait > %s h)", render.Number(thresholdHours)), func(h scenarios.Hour) float64 { return h.PWaitOver }},
	}
}

func headers[T any](first string, quantities []quantity[T]) []string {
	names := []string{first}
	for _, q := range quantities {
		names = append(names, q.header)
	}
	return names
}

// allHours stands for the overall measures, which follow hour 23 in a table.
const allHours = scenarios.HoursPerDay

func hourLabel(hour int) render.Cell {
	if hour == allHours {
		return render.Text("all")
	}
	return render.Text(Clock(hour))
}

func atMidnight(q quantity[scenarios.Midnight]) reading {
	return func(p scenarios.Performance) float64 { return q.of(p.Midnight) }
}

func atHour(q quantity[scenarios.Hour], hour int) reading {
	return func(p scenarios.Performance) float64 {
		if hour == allHours {
			return q.of(scenarios.Hour{Queue: math.NaN(), Waits: *p.Overall})
		}
		return q.of(p.Hourly[hour])
	}
}

func (a answer) cell(read reading) render.Cell {
	if a.halfWidth != nil {
		return render.Estimate(read(a.value), read(*a.halfWidth))
	}
	const smallestVouched = 1e-8 // a solver's bound is absolute, so smaller values have no digits that mean something
	if x := read(a.value); math.Abs(x) < smallestVouched {
		return render.Below(x, smallestVouched)
	}
	return render.Significant(read(a.value), solvedDigits)
}

func (a answer) on(weekday int) answer {
	day := answer{value: a.value.Weekdays[weekday]}
	if a.halfWidth != nil {
		day.halfWidth = &a.halfWidth.Weekdays[weekday]
	}
	return day
}

func (a answer) midnightRow(label string) []render.Cell {
	row := []render.Cell{render.Text(label)}
	for _, q := range midnightQuantities {
		row = append(row, a.cell(atMidnight(q)))
	}
	return row
}

func (a answer) hourRow(label render.Cell, hour int, quantities []quantity[scenarios.Hour]) []render.Cell {
	row := []render.Cell{label}
	for _, q := range quantities {
		row = append(row, a.cell(atHour(q, hour)))
	}
	return row
}

// tables shows one answer whole. The weekdays' own hours are left to CSV and JSON.
func (a answer) tables(title string, thresholdHours float64) []render.Table {
	midnight := render.Table{Title: title, Header: headers("midnight", midnightQuantities)}
	for day := range a.value.Weekdays {
		midnight.Add(a.on(day).midnightRow("before " + WeekdayNames[day])...)
	}
	midnight.Add(a.midnightRow("all")...)
	if len(a.value.Hourly) == 0 {
		return []render.Table{midnight}
	}
	quantities := hourlyQuantities(thresholdHours)
	hourly := render.Table{
		Title: "By the hour", Header: headers("hour", quantities),
		Notes: []string{"The queue is at the hour's start. Waits are of those who arrive during the hour; zero waits count."},
	}
	for hour := range allHours + 1 {
		hourly.Add(a.hourRow(hourLabel(hour), hour, quantities)...)
	}
	if len(a.value.Weekdays) == 0 {
		return []render.Table{midnight, hourly}
	}
	weekly := render.Table{
		Title: "By the day of arrival", Header: headers("day", quantities[1:]),
		Notes: []string{"--format csv and json give each weekday's hours."},
	}
	for day, name := range WeekdayNames {
		weekly.Add(a.on(day).hourRow(render.Text(name), allHours, quantities[1:])...)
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
	t := render.Table{Header: []string{"scenario", sourceKey}}
	days, names := []answer{a}, []string{"all"}
	for day := range a.value.Weekdays {
		days, names = append(days, a.on(day)), append(names, WeekdayNames[day])
	}
	for i, day := range days {
		for hour := range max(1, len(day.value.Hourly)) {
			row := tidyRow{answer: day, keys: []string{"scenario", sourceKey}, cells: []render.Cell{render.Text(w.Name), render.Text(source)}}
			if len(days) > 1 {
				row.put("weekday", render.Text(names[i]))
			}
			row.measures(hour)
			t.Header, t.Rows = row.keys, append(t.Rows, row.cells)
		}
	}
	return t
}

// tidyRow keeps a row's cells in step with their columns' names.
type tidyRow struct {
	answer
	keys  []string
	cells []render.Cell
}

func (r *tidyRow) put(key string, cell render.Cell) {
	r.keys, r.cells = append(r.keys, key), append(r.cells, cell)
}

func (r *tidyRow) read(key string, read reading) {
	r.put(key, render.Number(read(r.value)))
	if r.halfWidth != nil {
		r.put(key+"_ci", render.Number(read(*r.halfWidth)))
	}
}

func (r *tidyRow) measures(hour int) {
	if quantities := hourlyQuantities(0); len(r.value.Hourly) > 0 {
		r.put("hour", render.Int(hour))
		for _, q := range quantities {
			r.read(q.key, atHour(q, hour))
		}
		for _, q := range quantities[1:] {
			r.read("overall_"+q.key, atHour(q, allHours))
		}
	}
	for _, q := range midnightQuantities {
		r.read("midnight_"+q.key, atMidnight(q))
	}
}
