package analytic

import (
	"context"
	"slices"

	"github.com/wardsim/wardsim/analytic/internal/balanced"
	"github.com/wardsim/wardsim/analytic/internal/chain"
	"github.com/wardsim/wardsim/analytic/internal/diffusion"
	"github.com/wardsim/wardsim/analytic/internal/secondorder"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// Method is a way to find the law of the midnight count.
type Method string

// The methods. Projection, Diffusion and Formula are the note's approximations;
// Balanced, SecondOrder and Unlimited are not in the note.
const (
	// Exact solves πP = π for the chain of midnight counts.
	Exact Method = "exact"
	// Projection finds the diffusion's density by the note's finite elements.
	Projection Method = "projection"
	// Diffusion finds the same density from its integral equation.
	Diffusion Method = "diffusion"
	// Formula is the note's closed form for that density, which is not exact.
	Formula Method = "formula"
	// Balanced is a closer closed form: Poisson below the beds, and geometric from them on.
	Balanced Method = "balanced"
	// SecondOrder is a diffusion with the chain's own variance and skewness. It builds on
	// Feng and Shi (arXiv:1612.00790) and Braverman, Dai and Fang (arXiv:2012.02824).
	SecondOrder Method = "second-order"
	// Unlimited gives the exact law of the beds that would be in use if nobody were
	// kept waiting, for any ward, an overloaded one too. It fills Performance.Census.
	// Its waits are NaN, and its queues are the excess of that law over the beds.
	Unlimited Method = "unlimited"
)

// solver is all that is known about a method.
type solver struct {
	method     Method
	honours    scenarios.Features
	errorBound float64 // promised, in L¹; past it a solution has a warning
	solve      solveFunc
	noWaits    bool // nobody queues, so no ward is overloaded
}

// solveFunc solves a checked ward with resolved settings.
type solveFunc func(context.Context, scenarios.Ward, Settings) (Solution, error)

// solvers is the one list of methods, in order of preference.
var solvers = []solver{
	{method: Exact, honours: weeklyPatterns, errorBound: exactErrorBound, solve: fromMidnights(chain.Solve)},
	{method: Projection, errorBound: densityErrorBound, solve: solveProjection},
	{method: Diffusion, errorBound: densityErrorBound, solve: fromMidnights(diffusion.Nystrom)},
	{method: Formula, errorBound: exactErrorBound, solve: fromMidnights(diffusion.Formula)},
	{method: Balanced, errorBound: exactErrorBound, solve: fromMidnights(balanced.Solve)},
	{method: SecondOrder, errorBound: densityErrorBound, solve: fromMidnights(secondorder.Solve)},
	{method: Unlimited, honours: weeklyPatterns | generalStreams, errorBound: exactErrorBound, solve: solveUnlimited, noWaits: true},
}

const (
	// weeklyPatterns leave the midnight count a Markov chain.
	weeklyPatterns = scenarios.HasWeekdayArrivals | scenarios.HasWeekProfile | scenarios.HasWeekdayDischarges
	generalStreams = scenarios.HasLOSWeights | scenarios.HasSDLOSDays | scenarios.HasStayHours | scenarios.HasArrivalDispersion |
		scenarios.HasSeasonalArrivals | scenarios.HasElsewhere | scenarios.HasStreams
)

// Methods lists the methods that give waits, the default first.
func Methods() []Method {
	return slices.DeleteFunc(AllMethods(), func(m Method) bool { return m.solver().noWaits })
}

// AllMethods is [Methods], followed by those that give no waits.
func AllMethods() []Method {
	return lists.Map(solvers, func(s solver) Method { return s.method })
}

// MethodFor gives the first of [Methods] that honours all of a ward's features.
func MethodFor(w scenarios.Ward) (m Method, ok bool) {
	return lists.Find(Methods(), func(m Method) bool { return w.Features()&^m.Honours() == 0 })
}

// Honours gives the features that a ward may have for the method to solve it.
func (m Method) Honours() scenarios.Features { return m.solver().honours }

func (m Method) solver() solver {
	found, _ := lists.Find(solvers, func(s solver) bool { return s.method == m })
	return found
}
