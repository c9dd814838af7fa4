package stats

import (
	"strconv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// keptDigits is more than any estimate is good for, and few enough to read.
	keptDigits = 5
	// Sweeps of iterative proportional fitting settle a model of two factors to
	// well within the digits that are kept.
	Sweeps = 20
)

// Weekly has a number for each day of the week, Monday first.
type Weekly = [scenarios.DaysPerWeek]float64

// Hourly has a number for each hour of the day.
type Hourly = [scenarios.HoursPerDay]float64

// UniformWeek has x on every day.
func UniformWeek(x float64) Weekly { return Weekly{x, x, x, x, x, x, x} }

// Ratio is a over b, or the given value if b is not positive.
func Ratio(a, b, otherwise float64) float64 {
	if b > 0 {
		return a / b
	}
	return otherwise
}

// Sum adds up counts.
func Sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}

// Scaled restates weights in a unit in which from becomes to, and rounds them.
func Scaled(weights []float64, from, to float64) []float64 {
	return lists.Map(weights, func(weight float64) float64 { return Rounded(to * weight / from) })
}

// Rounded keeps the digits that a scenario is given.
func Rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', keptDigits, 64), 64) // it reads what it wrote
	return x
}
