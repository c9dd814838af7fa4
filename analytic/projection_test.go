package analytic

import (
	"math"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic/internal/diffusion"
	"github.com/wardsim/wardsim/scenarios"
)

func TestProjectionMatchesDiffusionWithinItsOwnEstimate(t *testing.T) {
	t.Parallel()
	for _, w := range []scenarios.Ward{
		ward(1, 1, 0.3), ward(1, 40, 0.99), ward(1, 1, 1e-9), ward(18, 1, 0.6), ward(500, 1, 0.8), ward(500, 1, 0.95),
		ward(2000, 1, 0.3), ward(2000, 1.05, 0.9), ward(2000, 5.3, 0.3), ward(2000, 5.3, 0.85), ward(2000, 40, 0.99),
		ward(66, 5.3, 0.999), ward(200, 400, 0.9), ward(1_000_000, 5.3, 0.999), ward(1_000_000, 5.3, 0.5),
	} {
		t.Run(w.Name, func(t *testing.T) {
			// A solution without a warning has an estimate within the promise.
			s := mustSolve(t, w, Settings{Method: Projection, Hourly: HourlyNone})
			near(t, "L¹ error", scenarios.L1(s.Midnight.Law, midnightBy(t, w, Diffusion).Law), 0, s.ErrorEstimate)
		})
	}
}

func TestRefineShowsFourthOrder(t *testing.T) {
	t.Parallel()
	steps := must(Refine(t.Context(), scenarios.Presets()[2]))
	if len(steps) != 5 || !math.IsNaN(steps[0].Change) || !math.IsNaN(steps[1].Order) {
		t.Fatalf("got %+v", steps)
	}
	for i, s := range steps[1:] {
		if before := steps[i]; s.Width != before.Width/2 || s.Elements != 2*before.Elements || !(s.Error < before.Error/8) {
			t.Errorf("%+v does not improve on %+v by at least third order", s, before)
		}
	}
	last := steps[len(steps)-1]
	near(t, "the order, to the nearest whole number,", math.Round(last.Order), 4, 0)
	// Bells have |Lf| ≤ 1, so the residual is at most the density's L¹ error.
	near(t, "adjoint residual", last.AdjointResidual, 0, last.Change)
	if !(steps[0].AdjointResidual > last.Change) {
		t.Errorf("the adjoint residual, %g, does not notice the coarsest mesh", steps[0].AdjointResidual)
	}
}

func TestAPoorProjectionSaysSo(t *testing.T) {
	t.Parallel()
	coarse := must(diffusion.HalveMeshes(t.Context(), scenarios.Presets()[0], 1))[1]
	if got := accuracyWarnings(Projection, coarse.ErrorEstimate(), densityErrorBound); len(got) != 1 || !strings.Contains(got[0], "projection is poor") {
		t.Errorf("a mesh of width ½ gives the warnings %q", got)
	}
	if accuracyWarnings(Projection, math.NaN(), densityErrorBound) == nil {
		t.Error("an estimate of NaN gives no warning")
	}
}
