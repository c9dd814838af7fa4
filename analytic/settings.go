package analytic

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic/internal/hourly"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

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
	if !slices.Contains(AllMethods(), s.Method) {
		return s, fmt.Errorf("there is no method %q; use %s", s.Method, spelling.Or(AllMethods()))
	}
	if !slices.Contains(HourlyMethods(), s.Hourly) {
		return s, fmt.Errorf("there is no hourly method %q; use %s", s.Hourly, spelling.Or(HourlyMethods()))
	}
	if s.Progress == nil {
		s.Progress = func(float64) {}
	}
	threshold, err := scenarios.WaitThreshold(s.WaitThresholdHours)
	s.WaitThresholdHours = &threshold
	return s, err
}

// rule is nil for [HourlyNone].
func (m HourlyMethod) rule() hourly.Rule {
	return map[HourlyMethod]hourly.Rule{HourlyExact: hourly.Exact{}, HourlyNormal: hourly.Normal{}}[m]
}
