package validate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wardsim/wardsim/validate"
)

// Four times the beds halve the distance to the limit.
func ExampleConverge() {
	c, err := validate.Converge(context.Background(), validate.ConvergeSettings{
		Beds: []int{64, 256, 1024}, Replications: 10_000,
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range c.WorstDays() {
		fmt.Printf("%4d beds: %.4f\n", row.Beds, row.ExactDistance)
	}
	fmt.Printf("slope %.2f, passed: %v\n", c.Slope, c.Passed)
	// Output:
	//   64 beds: 0.0486
	//  256 beds: 0.0243
	// 1024 beds: 0.0121
	// slope -0.50, passed: true
}
