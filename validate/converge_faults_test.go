package validate

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/theorem"
)

// ladderFault is an error of adjustable size in the limit, the simulator or a solver.
type ladderFault struct {
	name  string
	plant func(size float64, s *ConvergeSettings, engines *theorem.Engines)
	// gross is a size that each of checks catches in a short run.
	gross  float64
	checks []string
}

func ladderFaults() []ladderFault {
	drift := []string{"exact step mean", "step mean", "rate of the daily laws", "rate of the maximum", "exact daily laws", "exact maximum", "step normal shape", "rate of the corrected laws"}
	variance := []string{"exact step variance", "step variance", "rate of the daily laws", "rate of the maximum", "exact daily laws", "sum of steps", "rate of the corrected laws"}
	return []ladderFault{
		{"limit's drift too strong", wrongDrift(1), 0.8, drift},
		{"limit's drift too weak", wrongDrift(-1), 0.8, drift},
		{"limit's variance too high", wrongVariance(1), 0.5, variance},
		{"limit's variance too low", wrongVariance(-1), 0.5, variance},
		{"simulated arrivals too many", tooManyArrivals, 0.05, []string{"arrival noise mean", "simulated daily laws", "simulated maximum", "fluid limit"}},
		{"simulated stays too long", staysTooLong, 0.05, []string{"discharge noise mean"}},
		{"arrival variance too high", noisy(widerArrivals), 0.2, []string{"arrival noise variance"}},
		{"discharge variance too high", noisy(widerDischarges), 0.2, []string{"discharge noise variance"}},
		{"discharges correlated with arrivals", noisy(tiedNoises), 0.2, []string{"noise covariance"}},
		{"each day correlated with the last", noisy(tiedDays), 0.3, []string{"step correlation", "step given the past", "sum of steps", "simulated maximum"}},
		{"variance higher after a large step", noisy(clustered), 0.8, []string{"step given the past"}},
		{"skewness added to the noises", noisy(skewed), 1, []string{"step normal shape"}},
		{"arrivals too many in an approximation", wrongSteadyState, 0.002, []string{"stationary diffusion", "stationary projection", "stationary second-order"}},
		{"steady state of a limit whose variance is too high", wrongSteadyLimit, 0.05, []string{"interchange of limits"}},
		{"second-order mixed with the diffusion", firstOrderShare, 1, []string{"stationary second-order"}},
	}
}

func wrongDrift(sign float64) func(float64, *ConvergeSettings, *theorem.Engines) {
	return func(size float64, s *ConvergeSettings, _ *theorem.Engines) {
		s.LimitDrift = new(-1 / defaultMeanLOSDays * (1 + sign*size))
	}
}

func wrongVariance(sign float64) func(float64, *ConvergeSettings, *theorem.Engines) {
	return func(size float64, s *ConvergeSettings, _ *theorem.Engines) {
		const mu = 1 / defaultMeanLOSDays
		s.LimitVariance = new(mu * (2 - mu) * (1 + sign*size))
	}
}

func wrongSteadyLimit(size float64, s *ConvergeSettings, engines *theorem.Engines) {
	s.Stationary = true
	wrongVariance(1)(size, s, engines)
}

func tooManyArrivals(size float64, _ *ConvergeSettings, engines *theorem.Engines) {
	engines.Paths = func(ctx context.Context, w scenarios.Ward, s sim.PathSettings, visit func(sim.Path)) error {
		w.ArrivalsPerDay *= 1 + size
		return sim.Paths(ctx, w, s, visit)
	}
}

func staysTooLong(size float64, _ *ConvergeSettings, engines *theorem.Engines) {
	engines.Paths = func(ctx context.Context, w scenarios.Ward, s sim.PathSettings, visit func(sim.Path)) error {
		w.MeanLOSDays *= 1 + size
		return sim.Paths(ctx, w, s, visit)
	}
}

func wrongSteadyState(size float64, s *ConvergeSettings, engines *theorem.Engines) {
	s.Stationary = true
	solve := engines.Solve
	engines.Solve = func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
		if s.Method != analytic.Exact {
			w.ArrivalsPerDay *= 1 + size
		}
		return solve(ctx, w, s)
	}
}

// firstOrderShare leaves second-order with that share of the diffusion's error.
func firstOrderShare(size float64, s *ConvergeSettings, engines *theorem.Engines) {
	s.Stationary = true
	solve := engines.Solve
	engines.Solve = func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
		second, err := solve(ctx, w, s)
		if s.Method != analytic.SecondOrder || err != nil {
			return second, err
		}
		s.Method = analytic.Diffusion
		first, err := solve(ctx, w, s)
		a, b := first.Midnight.Law, second.Midnight.Law
		mixed := scenarios.Law{First: min(a.First, b.First)}
		for n := mixed.First; n <= max(a.Last(), b.Last()); n++ {
			mixed.PMF = append(mixed.PMF, size*a.At(n)+(1-size)*b.At(n))
		}
		second.Midnight = mixed.Midnight(w.Beds)
		return second, err
	}
}

// unitNoises are a day's arrival and discharge noises, in their standard deviations.
type unitNoises struct{ arrivals, discharges float64 }

// noiseFault spoils a day's independent normal noises. It may look at the last day's.
type noiseFault func(size float64, now, last unitNoises) unitNoises

func widerArrivals(size float64, now, _ unitNoises) unitNoises {
	return unitNoises{now.arrivals * math.Sqrt(1+size), now.discharges}
}

func widerDischarges(size float64, now, _ unitNoises) unitNoises {
	return unitNoises{now.arrivals, now.discharges * math.Sqrt(1+size)}
}

// blend has variance 1 and the given correlation with old.
func blend(correlation, fresh, old float64) float64 {
	return correlation*old + math.Sqrt(1-correlation*correlation)*fresh
}

func tiedNoises(size float64, now, _ unitNoises) unitNoises {
	return unitNoises{now.arrivals, blend(size, now.discharges, now.arrivals)}
}

func tiedDays(size float64, now, last unitNoises) unitNoises {
	return unitNoises{blend(size, now.arrivals, last.arrivals), blend(size, now.discharges, last.discharges)}
}

// clustered leaves the steps uncorrelated, though not independent.
func clustered(size float64, now, last unitNoises) unitNoises {
	const medianSize = 0.6745 * math.Sqrt2 // of the difference of two unit normals
	scale := math.Sqrt(1 + math.Copysign(size, math.Abs(last.arrivals-last.discharges)-medianSize))
	return unitNoises{now.arrivals * scale, now.discharges * scale}
}

// skewed keeps the means and variances, and adds a skewness of about size.
func skewed(size float64, now, _ unitNoises) unitNoises {
	skew := func(z, size float64) float64 { return (z + size/6*(z*z-1)) / math.Sqrt(1+size*size/18) }
	return unitNoises{skew(now.arrivals, size), skew(now.discharges, -size)}
}

// noisy simulates wards of thousands of beds with normal noises, spoilt by a fault.
func noisy(fault noiseFault) func(float64, *ConvergeSettings, *theorem.Engines) {
	const smallestNormalWard = 4096 // smaller ones are left to the real simulator
	return func(size float64, _ *ConvergeSettings, engines *theorem.Engines) {
		engines.Paths = func(ctx context.Context, w scenarios.Ward, s sim.PathSettings, visit func(sim.Path)) error {
			if w.Beds < smallestNormalWard {
				return sim.Paths(ctx, w, s, visit)
			}
			random, mu := rand.New(rand.NewPCG(s.Seed, s.Stream)), 1/w.MeanLOSDays
			draw := func() unitNoises { return unitNoises{random.NormFloat64(), random.NormFloat64()} }
			p := sim.Path{Counts: make([]int, s.Horizon+1), Arrivals: make([]int, s.Horizon), Discharges: make([]int, s.Horizon)}
			p.Counts[0] = s.Start
			for range s.Replications {
				noise := draw()
				for day := range s.Horizon {
					noise = fault(size, draw(), noise)
					leaving := mu * float64(min(p.Counts[day], w.Beds))
					p.Arrivals[day] = int(math.Round(w.ArrivalsPerDay + noise.arrivals*math.Sqrt(w.ArrivalsPerDay)))
					p.Discharges[day] = int(math.Round(leaving + noise.discharges*math.Sqrt(leaving*(1-mu))))
					p.Counts[day+1] = p.Counts[day] + p.Arrivals[day] - p.Discharges[day]
				}
				visit(p)
			}
			return nil
		}
	}
}

// shuffledPaths deals out each day afresh among the replications. A day keeps its
// count, arrivals and discharges together, so every daily law stays as it was.
func shuffledPaths(ctx context.Context, w scenarios.Ward, s sim.PathSettings, visit func(sim.Path)) error {
	var paths []sim.Path
	err := sim.Paths(ctx, w, s, func(p sim.Path) {
		paths = append(paths, sim.Path{Counts: slices.Clone(p.Counts), Arrivals: slices.Clone(p.Arrivals), Discharges: slices.Clone(p.Discharges)})
	})
	random := rand.New(rand.NewPCG(s.Seed, s.Stream))
	for day := range s.Horizon + 1 {
		random.Shuffle(len(paths), func(i, j int) {
			a, b := paths[i], paths[j]
			a.Counts[day], b.Counts[day] = b.Counts[day], a.Counts[day]
			if day < s.Horizon {
				a.Arrivals[day], b.Arrivals[day] = b.Arrivals[day], a.Arrivals[day]
				a.Discharges[day], b.Discharges[day] = b.Discharges[day], a.Discharges[day]
			}
		})
	}
	for _, p := range paths {
		visit(p)
	}
	return err
}

func TestShuffledDaysFailOnlyTheJointChecks(t *testing.T) {
	t.Parallel()
	engines := cachingEngines()
	engines.Paths = shuffledPaths
	s := ConvergeSettings{Beds: []int{64, 256, 1024}, Replications: 5000}
	shuffled := convergeWith(t, s, engines)
	joint := []string{"step variance", "step normal shape", "step correlation", "step given the past", "sum of steps", "simulated maximum"}
	if failed := failedOnLadder(shuffled); !slices.Equal(failed, joint) || shuffled.Passed {
		t.Errorf("failed %q, want %q", failed, joint)
	}
	if intact := convergeWith(t, s, cachingEngines()); !slices.Equal(shuffled.Rows, intact.Rows) {
		t.Error("shuffling changed a daily law")
	}
}

func TestEachLadderCheckCanFail(t *testing.T) {
	t.Parallel()
	short := ConvergeSettings{Beds: []int{256, 1024, 16384}, Replications: 5000}
	product, shown := cachingEngines(), map[string]bool{}
	for _, fault := range ladderFaults() {
		for _, size := range []float64{0, fault.gross} {
			s, engines := short, product
			fault.plant(size, &s, &engines)
			failed := failedOnLadder(convergeWith(t, s, engines))
			if size == 0 && failed != nil {
				t.Errorf("%s, of size 0: failed %q", fault.name, failed)
			}
			for _, check := range fault.checks {
				if size > 0 && !slices.Contains(failed, check) {
					t.Errorf("%s: %q passed; only these failed: %s", fault.name, check, strings.Join(failed, ", "))
				}
				shown[check] = true
			}
		}
	}
	short.Stationary = true
	for _, check := range convergeWith(t, short, product).Checks {
		if !shown[check.Name] {
			t.Errorf("no fault is planted for %q", check.Name)
		}
	}
}
