package validate_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// A report is data, so a test can assert on the verdict and on the findings.
func ExampleWard() {
	ward, _ := scenarios.Preset("ward-66")
	report, err := validate.Ward(context.Background(), ward, validate.Settings{Days: 100_000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("passed:", report.Passed)
	for _, gap := range report.Gaps[2:] {
		fmt.Printf("%-12s is %.4f from the exact law\n", gap.Method, gap.FromExact.Law)
	}
	// Output:
	// passed: true
	// projection   is 0.0061 from the exact law
	// diffusion    is 0.0061 from the exact law
	// formula      is 0.0208 from the exact law
	// balanced     is 0.0019 from the exact law
	// second-order is 0.0004 from the exact law
}

// neverFull is somebody else's solver. It takes the census to be Poisson, which
// is right only if nobody ever waits.
func neverFull(_ context.Context, w scenarios.Ward) (scenarios.Law, error) {
	census := distuv.Poisson{Lambda: w.ArrivalsPerDay * w.MeanLOSDays}
	var law scenarios.Law
	for n := range 2*w.Beds + 50 {
		law.PMF = append(law.PMF, census.Prob(float64(n)))
	}
	return law, nil
}

// In a test, range over report.Failures() and give each to t.Error.
func ExampleCheckSolver() {
	report, err := validate.CheckSolver(context.Background(), validate.SolverFunc(neverFull), validate.SolverSettings{Tolerance: 1e-4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("passed:", report.Passed)
	for _, ward := range report.Wards {
		if ward.Passed {
			fmt.Println("right on", ward.Ward.Name)
		}
	}
	first := report.Failures()[0]
	fmt.Printf("%s is off by %.2f\n", first.Name, first.Value)
	// Output:
	// passed: false
	// right on never-full
	// ward-18: midnight law is off by 0.24
}
