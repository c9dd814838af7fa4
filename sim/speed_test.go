package sim

import (
	"fmt"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// BenchmarkRun is for profiling; tools/bench has the comparisons with peers.
// An operation is one measured day.
func BenchmarkRun(b *testing.B) {
	for _, w := range scenarios.AllPresets() {
		for _, mode := range Modes() {
			if w.Features()&^mode.Honours() != 0 {
				continue
			}
			b.Run(fmt.Sprintf("%s/%s", w.Name, mode), func(b *testing.B) {
				if _, err := Run(b.Context(), w, Settings{Mode: mode, Days: int64(b.N), Replications: 1, Workers: 1}); err != nil {
					b.Fatal(err)
				}
			})
		}
	}
}

// An operation of BenchmarkPaths is one path of ten days.
func BenchmarkPaths(b *testing.B) {
	for _, beds := range []int{256, 65_536, 4_000_000} {
		w, start, err := scenarios.QED{Beta: 1, MeanLOSDays: 5.3}.Rung(beds)
		if err != nil {
			b.Fatal(err)
		}
		for _, mode := range Modes() {
			b.Run(fmt.Sprintf("%s/%s", w.Name, mode), func(b *testing.B) {
				s := PathSettings{Mode: mode, Start: start, Horizon: 10, Replications: b.N, Workers: 1}
				if err := Paths(b.Context(), w, s, func(Path) {}); err != nil {
					b.Fatal(err)
				}
			})
		}
	}
}

// An operation of BenchmarkShortRun is one of the many runs of a search for beds.
func BenchmarkShortRun(b *testing.B) {
	for _, c := range referenceWards(b) {
		b.Run(c.Scenario.Name, func(b *testing.B) {
			s := Settings{Estimator: Controlled, OverallOnly: true, Days: int64(700 * RelaxationDays(c.Scenario)), Replications: 2, Workers: 1}
			for b.Loop() {
				mustRun(b, c.Scenario, s)
			}
		})
	}
}
