// Package view turns each command's result into a document of tables, with one
// file for each command. It computes nothing about wards and prints nothing.
package view

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/scenarios"
)

// Describe gives a ward's name and inputs in one phrase.
func Describe(w scenarios.Ward) string {
	return fmt.Sprintf("%s: %s, %s a day, mean stay %s, utilization %s", w.Name, Count(w.Beds, "bed"),
		amount(w.ArrivalsPerDay, "arrival"), amount(w.MeanLOSDays, "day"), Utilization(w))
}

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

// amount is [Count] for a number that need not be whole.
func amount(x float64, noun string) string {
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

// mapped is never nil, so that an empty list is [] in JSON.
func mapped[From, To any](list []From, change func(From) To) []To {
	out := make([]To, len(list))
	for i, item := range list {
		out[i] = change(item)
	}
	return out
}
