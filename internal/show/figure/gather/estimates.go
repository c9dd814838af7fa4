package gather

import (
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/validate"
)

// Estimated has another simulator's estimates, and what they were held against.
func Estimated(r validate.WardReport, e validate.Estimates) Results {
	w := figure.Ward{Ward: r.Ward, Simulation: &e.Estimate, HalfWidth: &e.HalfWidth}
	for _, s := range r.Solutions {
		w.WaitThresholdHours, w.Solutions = s.WaitThresholdHours, []figure.Solution{solution(r.Ward, s)}
	}
	for _, run := range r.Simulations {
		w.WaitThresholdHours, w.Solutions = run.WaitThresholdHours, []figure.Solution{{Performance: run.Estimate, Method: "wardsim's simulation"}}
	}
	return Results{Wards: []figure.Ward{w}}
}
