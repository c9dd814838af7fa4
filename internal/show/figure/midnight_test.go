package figure

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/scenarios"
)

// rounding bounds the error of a few additions of probabilities.
const rounding = 1e-12

func names(series []canvas.Series) (all []string) {
	for _, s := range series {
		all = append(all, s.Name)
	}
	return all
}

func TestMidnightDrawsEachLawOnceWithItsErrorBelow(t *testing.T) {
	w := referenceWard(t, "ward-66")
	p := w.midnight().Panels[0]
	if got, want := names(p.Series), []string{simulationName, "exact", "projection", "formula"}; !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
	exact, formula := w.solutions[0].Midnight, w.solutions[3].Midnight
	for i, x := range p.Series[3].X {
		n := int(x)
		if p.Series[3].Y[i] != formula.At(n) || math.Abs(p.Below.Series[3].Y[i]-(formula.At(n)-exact.At(n))) > rounding {
			t.Errorf("at %d the formula is drawn at %v with error %v", n, p.Series[3].Y[i], p.Below.Series[3].Y[i])
		}
		if band := p.Below.Series[0]; math.Abs(band.High[i]-w.run.HalfWidth.Midnight.At(n)) > rounding {
			t.Errorf("at %d the band reaches %v", n, band.High[i])
		}
	}
	if p.Marks[0].At != 66 {
		t.Errorf("the rule is at %v", p.Marks[0].At)
	}
}

func TestOddLawsKeepTheirMassInFewPoints(t *testing.T) {
	for name, c := range map[string]struct {
		ward Ward
		mark string
	}{
		"one count":  {wardWithLaw(1, scenarios.Law{PMF: []float64{1}}), ">N = 1<"},
		"long tail":  {wardWithLaw(300, geometricLaw(290, 0.9999)), ">N = 300<"},
		"never full": {wardWithLaw(100_000, geometricLaw(0, 0.5)), ">N = 100000 →<"},
	} {
		s, width := c.ward.midnight().Panels[0].Series[0], float64(c.ward.bins().width)
		if mass := width * floats.Sum(s.Y); len(s.Y) > mostBins || mass < 1-2*tailLeftOut || mass > 1+rounding {
			t.Errorf("%s: %d points show mass %v", name, len(s.Y), mass)
		}
		if _, svg := saved(t, c.ward.overview(), name+".svg"); !strings.Contains(string(svg), c.mark) {
			t.Errorf("%s: no %s", name, c.mark)
		}
	}
}
