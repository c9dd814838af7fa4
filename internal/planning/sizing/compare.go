package sizing

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/scenarios"
)

// Comparison sets wards side by side, or hospitals.
type Comparison struct {
	Basis
	Rows []Outcome
	// Reference is the row from which differences are taken: the first that has
	// measures, or −1 if none has.
	Reference int
	// Notes are those of the variants, each given once.
	Notes []string
}

// Wards lists those of the rows.
func (c Comparison) Wards() []scenarios.Ward {
	return lists.Map(c.Rows, func(o Outcome) scenarios.Ward { return o.Ward })
}

// ReferenceRow is the first row if there is no reference.
func (c Comparison) ReferenceRow() Outcome { return c.Rows[max(c.Reference, 0)] }

// Others are the rows that have a difference from the reference.
func (c Comparison) Others() []Outcome {
	return lists.Filter(c.Rows[c.Reference+1:], Outcome.HasMeasures)
}

// Compare works out every variant by one method, and on the same patients if that is
// simulation. A variant that is overloaded or out of reach is a row without measures.
func Compare(ctx context.Context, variants []whatif.Variant, s Settings) (c Comparison, _ error) {
	if len(variants) == 0 {
		return c, errors.New("there is no ward to compare")
	}
	for _, v := range variants {
		if err := v.Ward.CheckValues(); err != nil && v.Hospital == nil {
			return c, fmt.Errorf("%s: %w", v.Label, err)
		}
		c.Rows, c.Notes = append(c.Rows, Outcome{Ward: v.Ward, Hospital: v.Hospital}), lists.Unique(append(c.Notes, v.Notes...))
	}
	workOut := c.workOutWards
	if variants[0].Hospital != nil {
		workOut = c.simulateHospitals
	}
	err := workOut(ctx, s)
	for i, v := range variants {
		c.Rows[i].Label = v.Label
	}
	c.Reference = slices.IndexFunc(c.Rows, Outcome.HasMeasures)
	return c, cmp.Or(ctx.Err(), err)
}

// workOutWards fills in the rows and their basis.
func (c *Comparison) workOutWards(ctx context.Context, asked Settings) error {
	s, basis, err := asked.resolve(c.Wards()...)
	if err != nil {
		return err
	}
	c.Basis = basis
	if c.Method == Exact {
		for i, o := range c.Rows {
			c.Rows[i] = solve(ctx, o.Ward, s.Step(i, len(c.Rows)))
		}
		if asked.Method == Exact || !simulationDoesBetter(c.Rows, s) {
			return nil
		}
		c.Method, c.Why = Simulation, whyTooLarge
	}
	run, err := sharedRun(c.Wards(), s)
	if err != nil {
		return err
	}
	for i, o := range c.Rows {
		lengths, err := runLengthsOf(o.Ward, s)
		if err != nil {
			c.Rows[i] = Without(o.Ward, err)
			continue
		}
		run.Progress = s.Step(i, len(c.Rows)).Progress
		c.Rows[i] = simulate(ctx, o.Ward, run, lengths).withHonestIntervals()
	}
	return nil
}

// simulationDoesBetter reports whether simulation can reach a ward that exact
// could not, and loses none that it could.
func simulationDoesBetter(solved []Outcome, s Settings) (better bool) {
	for _, o := range solved {
		_, err := runLengthsOf(o.Ward, s)
		if err != nil && o.Status == Computed {
			return false
		}
		better = better || err == nil && o.Status == OutOfReach
	}
	return better
}
