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
	day, ladder := c.Settings.Horizon, c.Settings.Beds
	limits, err := c.Limit.Laws(ctx, day)
	if err != nil {
		return figure.Theorem{}, err
	}
	t, top := figure.Theorem{Convergence: c, LimitLaw: limits[day]}, len(ladder)-1
	for _, beds := range slices.Compact([]int{ladder[0], ladder[(top+2)/3], ladder[top]}) {
		ward, start, err := c.Settings.Ladder.Rung(beds)
		if err != nil {
			return figure.Theorem{}, err
		}
		laws, err := analytic.Transient(ctx, ward, start, day)
		if err != nil {
			return figure.Theorem{}, err
		}
		t.Laws = append(t.Laws, figure.RungLaw{Beds: beds, Law: laws[day]})
	}
	return t, nil
}
