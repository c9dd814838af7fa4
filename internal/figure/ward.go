package figure

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/figure/canvas"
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
	exactName      = string(analytic.Exact)
	// exactLawNormalHours names the exact midnight law carried through the day by the
	// normal approximation, which is a curve of its own.
	exactLawNormalHours = "exact law, normal hours"
)

// solverStyles go to the methods in the order of their list.
var solverStyles = []canvas.Style{
	canvas.Line(canvas.Black, nil), canvas.Line(canvas.Blue, canvas.Dashed), canvas.Line(canvas.Green, canvas.ShortDash), canvas.Line(canvas.Vermilion, canvas.DashDotted),
	canvas.Line(canvas.Orange, canvas.LongDash), canvas.Line(canvas.Sky, canvas.DashDotDot),
}

// MethodStyle is the one style of the method of that name. Solvers are lines.
// Anything else is taken to be simulated or observed, and is grey markers.
func MethodStyle(name string) canvas.Style {
	if i := slices.Index(analytic.Methods(), analytic.Method(name)); i >= 0 {
		return solverStyles[i%len(solverStyles)].WithMarker(canvas.Marker(i / len(solverStyles)))
	} else if name == exactLawNormalHours {
		return canvas.Line(canvas.Purple, canvas.Dotted)
	}
	return canvas.Line(canvas.DarkGrey, nil).WithWidth(0).WithMarker(canvas.Circle)
}

// Overview shows the midnight law and the hourly measures, and the course of the
// week if the ward has one.
func (w Ward) Overview() canvas.Figure {
	panels := append([]canvas.Panel{w.midnightPanel()}, w.hourlyPanels(noteMeasures)...)
	f := w.figure(append(panels, w.weekPanels()...)...)
	f.Note += w.normalHoursNote()
	f.Description = fmt.Sprintf("The law of the midnight count of %s and, where known, its queue and waits by the hour.", w.Name)
	return f
}

// figure puts the ward's name and inputs above the panels.
func (w Ward) figure(panels ...canvas.Panel) canvas.Figure {
	note := fmt.Sprintf("N = %d, Λ = %s a day, mean stay %s, ρ = %s.",
		w.Beds, canvas.Number(w.ArrivalsPerDay, 4), days(w.MeanLOSDays), utilization(w.Utilization()))
	if _, solvable := analytic.MethodFor(w.Ward); !solvable && len(w.Solutions) > 0 {
		note += " Solvers assume geometric stays."
	}
	if w.TooShort {
		note += " The simulation was too short to trust."
	}
	return canvas.Figure{Title: w.Name, Note: note, Panels: panels}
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
