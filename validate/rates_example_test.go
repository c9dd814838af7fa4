package validate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/validate"
)

// The metric decides the story: the diffusion converges by three, and stalls by the fourth.
func ExampleRates() {
	study, err := validate.Rates(context.Background(), validate.RateSettings{
		Methods: []analytic.Method{analytic.Diffusion}, Beds: []int{256, 1024, 4096},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range study.Slopes {
		fmt.Printf("%s %.1f %v\n", s.Metric, s.Slope, s.Settled)
	}
	// Output:
	// kolmogorov -0.5 true
	// wasserstein 0.0 true
	// mean_queue_error -0.5 true
	// p_full_error -0.5 true
}
