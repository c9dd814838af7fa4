package sizing

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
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
		easy, found := lists.Find(cells, easyButOutOfReach)
		if found && !slices.ContainsFunc(cells, Outcome.HasMeasures) {
			return errors.Join(err, outOfReach(easy.Ward, easy.Failure))
		}
		return err
	})
	return slices.Collect(slices.Chunk(cells, len(beds))), err
}

// easyButOutOfReach reports a ward that has no measures although it is far from overload.
func easyButOutOfReach(o Outcome) bool {
	return o.Status == OutOfReach && o.Ward.Beds >= easyBeds(o.Ward)
}
