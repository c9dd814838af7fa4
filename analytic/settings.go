package analytic

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

// Method is a way to find the law of the midnight count.
type Method string

// The four methods. All but Exact approximate the ward by the note's diffusion.
const (
	// Exact solves πP = π for the chain of midnight counts.
	Exact Method = "exact"
	// Projection finds the diffusion's density by the note's finite elements.
	Projection Method = "projection"
	// Diffusion finds the same density from its integral equation.
	Diffusion Method = "diffusion"
	// Formula is the note's closed form for that density, which is not exact.
	Formula Method = "formula"
)

// Methods lists the methods, the default first.
func Methods() []Method { return []Method{Exact, Projection, Diffusion, Formula} }

// HourlyMethod is a way to get from a midnight law to the hours of the day.
type HourlyMethod string

// The hourly methods.
const (
	// HourlyExact uses the Poisson and binomial laws of arrivals and discharges.
	HourlyExact HourlyMethod = "exact"
	// HourlyNormal takes their difference as normal, as the note's figures do.
	HourlyNormal HourlyMethod = "normal"
	// HourlyNone leaves the hourly measures out.
	HourlyNone HourlyMethod = "none"
)

// HourlyMethods lists the hourly methods, the default first.
func HourlyMethods() []HourlyMethod { return []HourlyMethod{HourlyExact, HourlyNormal, HourlyNone} }

// Settings choose how a ward is solved. The zero value is exact throughout,
// with a wait threshold of six hours.
type Settings struct {
	Method             Method
	Hourly             HourlyMethod
	WaitThresholdHours *float64
	// Progress, if set, is told the share of the work that is done, from 0 to 1.
	// It is called on the caller's goroutine.
	Progress func(done float64)
}

// resolved checks the settings and fills in every default.
func (s Settings) resolved() (Settings, error) {
	s.Method, s.Hourly = cmp.Or(s.Method, Exact), cmp.Or(s.Hourly, HourlyExact)
	if !slices.Contains(Methods(), s.Method) {
		return s, fmt.Errorf("there is no method %q; use exact, projection, diffusion or formula", s.Method)
	}
	if !slices.Contains(HourlyMethods(), s.Hourly) {
		return s, fmt.Errorf("there is no hourly method %q; use exact, normal or none", s.Hourly)
	}
	if s.Progress == nil {
		s.Progress = func(float64) {}
	}
	threshold, err := scenarios.WaitThreshold(s.WaitThresholdHours)
	s.WaitThresholdHours = &threshold
	return s, err
}

// UnsupportedError reports a sound ward that a method cannot solve, because it
// has a key that the method does not model or lies past the method's limits.
type UnsupportedError struct {
	Reason  string // what cannot be done, and why
	Instead string // what can
}

func (e *UnsupportedError) Error() string { return e.Reason + "; " + e.Instead }

// needGeometricStays refuses a ward with a law of stay of its own.
func needGeometricStays(w scenarios.Ward) error {
	if w.LOSWeights == nil {
		return nil
	}
	return &UnsupportedError{
		Reason:  "no solver can honour los_weights, as all of them need geometric stays",
		Instead: "simulate the ward in mode original, or give mean_los_days in its place",
	}
}

// needPlainWard refuses a ward that goes beyond the note's model; who names
// what is refusing.
func needPlainWard(w scenarios.Ward, who string) error {
	if err := needGeometricStays(w); err != nil || w.WeekdayArrivals == nil {
		return err
	}
	return &UnsupportedError{
		Reason:  who + " cannot honour weekday_arrivals",
		Instead: "solve the ward with method exact, or simulate it",
	}
}
