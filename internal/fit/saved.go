package fit

import (
	"slices"
	"strings"

	"github.com/wardsim/wardsim/scenarios"
)

// savedBoundCaveat begins the caveat that fit has saved with a capacity-bound ward ever
// since fb6c9e3. Those files must be understood, so these words can never change.
const savedBoundCaveat = "The ward was so often full that its export shows the supply of beds, not the demand for them: "

// WasCapacityBound reports whether a saved scenario was fitted to a capacity-bound ward.
// It is the only code that reads a caveat: a scenario file has no other trace of its fit.
func WasCapacityBound(w scenarios.Ward) bool {
	return slices.ContainsFunc(w.Caveats, func(caveat string) bool { return strings.HasPrefix(caveat, savedBoundCaveat) })
}
