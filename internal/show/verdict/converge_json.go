package verdict

import (
	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

// convergenceJSON is what converge prints with --format json.
type convergenceJSON struct {
	Version      int      `json:"version"`
	Passed       bool     `json:"passed"`
	Beta         float64  `json:"beta"`
	MeanLOSDays  float64  `json:"mean_los_days"`
	Start        float64  `json:"start"`
	Horizon      int      `json:"horizon"`
	Beds         []int    `json:"beds"`
	Replications int      `json:"replications"`
	Mode         sim.Mode `json:"mode"`
	Seed         uint64   `json:"seed"`

	LimitDrift    float64 `json:"limit_drift"`
	LimitVariance float64 `json:"limit_variance"`

	Slope      resultjson.Number `json:"slope"`
	Checks     []checkJSON       `json:"checks"`
	Rows       []ladderRowJSON   `json:"rows"`
	Trends     []trendJSON       `json:"trends"`
	Stationary []stationaryJSON  `json:"stationary"`
	Warnings   []string          `json:"warnings"`
}

type ladderRowJSON struct {
	Beds              int     `json:"beds"`
	Day               int     `json:"day"`
	ExactDistance     float64 `json:"exact_distance"`
	SimulatedDistance float64 `json:"simulated_distance"`
	NoiseFloor        float64 `json:"noise_floor"`
}

type trendJSON struct {
	Name   string    `json:"name"`
	Gaps   []float64 `json:"gaps"`
	Limits []float64 `json:"limits"`
}

type stationaryJSON struct {
	Method    analytic.Method   `json:"method"`
	Distances []float64         `json:"distances"`
	Slope     resultjson.Number `json:"slope"`
}

func convergeJSON(c validate.Convergence) convergenceJSON {
	s := c.Settings
	out := convergenceJSON{
		Version: resultjson.Version, Passed: c.Passed,
		Beta: s.Ladder.Beta, MeanLOSDays: s.Ladder.MeanLOSDays, Start: s.Ladder.Start, Horizon: s.Horizon,
		Beds: s.Beds, Replications: s.Replications, Mode: s.Mode, Seed: s.Seed,
		LimitDrift: c.Limit.Drift, LimitVariance: c.Limit.Variance,
		Slope: resultjson.Number(c.Slope), Warnings: append([]string{}, c.Warnings...),
		Checks: checksJSON(c.Checks),
		Rows:   phrase.Mapped(c.Rows, func(row validate.Row) ladderRowJSON { return ladderRowJSON(row) }),
		Trends: phrase.Mapped(c.Trends, func(trend validate.Trend) trendJSON { return trendJSON(trend) }),
	}
	for _, trend := range c.Stationary {
		out.Stationary = append(out.Stationary, stationaryJSON{trend.Method, trend.Distances, resultjson.Number(trend.Slope)})
	}
	return out
}
