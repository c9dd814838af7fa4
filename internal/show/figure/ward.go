package figure

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/ward/totals"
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
	// Geometric is set if the answer is for geometric stays, in place of the ward's own.
	Geometric bool
}

// Overview shows the midnight law and the hourly measures, and the course of the
// week and the streams if the ward has them.
func (w Ward) Overview() canvas.Figure {
	f := w.figure(slices.Concat([]canvas.Panel{w.midnightPanel()}, w.hourlyPanels(w.mainMeasures()), w.weekPanels(), w.streamPanels())...)
	f.Note += w.normalHoursNote()
	f.Description = fmt.Sprintf("The law of the midnight count of %s and, where known, its queue and waits by the hour.", w.Name)
	return f
}

// figure puts the ward's name and inputs above the panels.
func (w Ward) figure(panels ...canvas.Panel) canvas.Figure {
	note := fmt.Sprintf("N = %d, Λ = %s a day, mean stay %s, ρ = %s.",
		w.Beds, canvas.Number(w.TotalArrivalsPerDay(), 4), days(totals.MeanStayDays(w.Ward)), utilization(w.Utilization()))
	if slices.ContainsFunc(w.Solutions, func(s Solution) bool { return s.Geometric }) {
		note += " Solvers assume geometric stays."
	}
	if w.unlimited() != nil {
		note += " Method unlimited lets nobody wait, however many beds that takes."
	}
	if w.TooShort {
		note += " The simulation was too short to trust."
	}
	return canvas.Figure{Title: w.Name, Note: note, Panels: panels}
}

// unlimited is that method's solution, or nil.
func (w Ward) unlimited() *Solution {
	if i := slices.IndexFunc(w.Solutions, func(s Solution) bool { return s.Method == string(analytic.Unlimited) }); i >= 0 {
		return &w.Solutions[i]
	}
	return nil
}

// utilization has the digits that it takes not to round up to 1.
func utilization(rho float64) string {
	const fewest, most = 3, 15
	digits := fewest
	for digits < most && rho < 1 && canvas.Rounded(rho, digits) >= 1 {
		digits++
	}
	return canvas.Number(rho, digits)
}
