package figure

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/ward/measure"
)

func TestHourlyDrawsTheThreeMeasuresFromEachLaw(t *testing.T) {
	w := referenceWard(t, "ward-18")
	w.solutions[0].WaitThresholdHours = 2.5
	const hour = 9
	h := w.solutions[3].Hourly[hour]
	for i, want := range []struct {
		label string
		x, y  float64
	}{{"Mean queue (patients)", 9, h.Queue}, {"Mean wait (hours)", 9.5, h.WaitHours}, {"Chance of waiting over 2.5 h", 9.5, h.PWaitOver}} {
		p := w.hourly().Panels[i]
		if got, want := names(p.Series), []string{simulationName, "exact", exactLawNormalHours, "projection", "formula"}; !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
		if formula := p.Series[4]; p.Y.Label != want.label || formula.X[hour] != want.x || formula.Y[hour] != want.y {
			t.Errorf("got %s at (%v, %v), want %+v", p.Y.Label, formula.X[hour], formula.Y[hour], want)
		}
	}
}

func TestWhatDoesNotExistLeavesAGap(t *testing.T) {
	w := referenceWard(t, "ward-18")
	count := func(text string) int {
		_, svg := saved(t, w.hourlyFigure(measure.WaitHours), "wait.svg")
		return strings.Count(string(svg), text)
	}
	const band = "fill:#D4D4D4"
	whole := count(band)
	w.run.HalfWidth.Hourly[5].WaitHours = math.NaN()
	w.run.Estimate.Hourly[12].WaitHours = math.NaN()
	if got := count(band); got != whole+2 || count("NaN") > 0 {
		t.Errorf("two gaps made %d bands of %d, with %d NaNs", got, whole, count("NaN"))
	}
}
