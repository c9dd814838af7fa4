package stay

import (
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestLifeTable(t *testing.T) {
	var table lifeTable
	table.add(1, 1, true, 1)
	table.add(1, 1, false, 1)
	table.add(1, 2, true, 1)
	table.add(2, 3, true, 1)
	table.add(1, 4, false, 1)
	// At risk: 4, 3, 2 and 1, with one discharge at each of the first three trials.
	// The stay that outlasts them gets (3+2+1)/2 midnights after its fourth.
	want := []float64{0, 1.0 / 4, 3.0 / 4 / 3, 1.0 / 2 / 2, 0, 0, 0, 1.0 / 4}
	if got := table.law(); len(got) != len(want) || !floats.EqualApprox(got, want, 1e-15) {
		t.Errorf("the law is %v, want %v", got, want)
	}
	if got := table.geometricMean(1); got != 10.0/3 {
		t.Errorf("the geometric mean stay is %v, want 10/3", got)
	}
}
