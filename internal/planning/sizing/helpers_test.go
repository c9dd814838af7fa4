package sizing

import (
	"testing"

	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/scenarios"
)

// rounding allows for sums of a few dozen numbers of about 1.
const rounding = 1e-12

// smallWard has the presets' profiles, and is quick by either method.
func smallWard() scenarios.Ward {
	w := scenarios.Presets()[0]
	w.Name, w.Beds, w.ArrivalsPerDay, w.MeanLOSDays = "small", 8, 2, 3
	return w
}

// spelledOut writes a ward's geometric stays as los_weights, which must be simulated.
func spelledOut(w scenarios.Ward) scenarios.Ward {
	var weights []float64
	for weight := 1.0; weight > 1e-16; weight *= 1 - 1/w.MeanLOSDays {
		weights = append(weights, weight)
	}
	return w.WithLOSWeights(weights)
}

func variantsOf(t *testing.T, c whatif.Changes, wards ...scenarios.Ward) []whatif.Variant {
	t.Helper()
	variants, err := whatif.Variants(wards, c)
	if err != nil {
		t.Fatal(err)
	}
	return variants
}
