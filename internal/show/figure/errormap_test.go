package figure

import (
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

func TestErrorMapHasAPanelForEachApproximationAndStay(t *testing.T) {
	f := errorMap(gridOfErrors(1, 5.3), Ward{Ward: scenarios.Ward{Beds: 66, ArrivalsPerDay: 11.37, MeanLOSDays: 5.3}})
	var titles, outlined []string
	for _, p := range f.Panels {
		titles = append(titles, p.Title)
		for _, tile := range p.Tiles {
			if tile.Outlined != "" {
				outlined = append(outlined, p.X.Ticks[tile.Column].Label+" "+p.Y.Ticks[tile.Row].Label)
			}
		}
	}
	want := []string{"projection, mean stay 1 day", "formula, mean stay 1 day", "projection, mean stay 5.3 days", "formula, mean stay 5.3 days"}
	if !slices.Equal(titles, want) {
		t.Errorf("got panels %q, want %q", titles, want)
	}
	if want := []string{"200 0.95", "200 0.95"}; !slices.Equal(outlined, want) {
		t.Errorf("outlined %q, want %q", outlined, want)
	}
	saved(t, f, "map.svg")
}

func TestErrorMapShowsTheWorstInEachPlace(t *testing.T) {
	cells := []errorCell{{"formula", 9, 0.9, 1, math.NaN(), 0}, {"formula", 9, 0.95, 1, math.NaN(), 0}}
	for i, distance := range []float64{0.01, 0.07, math.NaN(), 0.02} {
		cells = append(cells, errorCell{"formula", 9, 0.9 + float64(i)*1e-15, float64(i + 2), distance, 0})
	}
	panels := errorMap(cells).Panels
	if len(panels) != 1 || len(panels[0].Tiles) != 2 {
		t.Fatalf("got %+v, want one panel with two tiles", panels)
	}
	if worst, missing := panels[0].Tiles[0], panels[0].Tiles[1]; worst.Label != "0.070" || missing.Shade.Name != "not computed" {
		t.Errorf("got tiles %+v and %+v, want 0.070 and one not computed", worst, missing)
	}
}

// A ward that is seldom full has a small distance, whatever its tail.
func TestATileIsShadedByItsWorstError(t *testing.T) {
	for label, c := range map[string]struct {
		cell errorCell
		rank int
	}{
		"−83%": {errorCell{Distance: 0.002, Relative: -5.0 / 6}, 4}, "0.020": {errorCell{Distance: 0.02, Relative: 0.01}, 2},
		"2%": {errorCell{Distance: 0.001, Relative: 0.02}, 0}, "<.001": {errorCell{Distance: 1e-5}, 0}, "×40": {errorCell{Relative: 39}, 4},
	} {
		if got := errorTile(c.cell); got.Label != label || got.Shade.Rank != c.rank {
			t.Errorf("%+v: got %q in shade %d, want %q in %d", c.cell, got.Label, got.Shade.Rank, label, c.rank)
		}
	}
}
