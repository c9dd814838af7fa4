package validate

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

func TestDefaultLadderSuitsTheSettings(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		settings ConvergeSettings
		want     []int
	}{
		{ConvergeSettings{}, []int{16, 64, 256, 1024, 4096, 16384, 65536}},
		{ConvergeSettings{Mode: sim.Events}, []int{16, 64, 256, 1024}},
		{ConvergeSettings{Mode: sim.Original}, []int{16, 64, 256, 1024, 4096}},
		{ConvergeSettings{Ladder: scenarios.QED{Beta: 4}}, []int{64, 256, 1024, 4096, 16384, 65536}},
		{ConvergeSettings{Ladder: scenarios.QED{Start: -10}}, []int{256, 1024, 4096, 16384, 65536}},
		{ConvergeSettings{Ladder: scenarios.QED{Beta: 20}, Mode: sim.CoinToss}, []int{1024, 4096, 16384, 65536}},
		{ConvergeSettings{Ladder: scenarios.QED{MeanLOSDays: 1000}}, []int{16, 64, 256, 1024, 4096, 16384, 65536, 262144}},
		{ConvergeSettings{Beds: []int{500, 18, 66, 18}}, []int{18, 66, 500}},
	} {
		given := slices.Clone(c.settings.Beds)
		got, err := c.settings.resolve()
		if err != nil || !slices.Equal(got.Beds, c.want) {
			t.Errorf("%+v: got %v, %v; want %v", c.settings, got.Beds, err, c.want)
		}
		if !slices.Equal(c.settings.Beds, given) {
			t.Errorf("the caller's beds became %v", c.settings.Beds)
		}
	}
}

func TestConvergeRefusesBadSettings(t *testing.T) {
	t.Parallel()
	tooMany := make([]int, maxRungs+1)
	for i := range tooMany {
		tooMany[i] = 16 + i
	}
	for want, s := range map[string]ConvergeSettings{
		"beta is -1":             {Ladder: scenarios.QED{Beta: -1}},
		"lost in rounding":       {Ladder: scenarios.QED{Beta: 1e-20}},
		"leave out the steady":   {Ladder: scenarios.QED{Beta: 1e-9}, Stationary: true},
		"beta is NaN":            {Ladder: scenarios.QED{Beta: math.NaN()}},
		"no arrivals for 16":     {Ladder: scenarios.QED{Beta: 4}, Beds: []int{16, 64}},
		"beta 5000 leaves":       {Ladder: scenarios.QED{Beta: 5000}},
		"mean_los_days is 0.5":   {Ladder: scenarios.QED{MeanLOSDays: 0.5}},
		"start -5 means":         {Ladder: scenarios.QED{Start: -5}, Beds: []int{16}},
		"start +Inf":             {Ladder: scenarios.QED{Start: math.Inf(1)}},
		"horizon is -1":          {Horizon: -1},
		"horizon is 1001":        {Horizon: maxHorizon + 1},
		"-1 replications":        {Replications: -1},
		"would take many hours":  {Replications: maxReplications, Horizon: maxHorizon},
		"a rung of 0 beds":       {Beds: []int{0, 16}},
		"a rung of 9000000 beds": {Beds: []int{9_000_000}},
		"33 rungs":               {Beds: tooMany},
		`no mode "exact"`:        {Mode: "exact"},
		"drift is NaN":           {LimitDrift: new(math.NaN())},
		"variance is 0":          {LimitVariance: new(0.0)},
	} {
		if _, err := Converge(t.Context(), s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
