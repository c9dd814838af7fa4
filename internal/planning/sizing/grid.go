package sizing

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/scenarios"
)

// MaxGridCells is the most cells in a [Grid]. A larger study is a sweep.
const MaxGridCells = 10_000

// Grid works out a ward for each factor on its demand and each count of beds, in
// that order of indices. It uses one method and common random numbers, with the
// effort that [Settings.Patients] sets. A cell that is too near overload for that
// effort is [OutOfReach].
func Grid(ctx context.Context, w scenarios.Ward, beds []int, demand []float64, s Settings) ([][]Outcome, error) {
	if cells := len(beds) * len(demand); cells == 0 || cells > MaxGridCells {
		return nil, fmt.Errorf("the grid has %d cells; give from 1 to %d", cells, MaxGridCells)
	}
	var wards []scenarios.Ward
	for _, factor := range demand {
		change := whatif.ScaleDemand(factor)
		scaled, _, err := change.Apply(w)
		if err != nil {
			return nil, fmt.Errorf("with %s: %w", change.Words, err)
		}
		for _, n := range beds {
			wards = append(wards, withBeds(scaled, n))
		}
	}
	cells := make([]Outcome, len(wards))
	_, err := s.byBestMethod(wards, func(s Settings) error {
		d, err := shortDesign(withBeds(w, easyBeds(w)), s)
		if err != nil {
			return err
		}
		err = d.inParallel(ctx, len(wards), func(ctx context.Context, i int, d design) (err error) {
			cells[i], err = d.outcome(ctx, wards[i])
			return err
		})
		return errors.Join(err, checkEasyCells(cells))
	})
	return slices.Collect(slices.Chunk(cells, len(beds))), err
}

// checkEasyCells gives errOutOfReach if no cell has measures, although some are
// far from overload.
func checkEasyCells(cells []Outcome) error {
	if slices.ContainsFunc(cells, Outcome.HasMeasures) {
		return nil
	}
	for _, o := range cells {
		if o.Status == OutOfReach && o.Ward.Beds >= easyBeds(o.Ward) {
			return outOfReach(o.Ward, o.Failure)
		}
	}
	return nil
}
