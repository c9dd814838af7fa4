// Command outside uses the four public packages as another module would. CI
// copies it out of the checkout, builds it there and runs it.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	ward := scenarios.Ward{Name: "outside", Beds: 30, ArrivalsPerDay: 6, MeanLOSDays: 4}
	solution, err := analytic.Solve(ctx, ward, analytic.Settings{})
	if err != nil {
		return err
	}
	result, err := sim.Run(ctx, ward, sim.Settings{Days: 200_000, Seed: 1})
	if err != nil {
		return err
	}
	report, err := validate.Ward(ctx, ward, validate.Settings{Seed: 1})
	if err != nil {
		return err
	}
	fmt.Printf("mean midnight count: exact %.3f, simulated %.3f ± %.3f\n",
		solution.Midnight.Mean, result.Estimate.Midnight.Mean, result.HalfWidth.Midnight.Mean)
	if !report.Passed {
		return errors.New("the ward did not pass validate")
	}
	return nil
}
