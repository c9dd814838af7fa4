package analytic_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// The two solvers of the diffusion agree with each other, and are closer to the
// ward than the formula is. The last two methods are closer still.
func ExampleSolve() {
	ward, _ := scenarios.Preset("ward-66")
	for _, method := range analytic.Methods() {
		s, err := analytic.Solve(context.Background(), ward, analytic.Settings{Method: method})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%-12s full on %.1f%% of midnights, mean wait %.2f hours\n", method, 100*s.Midnight.PFull, s.Overall.WaitHours)
	}
	// Output:
	// exact        full on 36.3% of midnights, mean wait 7.62 hours
	// projection   full on 36.3% of midnights, mean wait 7.32 hours
	// diffusion    full on 36.3% of midnights, mean wait 7.32 hours
	// formula      full on 34.3% of midnights, mean wait 6.88 hours
	// balanced     full on 36.5% of midnights, mean wait 7.61 hours
	// second-order full on 36.3% of midnights, mean wait 7.63 hours
}

// Tonight 70 patients want 66 beds. What awaits one who comes tomorrow?
func ExampleAt() {
	ward, _ := scenarios.Preset("ward-66")
	tonight := scenarios.Law{First: 70, PMF: []float64{1}}
	for _, hour := range []float64{8.5, 13, 17.25} {
		at, err := analytic.At(context.Background(), ward, tonight, hour, analytic.Settings{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("at %5.2f: queue %.1f, chance of waiting %.2f\n", hour, at.Queue, at.PWait)
	}
	// Output:
	// at  8.50: queue 5.9, chance of waiting 1.00
	// at 13.00: queue 5.3, chance of waiting 0.99
	// at 17.25: queue 2.0, chance of waiting 0.62
}

// Each halving of the elements divides the projection's error by about 16.
func ExampleRefine() {
	ward, _ := scenarios.Preset("ward-500")
	meshes, err := analytic.Refine(context.Background(), ward)
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range meshes[:4] {
		fmt.Printf("%d elements: error %.1e\n", m.Elements, m.Error)
	}
	// Output:
	// 25 elements: error 2.4e-05
	// 50 elements: error 1.8e-06
	// 100 elements: error 1.1e-07
	// 200 elements: error 4.1e-09
}

// Theorem 1: with four times the beds, the scaled count is half as far from its limit.
func ExampleLimit() {
	const day = 10
	ctx, ladder := context.Background(), scenarios.QED{Beta: 1, MeanLOSDays: 5.3}
	limit, err := analytic.LimitOf(ladder).Laws(ctx, day)
	if err != nil {
		log.Fatal(err)
	}
	for _, beds := range []int{64, 256, 1024} {
		ward, start, err := ladder.Rung(beds)
		if err != nil {
			log.Fatal(err)
		}
		laws, err := analytic.Transient(ctx, ward, start, day)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d beds: %.4f\n", beds, limit[day].Distance(laws[day], beds))
	}
	// Output:
	// 64 beds: 0.0381
	// 256 beds: 0.0187
	// 1024 beds: 0.0093
}
