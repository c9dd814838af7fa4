package canvas

import (
	"flag"
	"math"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"pgregory.net/rapid"

	"github.com/wardsim/wardsim/internal/base/lists"
)

func labels(ticks []plot.Tick) (all []string) {
	for _, t := range ticks {
		if !t.IsMinor() {
			all = append(all, t.Label)
		}
	}
	return all
}

func TestTicksAreRoundNumbers(t *testing.T) {
	for _, c := range []struct {
		axis   Axis
		values []float64
		want   []string
	}{
		{Axis{Zero: true}, []float64{0.25, 0.31}, []string{"0", "0.1", "0.2", "0.3"}},
		{Axis{}, []float64{-2e-6, math.NaN(), 2e-6}, []string{"−2e−6", "−1e−6", "0", "1e−6", "2e−6"}},
		{Axis{Zero: true}, []float64{-0.0048, 0.0046}, []string{"−0.004", "−0.002", "0", "0.002", "0.004"}},
		{Axis{}, []float64{0.3, 0.3 + 1e-7}, []string{"0.298", "0.3", "0.302"}},
		{Axis{Chance: true}, []float64{0.992, 0.996}, []string{"0.985", "0.99", "0.995", "1"}},
		{Axis{Whole: true}, []float64{0, 2}, []string{"0", "1", "2"}},
		{Axis{Zero: true}, []float64{1e-40, 3e-200}, []string{"0", "0.2", "0.4", "0.6", "0.8", "1"}},
		{Axis{Log: true}, []float64{0, 0.001, 0.1}, []string{"0.001", "0.01", "0.1"}},
		{Axis{Log: true}, []float64{0.03}, []string{"0.01", "0.02", "0.05"}},
	} {
		if got := labels(c.axis.fitted(c.values).ticks(5)); !slices.Equal(got, c.want) {
			t.Errorf("%+v over %v: got %q, want %q", c.axis, c.values, got, c.want)
		}
	}
}

func TestCrowdedLabelsAreThinned(t *testing.T) {
	var axis plot.Axis
	seven := lists.Make(7, func(i int) Tick { return Tick{Value: float64(i + 1), Label: strconv.Itoa(i + 1)} })
	axis.Scale = plot.LinearScale{}
	Axis{Min: 0.5, Max: 7.5, Ticks: seven}.apply(&axis, 5, crowdedAlong(70, func(string) vg.Length { return 25 }))
	if got, want := labels(axis.Tick.Marker.Ticks(axis.Min, axis.Max)), []string{"1", "4", "7"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAFittedAxisHoldsItsValuesAndHasDistinctTicks(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.OneOf(rapid.Float64Range(-1e12, 1e12), rapid.SampledFrom([]float64{math.NaN(), math.MaxFloat64, math.Inf(-1)})), 0, 4).Draw(t, "values")
		a := Axis{Zero: rapid.Bool().Draw(t, "zero")}.fitted(values)
		for _, v := range values {
			if a.shows(v) && (v < a.Min || v > a.Max) {
				t.Fatalf("%v is outside %v to %v", v, a.Min, a.Max)
			}
		}
		if got := labels(a.ticks(4)); len(got) < 2 || len(slices.Compact(slices.Clone(got))) < len(got) {
			t.Fatalf("%v to %v has ticks %q", a.Min, a.Max, got)
		}
	})
}
