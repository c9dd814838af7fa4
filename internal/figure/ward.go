package figure

import (
	"fmt"

	"github.com/wardsim/wardsim/scenarios"
)

// Ward is what is known of one ward, by one or more methods.
type Ward struct {
	scenarios.Ward
	WaitThresholdHours float64
	// Simulation and its 95% HalfWidth are nil if the ward was not simulated.
	Simulation, HalfWidth *scenarios.Performance
	// TooShort is set if the simulation was too short for honest intervals.
	TooShort bool
	// Solutions may hold a method twice, with exact and with normal hours.
	Solutions []Solution
}

// Solution is one solver's answer.
type Solution struct {
	scenarios.Performance
	Method string
	// NormalHours is set if the hourly measures are the normal approximation's.
	NormalHours bool
}

const (
	simulationName = "simulation, 95% interval"
	exactName      = "exact"
)

// Overview shows the midnight law and the hourly measures, and the course of the
// week if the ward has one.
func (w Ward) Overview() Figure {
	panels := append([]Panel{w.midnightPanel()}, w.hourlyPanels(w.noteMeasures())...)
	f := w.figure(append(panels, w.weekPanels()...)...)
	f.Note += w.normalHoursNote()
	f.Description = fmt.Sprintf("The law of the midnight count of %s and, where known, its queue and waits by the hour.", w.Name)
	return f
}

// figure puts the ward's name and inputs above the panels.
func (w Ward) figure(panels ...Panel) Figure {
	note := fmt.Sprintf("N = %d, Λ = %s a day, mean stay %s, ρ = %s.",
		w.Beds, number(w.ArrivalsPerDay, 4), days(w.MeanLOSDays), utilization(w.Utilization()))
	if w.LOSWeights != nil && len(w.Solutions) > 0 {
		note += " Solvers assume geometric stays."
	}
	if w.TooShort {
		note += " The simulation was too short to trust."
	}
	return Figure{Title: w.Name, Note: note, Panels: panels}
}

// utilization has the digits that it takes not to round up to 1.
func utilization(rho float64) string {
	const fewest, most = 3, 15
	digits := fewest
	for digits < most && rho < 1 && rounded(rho, digits) >= 1 {
		digits++
	}
	return number(rho, digits)
}
