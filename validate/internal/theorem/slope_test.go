package theorem

import (
	"math"
	"testing"
)

const rounding = 1e-12

func TestToleranceIsTheLargestErrorOfTheSlope(t *testing.T) {
	points := []Point{{Beds: 16, MaxResidual: 0.4}, {Beds: 50, MaxResidual: 0.2}, {Beds: 1000, MaxResidual: 0.1}, {Beds: 4096, MaxResidual: 0.01}}
	steepest := 0.0
	for signs := range 1 << len(points) {
		for i, p := range points {
			sign := float64(signs>>i&1)*2 - 1
			points[i].Distance = math.Pow(float64(p.Beds), Rate) * math.Exp(sign*p.MaxResidual)
		}
		steepest = max(steepest, math.Abs(FitAll(points).Slope-Rate))
	}
	if tolerance := FitAll(points).Tolerance; math.Abs(tolerance-steepest) > rounding {
		t.Errorf("the tolerance is %v, but the slope is off by up to %v", tolerance, steepest)
	}
}

func TestFitRateLeavesOutRungsThatSayNothing(t *testing.T) {
	points := []Point{{16, 0.9, math.Inf(1)}, {64, 0.04, 0.2}, {256, 0.02, 0.1}, {1024, 0.01, 0.001}}
	if fit, ok := FitRate(points); !ok || fit.FromBeds != 64 || math.Abs(fit.Slope-Rate) > rounding {
		t.Errorf("got %+v, %v", fit, ok)
	}
	if fit, ok := FitRate(points[:2]); ok {
		t.Errorf("one useful rung gave %+v", fit)
	}
}
