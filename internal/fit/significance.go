package fit

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// FalseAlarmRate is the chance that each test finds a departure from the model in
// a ward that has none.
const FalseAlarmRate = 0.001

// Test is a test of one of the model's assumptions.
type Test struct {
	// P is NaN if there are too few data.
	P float64
	// Material says that the departure seen is large enough to matter, if it is real.
	Material bool
}

// Significant reports whether the departure is beyond chance.
func (t Test) Significant() bool { return t.P < FalseAlarmRate }

// Fails reports whether the departure is beyond chance and large enough to matter.
func (t Test) Fails() bool { return t.Significant() && t.Material }

// chiSquaredP is NaN without degrees of freedom.
func chiSquaredP(statistic, freedom float64) float64 {
	if freedom < 1 {
		return math.NaN()
	}
	return distuv.ChiSquared{K: freedom}.Survival(max(0, statistic))
}

// ratio is a over b, or the given value if b is not positive.
func ratio(a, b, otherwise float64) float64 {
	if b > 0 {
		return a / b
	}
	return otherwise
}
