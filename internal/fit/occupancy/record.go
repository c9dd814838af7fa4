package occupancy

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

// batches is how many parts of a record give the standard error of its mean. With
// more, a part of one year would be no longer than the census takes to forget.
const batches = 20

// Record is the census over whole days. A stamp stands for the minute that it begins,
// so a patient is in a bed at t if admitted before t and discharged at t or later.
type Record struct {
	// From is the first day.
	From stamp.Day
	// Step is the hours between counts: 1, or 24 for an export with dates alone.
	Step int
	// Counts is the census at 00:00 on the first day, and every Step hours after.
	Counts []int
}

// NewRecord counts the stays on so many days. An open stay lasts to their end.
func NewRecord(stays []export.Stay, from stamp.Day, days, step int) Record {
	in, out := Flows(stays, from, days, step, func(s export.Stay) bool { return s.Discharged > s.Admitted })
	counts, census := make([]int, len(in)-1), 0
	for i := range counts {
		census += in[i] - out[i]
		counts[i] = census
	}
	return Record{From: from, Step: step, Counts: counts}
}

// Flows counts the admissions and the discharges of some stays: first those before the
// given days, and then those in each step of so many hours.
func Flows(stays []export.Stay, from stamp.Day, days, step int, counted func(export.Stay) bool) (in, out []int) {
	n, minutes := days*scenarios.HoursPerDay/step+1, step*stamp.MinutesPerHour
	index := func(t stamp.Time) int { return min(n, max(0, int(t)-int(from.Start())+minutes)/minutes) }
	in, out = make([]int, n+1), make([]int, n+1)
	for _, s := range stays {
		if counted(s) {
			in[index(s.Admitted)]++
			out[index(s.Discharged)]++
		}
	}
	return in[:n], out[:n]
}

// Days is the length of the record.
func (r Record) Days() int { return len(r.Counts) * r.Step / scenarios.HoursPerDay }

// To is its last day.
func (r Record) To() stamp.Day { return r.From + stamp.Day(r.Days()-1) }

// Timed reports whether the census is known on each hour.
func (r Record) Timed() bool { return r.Step == 1 }

// Split parts the record into its first days and the rest.
func (r Record) Split(days int) (early, late Record) {
	at := days * scenarios.HoursPerDay / r.Step
	return Record{r.From, r.Step, r.Counts[:at]}, Record{r.From + stamp.Day(days), r.Step, r.Counts[at:]}
}

// Law is that of the census, pooled over all hours.
func (r Record) Law() scenarios.Law { return LawOf(r.Counts) }

// Every lists the counts at one time of each day or week: from the given hour of the
// record, once in each period of hours.
func (r Record) Every(hour, period int) (counts []int) {
	for i := hour / r.Step; i < len(r.Counts); i += period / r.Step {
		counts = append(counts, r.Counts[i])
	}
	return counts
}

// MeanAt is the mean census at an hour of the day.
func (r Record) MeanAt(hour int) float64 {
	return float64(stats.Sum(r.Every(hour, scenarios.HoursPerDay))) / float64(r.Days())
}

// At is the law of the census at an hour of the week, counted from Monday 00:00.
// The record must span a week.
func (r Record) At(hourOfWeek int) scenarios.Law {
	const week = scenarios.HoursPerWeek
	return LawOf(r.Every((hourOfWeek-r.From.Weekday()*scenarios.HoursPerDay+week)%week, week))
}

// Pool mixes a model's laws for the 168 hours of the week, at the hours that the
// record has.
func (r Record) Pool(week []scenarios.Law) scenarios.Law {
	first := slices.MinFunc(week, func(a, b scenarios.Law) int { return a.First - b.First }).First
	pooled := make([]float64, lists.Max(week, scenarios.Law.Last)-first+1)
	for hour := 0; hour < len(week); hour += r.Step {
		for i, p := range week[hour].PMF {
			pooled[week[hour].First+i-first] += p * float64(r.Step) / float64(len(week))
		}
	}
	return scenarios.Law{First: first, PMF: pooled}
}

// MeanError is the standard error of the mean census, by batch means, with its
// degrees of freedom. The record must span two days.
func (r Record) MeanError() (standardError, freedom float64) {
	parts, perDay := min(batches, r.Days()), scenarios.HoursPerDay/r.Step
	start := func(part int) int { return part * r.Days() / parts * perDay }
	means := lists.Make(parts, func(i int) float64 { return Mean(LawOf(r.Counts[start(i):start(i+1)])) })
	return stat.StdErr(stat.StdDev(means, nil), float64(parts)), float64(parts - 1)
}

// Peak is the highest census.
func (r Record) Peak() int { return slices.Max(r.Counts) }
