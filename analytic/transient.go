package analytic

import (
	"cmp"
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/chain"
	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// maxHorizon is the most days for which laws are followed.
	maxHorizon = 100_000
	// maxStoredCounts bounds the numbers in all laws of one path: 800 MB.
	maxStoredCounts = 10 * lattice.MaxCounts
)

// Transient gives the law of the midnight count on days 0 to horizon, for a
// ward that has start patients on day 0, a Monday. The ward may be overloaded.
func Transient(ctx context.Context, w scenarios.Ward, start, horizon int) ([]scenarios.Law, error) {
	if err := checkTransient(w, start, horizon); err != nil {
		return nil, err
	}
	days := chain.DaysOf(w)
	laws := []scenarios.Law{lattice.PointMass(start)}
	for k, stored := 0, 0; k < horizon; k++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		laws = append(laws, lattice.Normalized(days[k%len(days)].Step(laws[k])))
		width := len(laws[k+1].PMF)
		if stored += width; stored+width*(horizon-k-1) > maxStoredCounts {
			return nil, &UnsupportedError{
				Reason:  fmt.Sprintf("the laws of %d days of this ward would list more than %d counts", horizon, maxStoredCounts),
				Instead: "shorten the horizon, or solve for the steady state with method exact",
			}
		}
	}
	return laws, nil
}

// TransientMaximum is the chance that the midnight count is at most level on
// every one of days 1 to horizon, for the ward of [Transient].
func TransientMaximum(ctx context.Context, w scenarios.Ward, start, horizon, level int) (float64, error) {
	if err := checkTransient(w, start, horizon); err != nil {
		return 0, err
	}
	days := chain.DaysOf(w)
	below := lattice.PointMass(start)
	for k := 0; k < horizon && len(below.PMF) > 0; k++ {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		below = lattice.Between(days[k%len(days)].Step(below), 0, level)
	}
	return min(floats.Sum(below.PMF), 1), nil
}

func checkTransient(w scenarios.Ward, start, horizon int) (err error) {
	if start < 0 || start > maxStoredCounts {
		err = fmt.Errorf("the start is %d patients; give 0 to %d", start, maxStoredCounts)
	}
	return cmp.Or(w.CheckValues(), err, checkHorizon(horizon), Exact.check(w))
}

func checkHorizon(horizon int) error {
	if horizon < 0 || horizon > maxHorizon {
		return fmt.Errorf("the horizon is %d days; give 0 to %d", horizon, maxHorizon)
	}
	return nil
}
