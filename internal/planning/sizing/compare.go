package sizing

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/scenarios"
)

// Comparison sets wards side by side.
type Comparison struct {
	Basis
	Rows []Row
	// Reference is the row from which differences are taken: the first that has
	// measures, or −1 if none has.
	Reference int
	// Notes are those of the variants, each given once.
	Notes []string
}

// Wards lists those of the rows.
func (c Comparison) Wards() (wards []scenarios.Ward) {
	for _, row := range c.Rows {
		wards = append(wards, row.Ward)
	}
	return wards
}

// Row is one ward of a comparison.
type Row struct {
	Label string
	Outcome
	// Differences are its estimates less those of the reference.
	Differences Estimates
}

// Compare works out every variant by one method. A variant that is overloaded or
// out of reach is a row without measures.
func Compare(ctx context.Context, variants []whatif.Variant, s Settings) (Comparison, error) {
	if len(variants) == 0 {
		return Comparison{}, errors.New("there is no ward to compare")
	}
	var wards []scenarios.Ward
	for _, v := range variants {
		if err := v.Ward.CheckValues(); err != nil {
			return Comparison{}, fmt.Errorf("%s: %w", v.Label, err)
		}
		wards = append(wards, v.Ward)
	}
	basis, outcomes, err := outcomesOf(ctx, wards, s)
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{Basis: basis, Reference: slices.IndexFunc(outcomes, func(o Outcome) bool { return o.Status == Computed })}
	for i, v := range variants {
		c.Rows = append(c.Rows, Row{v.Label, outcomes[i], differences(outcomes[i], outcomes[max(c.Reference, 0)])})
		for _, note := range v.Notes {
			if !slices.Contains(c.Notes, note) {
				c.Notes = append(c.Notes, note)
			}
		}
	}
	return c, nil
}

func outcomesOf(ctx context.Context, wards []scenarios.Ward, s Settings) (Basis, []Outcome, error) {
	basis, err := s.resolve(wards...)
	if err != nil {
		return Basis{}, nil, err
	}
	if basis.Method == Exact {
		outcomes, err := each(ctx, wards, s, func(w scenarios.Ward, s Settings) (Outcome, error) { return solve(ctx, w, s) })
		why, better := simulationDoesBetter(outcomes, s)
		if err != nil || s.Method == Exact || !better {
			return basis, outcomes, err
		}
		basis.Method, basis.Why = Simulation, why
	}
	outcomes, err := simulateTogether(ctx, wards, s)
	return basis, outcomes, err
}

// simulationDoesBetter reports whether simulation can reach a ward that exact
// could not, and loses none that it could.
func simulationDoesBetter(solved []Outcome, s Settings) (why string, better bool) {
	for _, o := range solved {
		_, err := runLengthsOf(o.Ward, s)
		switch {
		case err != nil && o.Status == Computed:
			return "", false
		case err == nil && o.Status == OutOfReach:
			why, better = whyTooLarge, true
		}
	}
	return why, better
}

func simulateTogether(ctx context.Context, wards []scenarios.Ward, s Settings) ([]Outcome, error) {
	run, err := sharedRun(slices.DeleteFunc(slices.Clone(wards), func(w scenarios.Ward) bool {
		_, err := runLengthsOf(w, s)
		return err != nil
	}), s)
	if err != nil {
		return nil, err
	}
	return each(ctx, wards, s, func(w scenarios.Ward, s Settings) (Outcome, error) {
		lengths, err := runLengthsOf(w, s)
		if err != nil {
			return Without(w, err), nil
		}
		run.Progress = s.Progress
		o, err := simulate(ctx, w, run, lengths)
		return o.withHonestIntervals(), err
	})
}

// each works out the wards in turn, giving each an equal part of the progress.
func each(ctx context.Context, wards []scenarios.Ward, s Settings, work func(scenarios.Ward, Settings) (Outcome, error)) ([]Outcome, error) {
	outcomes := make([]Outcome, len(wards))
	err := parallel.Each(ctx, len(wards), 1, s.Progress, func(_ context.Context, i int, progress func(float64)) (err error) {
		own := s
		own.Progress = progress
		outcomes[i], err = work(wards[i], own)
		return err
	})
	return outcomes, err
}
