package sim

import (
	"context"
	"encoding/binary"
	"errors"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/simtest"
)

// eachPath collects one value from each path.
func eachPath[T any](t *testing.T, w scenarios.Ward, s PathSettings, f func(Path) T) (values []T) {
	t.Helper()
	values = make([]T, 0, s.Replications)
	if err := Paths(t.Context(), w, s, func(p Path) { values = append(values, f(p)) }); err != nil {
		t.Fatal(err)
	}
	if len(values) != s.Replications {
		t.Fatalf("%d paths, want %d", len(values), s.Replications)
	}
	return values
}

func expectPathLaw(t *testing.T, w scenarios.Ward, s PathSettings, f func(Path) int, cdf func(float64) float64) {
	t.Helper()
	values := eachPath(t, w, s, f)
	simtest.ExpectLaw(t, len(values), func() (v int) { v, values = values[0], values[1:]; return v }, cdf)
}

func TestPathsBalanceAndDoNotDependOnWorkers(t *testing.T) {
	t.Parallel()
	beds := smallWard().Beds
	for _, mode := range Modes() {
		s := PathSettings{Mode: mode, Start: 9, Horizon: 700, Replications: 200, Workers: 1}
		show := func(p Path) string {
			for day := range s.Horizon {
				if p.Counts[0] != s.Start || p.Counts[day+1] != p.Counts[day]+p.Arrivals[day]-p.Discharges[day] ||
					p.Discharges[day] > min(p.Counts[day], beds) {
					t.Fatalf("%s: day %d of %v", mode, day, p)
				}
			}
			var text []byte
			for _, n := range slices.Concat(p.Counts, p.Arrivals, p.Discharges) {
				text = binary.AppendVarint(text, int64(n))
			}
			return string(text)
		}
		want := eachPath(t, smallWard(), s, show)
		s.Workers, s.Replications = 3, 150
		if !slices.Equal(eachPath(t, smallWard(), s, show), want[:s.Replications]) {
			t.Errorf("%s: fewer paths with more workers are not the same paths", mode)
		}
		if slices.Sort(want); len(slices.Compact(want)) != 200 {
			t.Errorf("%s: a path is repeated", mode)
		}
	}
}

func TestAFullWardDischargesBinomially(t *testing.T) {
	t.Parallel()
	for _, beds := range []int{7, 1500} {
		w := scenarios.Ward{Beds: beds, ArrivalsPerDay: float64(beds), MeanLOSDays: 4} // overloaded
		for _, mode := range Modes() {
			s := PathSettings{Mode: mode, Start: 5 * beds, Horizon: 4, Replications: 20_000}
			if mode == Events {
				s.Replications = min(20_000, 500_000/beds) // it draws every patient
			}
			expectPathLaw(t, w, s, discharged, distuv.Binomial{N: float64(4 * beds), P: 0.25}.CDF)
		}
	}
}

func TestPathsStartOnAMonday(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 100, ArrivalsPerDay: 1, MeanLOSDays: 2, WeekdayArrivals: []float64{1, 0, 0, 0, 0, 0, 0}}
	for _, mode := range Modes() {
		// By day 9, Monday's 7 arrivals have tossed 8 coins each and the next Monday's 1.
		s := PathSettings{Mode: mode, Horizon: 9, Replications: 50_000}
		expectPathLaw(t, w, s, func(p Path) int { return p.Counts[9] }, distuv.Poisson{Lambda: 7.0/256 + 7.0/2}.CDF)
	}
}

func TestThoseInBedsAtTheStartAreSomeWayIntoTheirStays(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 30, ArrivalsPerDay: 1}.WithLOSWeights([]float64{0, 0, 0, 0, 1})
	s := PathSettings{Start: 30, Horizon: 2, Replications: 50_000}
	expectPathLaw(t, w, s, discharged, distuv.Binomial{N: 30, P: 0.4}.CDF)
}

// The note claims that its revised system equals the original in distribution.
// This compares the joint law of three days, in a ward that fills and empties.
func TestModesAgreeInDistribution(t *testing.T) {
	t.Parallel()
	tally := func(mode Mode, stream uint64) map[[3]int]float64 {
		s := PathSettings{Mode: mode, Start: 7, Horizon: 6, Replications: 500_000, Stream: stream}
		seen := map[[3]int]float64{}
		for _, days := range eachPath(t, smallWard(), s, func(p Path) [3]int { return [3]int{p.Counts[2], p.Counts[3], p.Counts[6]} }) {
			seen[days]++
		}
		return seen
	}
	original := tally(Original, 0)
	for i, mode := range Modes()[1:] {
		other := tally(mode, uint64(1+i))
		statistic, bins, restOfGap, rest := 0.0, 1, 0.0, 1e6
		for days, a := range original {
			if b := other[days]; a+b >= 2*simtest.FewestExpected {
				statistic, bins = statistic+(a-b)*(a-b)/(a+b), bins+1
				restOfGap, rest = restOfGap-(a-b), rest-(a+b)
			}
		}
		simtest.ExpectChiSquare(t, statistic+restOfGap*restOfGap/rest, bins)
	}
}

func TestPathsRefusals(t *testing.T) {
	t.Parallel()
	weighted := smallWard().WithLOSWeights([]float64{1, 1})
	for want, s := range map[string]PathSettings{
		"-1 patients":       {Start: -1, Horizon: 1, Replications: 1},
		"horizon is 0":      {Replications: 1},
		"1 to 1000000":      {Horizon: maxHorizon + 1, Replications: 1},
		"0 replications":    {Horizon: 1},
		"-1 workers":        {Horizon: 1, Replications: 1, Workers: -1},
		"use mode original": {Mode: Counts, Horizon: 1, Replications: 1},
	} {
		if err := Paths(t.Context(), weighted, s, func(Path) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", s, err, want)
		}
	}
}

func TestPathsRefuseAGeneralWard(t *testing.T) {
	t.Parallel()
	err := Paths(t.Context(), everyKey(), PathSettings{Horizon: 1, Replications: 1}, func(Path) {})
	if err == nil || !strings.Contains(err.Error(), "does not give its state") {
		t.Errorf("got %v", err)
	}
}

func TestCancellingStopsPaths(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := PathSettings{Horizon: 10, Replications: maxPaths, Progress: func(float64) { cancel() }}
	if err := Paths(ctx, smallWard(), s, func(Path) {}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func discharged(p Path) (total int) {
	for _, n := range p.Discharges {
		total += n
	}
	return total
}
