package daily

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/simtest"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

func newTestSampler(weights []float64) *timeSampler {
	shares := scenarios.Ward{ArrivalProfile: weights}.ArrivalShares()
	return &timeSampler{profile: newProfile(shares), period: scenarios.DaysPerWeek, source: variate.Key{}.Open(forArrivalTimes)}
}

// gappyProfile has empty hours at both ends and within, and two that are all but empty.
func gappyProfile() []float64 {
	weights := make([]float64, hoursPerDay)
	weights[1], weights[2], weights[7], weights[8], weights[15], weights[22] = 1e-320, 3, 1e-3, 1, 1e-18, 2
	return weights
}

func TestTimesFollowTheProfile(t *testing.T) {
	const binsPerHour = 10
	for name, weights := range map[string][]float64{"preset": scenarios.Presets()[0].DischargeProfile, "gaps": gappyProfile()} {
		var binWeights []float64
		for _, w := range weights {
			binWeights = append(binWeights, slices.Repeat([]float64{w}, binsPerHour)...)
		}
		for _, perDay := range [][]int{{1, 0, 0, 3, 2}, {0, 90, 200}} {
			t.Run(fmt.Sprint(name, perDay), func(t *testing.T) {
				c := newTestSampler(weights)
				var times []float64
				simtest.ExpectLaw(t, 1_000_000, func() int {
					if len(times) == 0 {
						times = c.draw(perDay, 0).times
					}
					bin := int(math.Mod(times[0], hoursPerDay) * binsPerHour)
					times = times[1:]
					return bin
				}, simtest.WeightsCDF(0, binWeights))
			})
		}
	}
}

// Evenly spaced times would follow the profile too.
func TestADaysTimesAreIndependent(t *testing.T) {
	const perDay = 20
	c := newTestSampler(nil)
	simtest.ExpectLaw(t, 200_000, func() int {
		beforeSix, _ := slices.BinarySearch(c.draw([]int{perDay}, 0).times, 6)
		return beforeSix
	}, distuv.Binomial{N: perDay, P: 0.25}.CDF)
}

func TestEventsKeepToTheirDaysAndSlots(t *testing.T) {
	const firstPhase = 5
	perDay, weights := []int{0, 4, 0, 0, 300, 1, 2, 0, 9, 0}, gappyProfile()
	c := newTestSampler(weights)
	e := c.draw(perDay, firstPhase)
	seen := make([]int, len(perDay))
	for i, time := range e.times {
		seen[int(time/hoursPerDay)]++
		if want := (firstPhase*hoursPerDay + int(time)) % (7 * hoursPerDay); int(e.slots[i]) != want || weights[want%hoursPerDay] == 0 {
			t.Errorf("time %v is in slot %d, want %d and a weight", time, e.slots[i], want)
		}
	}
	if !slices.IsSorted(e.times) || !slices.Equal(seen, perDay) {
		t.Errorf("the days have %v events, want %v in order", seen, perDay)
	}
	dayByDay := events{slices.Clone(e.times), slices.Clone(e.slots)}
	clear(e.times)
	clear(e.slots)
	if c.placeAllAtOnce(perDay); !slices.Equal(e.times, dayByDay.times) || !slices.Equal(e.slots, dayByDay.slots) {
		t.Error("the two ways of placing events differ")
	}
}

func TestProfileEnds(t *testing.T) {
	p := newTestSampler(gappyProfile()).profile
	for quantile, want := range map[float64]uint8{0: 2, profileCells: 22} {
		if time, hour := p.at(quantile); hour != want || !(math.Abs(time-float64(want)-quantile/profileCells) < 1e-12) {
			t.Errorf("quantile %v is at %v in hour %d, want an end of hour %d", quantile, time, hour, want)
		}
	}
}
