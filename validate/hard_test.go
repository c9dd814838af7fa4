package validate

import (
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// A key that no hard ward has would go unchecked in the default run.
func TestTheHardWardsHaveEveryFeature(t *testing.T) {
	t.Parallel()
	var all scenarios.Features
	for _, w := range hardWards() {
		if err := w.Check(); err != nil {
			t.Errorf("%s: %v", w.Name, err)
		}
		all |= w.Features()
	}
	if lacking := (^all).String(); lacking != "" {
		t.Errorf("no hard ward has %s", lacking)
	}
}
