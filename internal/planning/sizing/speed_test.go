package sizing

import (
	"testing"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// BenchmarkCapacity is for profiling the search, on a ward for each mode.
func BenchmarkCapacity(b *testing.B) {
	large := scenarios.Presets()[2]
	large.ArrivalsPerDay = 48
	acute, _ := scenarios.Preset("acute-unit")
	for _, w := range []scenarios.Ward{spelledOut(large), acute} {
		b.Run(w.Name, func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				if _, err := Capacity(b.Context(), w, []Target{{measure.PWaitOver, 0.05}}, Settings{Seed: seed, Workers: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
