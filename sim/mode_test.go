package sim

import (
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

func TestEventsDeclaresEachFeatureAndNoOther(t *testing.T) {
	t.Parallel()
	for f := scenarios.Features(1); f != 0; f <<= 1 {
		if exists, declared := f.String() != "", Events.Honours()&f != 0; exists != declared {
			t.Errorf("feature %#x (%v): exists %v, declared by events %v", uint32(f), f, exists, declared)
		}
	}
}
