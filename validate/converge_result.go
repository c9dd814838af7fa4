package validate

import (
	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// ConvergeSettings say which ladder of wards [Converge] solves and simulates, and
// which limit it compares them with. The zero value is the default study.
type ConvergeSettings struct {
	// Ladder gives β, the mean stay and the start. A zero Beta is 1, and a zero
	// MeanLOSDays is 5.3.
	Ladder scenarios.QED
	// Horizon is the last day, the note's K. Zero is 10.
	Horizon int
	// Beds lists the rungs, in any order. Nil gives powers of 4 that suit Ladder and Mode.
	Beds []int
	// Replications is the number of paths on each rung. Zero gives as many as
	// take a few seconds.
	Replications int
	// Mode is how paths are simulated. Zero is [sim.Counts].
	Mode sim.Mode
	// Stationary also compares the steady states along the ladder.
	Stationary bool
	// LimitDrift and LimitVariance replace the limit's −μβ and μ(2 − μ), to see
	// a wrong limit fail. They are taken to be good to four significant digits.
	LimitDrift, LimitVariance *float64
	// Seed fixes the paths, whatever the number of Workers. Zero Workers is all cores.
	Seed    uint64
	Workers int
	// Progress, if set, is told the share of the work that is done.
	Progress func(done float64)
}

// Convergence is the evidence on Theorem 1, with its verdict.
type Convergence struct {
	// Settings are those used: defaults filled in, Beds in rising order, no Progress.
	Settings ConvergeSettings
	// Limit is the process that the wards were held against.
	Limit analytic.Limit
	// Passed says that every one of Checks passed.
	Passed bool
	Checks []Check
	// Rows hold days 1 to the horizon of each rung in turn.
	Rows []Row
	// Slope is that of log worst-day exact distance on log beds, which tends to
	// −½. It is NaN for a single rung.
	Slope float64
	// Trends give the gaps behind the checks, rung by rung.
	Trends []Trend
	// Stationary has each approximation of the steady state, if asked for.
	Stationary []StationaryTrend
	// Warnings say what these settings could not judge.
	Warnings []string
	// CorrectedSlope is Slope for the corrected distance.
	CorrectedSlope float64
	// LimitDistances has, for each rung, the corrected distance from its steady state to
	// that of Limit, and LimitSlope their slope. Both need [ConvergeSettings.Stationary].
	LimitDistances []float64
	LimitSlope     float64
}

// Row compares the scaled count of one rung on one day with the limit, by the
// largest gap between their distribution functions.
type Row struct {
	Beds, Day int
	// ExactDistance comes from propagating both laws, and has no noise in it. It is taken
	// over all reals, so most of it is the gap between a step and a curve.
	ExactDistance float64
	// SimulatedDistance has the replications' empirical law in place of the exact one.
	SimulatedDistance float64
	// NoiseFloor is the most by which sampling alone can separate the two distances,
	// short of a false alarm. SimulatedDistance cannot be read below it.
	NoiseFloor float64
	// CorrectedDistance is ExactDistance taken only halfway between the counts.
	CorrectedDistance float64
}

// Trend follows one check up the ladder.
type Trend struct {
	// Name is the check's.
	Name string
	// Gaps and Limits have an entry for each of [ConvergeSettings.Beds]. A limit is
	// what a ward of that size may differ by, plus what sampling may add.
	Gaps, Limits []float64
}

// StationaryTrend follows one approximation of the steady state up the ladder.
type StationaryTrend struct {
	Method analytic.Method
	// Distances are Kolmogorov's, to the same ward's exact law, for each of [ConvergeSettings.Beds].
	Distances []float64
	// Slope is that of log distance on log beds. It is NaN for a single rung.
	Slope float64
}

// WorstDays returns, for each rung, the row with the largest exact distance.
func (c Convergence) WorstDays() []Row {
	return c.worstBy(func(r Row) float64 { return r.ExactDistance })
}

// WorstCorrectedDays is the same for the corrected distance.
func (c Convergence) WorstCorrectedDays() []Row {
	return c.worstBy(func(r Row) float64 { return r.CorrectedDistance })
}

func (c Convergence) worstBy(distance func(Row) float64) (worst []Row) {
	for _, days := range lists.Groups(c.Rows, func(r Row) int { return r.Beds }) {
		worst = append(worst, days[floats.MaxIdx(lists.Map(days, distance))])
	}
	return worst
}
