package sim_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// One bed and stays of one night make an M/D/1 queue, whose mean at utilization
// ½ is ¼. A hundred times the days give one more digit of it.
func ExampleRun() {
	ward := scenarios.Ward{Beds: 1, ArrivalsPerDay: 0.5, MeanLOSDays: 1}
	for _, days := range []int64{20_000, 2_000_000} {
		r, err := sim.Run(context.Background(), ward, sim.Settings{Days: days})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.4f ± %.4f\n", r.Estimate.Midnight.MeanQueue, r.HalfWidth.Midnight.MeanQueue)
	}
	// Output:
	// 0.2476 ± 0.0242
	// 0.2497 ± 0.0021
}

func ExampleRun_trace() {
	ward := scenarios.Ward{Beds: 2, ArrivalsPerDay: 0.8, MeanLOSDays: 2}
	_, err := sim.Run(context.Background(), ward, sim.Settings{Days: 8, Trace: func(p sim.Patient) error {
		_, err := fmt.Printf("came at %.2f, got a bed at %.2f, left at %.2f\n", p.Arrival, p.Admission, p.Discharge)
		return err
	}})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// came at 3.08, got a bed at 3.08, left at 4.47
	// came at 4.10, got a bed at 4.10, left at 5.69
	// came at 5.75, got a bed at 5.75, left at 6.12
	// came at 7.35, got a bed at 7.35, left at 9.15
}

// Three weeks that all begin with 24 patients waiting.
func ExamplePaths() {
	ward, _ := scenarios.Preset("ward-66")
	settings := sim.PathSettings{Mode: sim.Counts, Start: 90, Horizon: 7, Replications: 3}
	if err := sim.Paths(context.Background(), ward, settings, func(p sim.Path) { fmt.Println(p.Counts) }); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [90 88 94 87 84 80 84 82]
	// [90 82 78 77 77 79 81 80]
	// [90 93 89 85 84 91 94 93]
}

// The nearer a ward is to full, the longer it remembers, and the longer it must be simulated.
func ExampleRelaxationDays() {
	for _, utilization := range []float64{0.8, 0.9, 0.99} {
		ward := scenarios.Ward{Beds: 18, ArrivalsPerDay: utilization * 18 / 5.3, MeanLOSDays: 5.3}
		fmt.Printf("%.2f: %.0f days\n", utilization, sim.RelaxationDays(ward))
	}
	// Output:
	// 0.80: 29 days
	// 0.90: 107 days
	// 0.99: 10619 days
}
