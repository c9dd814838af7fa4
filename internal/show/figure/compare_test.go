package figure

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

func TestCompareDrawsEachWardThatHasMeasures(t *testing.T) {
	variants, err := whatif.Variants(scenarios.Presets()[:1], whatif.Changes{AddBeds: []int{-2, 2}})
	if err != nil {
		t.Fatal(err)
	}
	c, err := sizing.Compare(t.Context(), variants, sizing.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	f := Compare(c)
	if !strings.Contains(f.Note, "2 beds fewer is overloaded") {
		t.Errorf("note %q", f.Note)
	}
	for _, p := range f.Panels[3:] {
		if got := names(p.Series); !slices.Equal(got, []string{"ward-18", "2 more beds"}) {
			t.Fatalf("%s has %q", p.Y.Label, got)
		}
	}
	overall, hourly := f.Panels[1].Bars[2], f.Panels[4].Series[1]
	if row := c.Rows[2]; overall.Label != row.Label || overall.Value != row.Estimates[measure.WaitHours].Value || hourly.Y[9] != row.Hourly[9].WaitHours {
		t.Errorf("the mean wait is drawn as %v, and by the hour as %v", overall, hourly.Y)
	}
	if bar := f.Panels[0].Bars[1]; bar.Absent != "overloaded" || !math.IsNaN(bar.Value) {
		t.Errorf("the overloaded ward is drawn as %v", bar)
	}
}
