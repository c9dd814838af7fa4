package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// FalseAlarmRate is the chance that each test finds a departure from the model in
	// a ward that has none.
	FalseAlarmRate = 0.001
	// Normal95 is the half-width of a 95% interval, in standard errors.
	Normal95 = 1.96
	// FewestExpected is the count that a cell must expect for the chi-square law to hold.
	FewestExpected = 5
	// MaterialDrift is the relative change in the rate of arrivals, or in the stay, that matters.
	MaterialDrift = 0.10
)

// Test is a test of one of the model's assumptions.
type Test struct {
	// P is NaN if there are too few data.
	P float64
	// Material says that the departure seen is large enough to matter, if it is real.
	Material bool
}

// Untested is the test of too few data.
func Untested() Test { return Test{P: math.NaN()} }

// Significant reports whether the departure is beyond chance.
func (t Test) Significant() bool { return t.P < FalseAlarmRate }

// Fails reports whether the departure is beyond chance and large enough to matter.
func (t Test) Fails() bool { return t.Significant() && t.Material }

// ChiSquaredP is the upper tail of the chi-square law. It is NaN without degrees of freedom.
func ChiSquaredP(statistic, freedom float64) float64 {
	if freedom < 1 || math.IsNaN(statistic) {
		return math.NaN()
	}
	return distuv.ChiSquared{K: freedom}.Survival(max(0, statistic))
}

// DevianceTerm is one cell's part of a likelihood-ratio statistic.
func DevianceTerm(observed, expected float64) float64 {
	if observed <= 0 || expected <= 0 {
		return 0
	}
	return 2 * observed * math.Log(observed/expected)
}
