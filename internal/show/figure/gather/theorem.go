package gather

import (
	"context"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/validate"
)

// Theorem has the distances of the study, and the laws on its last day of the
// first rung, the last, and one a third of the way up, where a gap can still be seen.
func Theorem(ctx context.Context, c validate.Convergence) (figure.Theorem, error) {
	s := c.Settings
	t := figure.Theorem{Ladder: s.Ladder, Day: s.Horizon, OtherLimit: s.LimitDrift != nil || s.LimitVariance != nil}
	for _, row := range c.WorstDays() {
		t.Rungs = append(t.Rungs, figure.Rung{
			Beds: row.Beds, Exact: row.ExactDistance, Simulated: row.SimulatedDistance, NoiseFloor: row.NoiseFloor,
		})
	}
	for _, trend := range c.Stationary {
		t.Stationary = append(t.Stationary, figure.Trend{Method: string(trend.Method), Distances: trend.Distances})
	}
	limits, err := c.Limit.Laws(ctx, t.Day)
	if err != nil {
		return figure.Theorem{}, err
	}
	t.Limit = limits[t.Day]

	ladder := s.Beds
	top := len(ladder) - 1
	for _, beds := range slices.Compact([]int{ladder[0], ladder[(top+2)/3], ladder[top]}) {
		ward, start, err := t.Ladder.Rung(beds)
		if err != nil {
			return figure.Theorem{}, err
		}
		laws, err := analytic.Transient(ctx, ward, start, t.Day)
		if err != nil {
			return figure.Theorem{}, err
		}
		t.Laws = append(t.Laws, figure.RungLaw{Beds: beds, Law: laws[t.Day]})
	}
	return t, nil
}
