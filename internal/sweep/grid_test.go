package sweep

import (
	"math"
	"testing"
)

func TestCellsAreEveryCombination(t *testing.T) {
	g := mustParse(t, "scenario: flat.yaml\nvary: {beds: [10, 20], utilization: [0.5, 0.9], mean_los_days: [2, 5]}")
	want := [][3]float64{{10, 2.5, 2}, {10, 1, 5}, {10, 4.5, 2}, {10, 1.8, 5}, {20, 5, 2}, {20, 2, 5}, {20, 9, 2}, {20, 3.6, 5}}
	if g.Size() != len(want) {
		t.Fatalf("%d cells, want %d", g.Size(), len(want))
	}
	const rounding = 1e-15
	for i, values := range want {
		w := g.cell(i + 1).Ward
		if float64(w.Beds) != values[0] || math.Abs(w.ArrivalsPerDay/values[1]-1) > rounding || w.MeanLOSDays != values[2] {
			t.Errorf("cell %d is %+v, want beds, arrivals and stay %v", i+1, w, values)
		}
	}
}

func TestArrivalsStayUnlessVaried(t *testing.T) {
	c := mustParse(t, "scenario: flat.yaml\nvary: {beds: 18}").cell(1)
	if c.Ward.ArrivalsPerDay != 3 || c.Utilization != 0.5 {
		t.Errorf("got %+v", c)
	}
}

func TestSeedDependsOnTheGridsSeedAndTheCellAlone(t *testing.T) {
	alone := mustParse(t, "scenario: flat.yaml\nvary: {beds: 20, utilization: 0.9}").cell(1)
	large := mustParse(t, "scenario: flat.yaml\nvary: {beds: [10, 20], utilization: [0.5, 0.9], mean_los_days: [3, 5]}\nmethods: counts")
	if among := large.cell(7); among.Seed != alone.Seed {
		t.Errorf("%v has seed %d, but %v has %d", among, among.Seed, alone, alone.Seed)
	}
	seen := map[uint64]bool{}
	for large.Seed = range 3 {
		for number := 1; number <= large.Size(); number++ {
			seen[large.cell(number).Seed] = true
		}
	}
	if len(seen) != 3*large.Size() {
		t.Errorf("only %d seeds among %d", len(seen), 3*large.Size())
	}
}
