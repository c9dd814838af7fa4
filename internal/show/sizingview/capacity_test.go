package sizingview

import (
	"math"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

func TestCapacitySaysWhatIsInDoubt(t *testing.T) {
	misses, meets := sizing.Estimate{Value: 0.2, HalfWidth: 0.01}, sizing.Estimate{Value: 0.05, HalfWidth: 0.01}
	justOver, justUnder := sizing.Estimate{Value: 0.101, HalfWidth: 0.01}, sizing.Estimate{Value: 0.099, HalfWidth: 0.01}
	for _, c := range []struct {
		below, answer   sizing.Estimate
		atLeast, atMost int
		want            string
	}{
		{misses, meets, 20, 20, ""},
		{justOver, meets, 19, 20, "Noise cannot separate 19 beds from 20: either may be the fewest, and 20 are enough."},
		{misses, justUnder, 20, 21, "Noise cannot separate 20 beds from 21"},
		{justOver, justUnder, 18, 22, "the counts from 18 to 22: any may be the fewest, and 22 are enough."},
		{justOver, meets, 0, 20, "20 beds from the counts below; 20 are enough."},
		{misses, justUnder, 20, 0, "no count was shown to be enough"},
		{misses, sizing.Estimate{HalfWidth: math.NaN()}, 20, 0, "does not show that the target is met"},
	} {
		z := sizing.Sizing{
			Basis: sizing.Basis{Method: sizing.Simulation}, Ward: scenarios.Presets()[0], Targets: []sizing.Target{{Measure: measure.PWait, Most: 0.1}},
			Beds: 20, AtLeast: c.atLeast, AtMost: c.atMost,
		}
		for i, e := range []sizing.Estimate{c.below, c.answer} {
			o := sizing.Outcome{Ward: z.Ward, Status: sizing.Computed, Days: 1, Estimates: sizing.Estimates{measure.PWait: e}}
			o.Ward.Beds = z.Beds - 1 + i
			z.Counts = append(z.Counts, o)
		}
		warned, said := strings.Join(CapacityWarnings(z), " "), strings.Join(Capacity(z).Conclusion, " ")
		if (warned == "") != (c.want == "") || !strings.Contains(warned, c.want) || !strings.Contains(said, c.want) {
			t.Errorf("want %q; warned %q and said %q", c.want, warned, said)
		}
	}
}
