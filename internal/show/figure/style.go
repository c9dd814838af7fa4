package figure

import (
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
)

const (
	simulationName = "simulation, 95% interval"
	exactName      = string(analytic.Exact)
	// exactLawNormalHours names the exact midnight law carried through the day by the
	// normal approximation, which is a curve of its own.
	exactLawNormalHours = "exact law, normal hours"
)

// solverStyles go to the methods in the order of their list.
var solverStyles = []canvas.Style{
	canvas.Line(canvas.Black, nil), canvas.Line(canvas.Blue, canvas.Dashed),
	canvas.Line(canvas.Green, canvas.ShortDash), canvas.Line(canvas.Vermilion, canvas.DashDotted), canvas.Line(canvas.Orange, canvas.LongDash),
	canvas.Line(canvas.Sky, canvas.DashDotDot), canvas.Line(canvas.Purple, canvas.LongDashDot),
}

// MethodStyle is the one style of the method of that name. Solvers are lines.
// Anything else is taken to be simulated or observed, and is grey markers.
func MethodStyle(name string) canvas.Style {
	if i := slices.Index(analytic.AllMethods(), analytic.Method(name)); i >= 0 {
		return canvas.Nth(i, solverStyles...)
	}
	if name == exactLawNormalHours {
		return canvas.Line(canvas.Purple, canvas.Dotted)
	}
	return canvas.Line(canvas.DarkGrey, nil).WithWidth(0).WithMarker(canvas.Circle)
}

// isMethod tells wardsim's own methods from the names of others' solvers.
func isMethod(name analytic.Method) bool { return slices.Contains(analytic.AllMethods(), name) }

// methodSeries has the name and the style of a method.
func methodSeries[Name ~string](name Name, xs, ys []float64) canvas.Series {
	return canvas.Series{Name: string(name), Style: MethodStyle(string(name)), X: xs, Y: ys}
}
