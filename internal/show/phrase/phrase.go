package phrase

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// Describe gives the name and the inputs of a ward or a hospital in one phrase.
func Describe(s scenarios.Scenario) string {
	w := totals.Pooled(s)
	beds := Count(w.Beds, "bed")
	if h, ok := s.(scenarios.Hospital); ok {
		beds += " in " + Count(len(h.Wards), "ward")
	}
	arrivals := Amount(w.TotalArrivalsPerDay(), "arrival") + " a day"
	if w.Streams != nil {
		arrivals = fmt.Sprintf("%s, %s arrivals a day", Count(len(w.Streams), "stream"), render.Significant(w.TotalArrivalsPerDay(), 3))
	}
	// Those placed elsewhere use no bed.
	utilization := "utilization"
	if w.Features()&scenarios.HasElsewhere != 0 {
		utilization = "offered utilization"
	}
	text := fmt.Sprintf("%s: %s, %s, mean stay %s, %s %s", w.Name, beds, arrivals, MeanStay(w), utilization, Utilization(w))
	if w.CleaningHours > 0 {
		text += " before " + Amount(w.CleaningHours, "hour") + " of cleaning"
	}
	return text
}

// MeanStay words a ward's mean stay: as it was given, or to three digits over several streams.
func MeanStay(w scenarios.Ward) string {
	streams, days := w.AllStreams(), totals.MeanStayDays(w)
	switch {
	case len(streams) == 1:
		return StreamStay(streams[0])
	case days < 1:
		return Digits(days*scenarios.HoursPerDay, 3, "hours")
	}
	return Digits(days, 3, "days")
}

// StreamStay words one stream's mean stay, in its own unit.
func StreamStay(s scenarios.Stream) string {
	switch {
	case s.StayHoursWeights != nil:
		return Digits(s.MeanStayDays()*scenarios.HoursPerDay, 3, "hours")
	case s.InHours():
		return Amount(s.MeanStayHours, "hour")
	}
	return Amount(s.MeanLOSDays, "day")
}

// Caveats gives a ward's caveats as warnings.
func Caveats(w scenarios.Ward) []string { return Prefixed(w.Name, w.Caveats) }

// Utilization has three decimals, or as many as keep a stable ward's below 1.
func Utilization(w scenarios.Ward) render.Cell {
	decimals := 3
	for spare := 1 - w.Utilization(); spare > 0 && spare < 1e-3; spare *= 10 {
		decimals++
	}
	return render.Fixed(w.Utilization(), decimals)
}

// Count writes "1 bed" or "1,200 beds".
func Count[T int | int64](n T, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return render.Grouped(n) + " " + noun
}

// Amount is [Count] for a number that need not be whole.
func Amount(x float64, noun string) string {
	if x != 1 {
		noun += "s"
	}
	return render.Number(x).String() + " " + noun
}

// Percent writes a chance for a sentence. It never rounds to 0% or 100% what is
// neither.
func Percent(p float64) string {
	switch {
	case p > 0 && p < 0.0005:
		return "under 0.1%"
	case p < 1 && p >= 0.9995:
		return "over 99.9%"
	}
	return render.Fixed(100*p, 1).String() + "%"
}

// Clock writes the start of an hour, as in 07:00.
func Clock(hour int) string { return fmt.Sprintf("%02d:00", hour) }

// WeekHour writes an hour of the week, as in "Monday 07:00", with a word or a space between the two.
func WeekHour(hour int, between string) string {
	return spelling.Weekdays[hour/scenarios.HoursPerDay] + between + Clock(hour%scenarios.HoursPerDay)
}

// Digits writes a number to so many significant digits, and then its unit, which may be empty.
func Digits(x float64, digits int, unit string) string {
	return strings.TrimSpace(render.Significant(x, digits).String() + " " + unit)
}

// Range writes "3 to 1,200", or one number if the ends are the same.
func Range[T int | int64](low, high T) string {
	if low == high {
		return render.Grouped(low)
	}
	return render.Grouped(low) + " to " + render.Grouped(high)
}

// Prefixed begins each text with whose it is, as in "ward-66: too short a run".
func Prefixed(whose string, texts []string) []string {
	return lists.Map(texts, func(text string) string { return whose + ": " + text })
}
