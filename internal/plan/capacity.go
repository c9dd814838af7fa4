package plan

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

// Sizing is the fewest beds that meet some targets.
type Sizing struct {
	Basis
	// Ward is the scenario as it was given.
	Ward    scenarios.Ward
	Targets []Target
	// Beds is the fewest beds whose measures, as worked out, meet every target.
	Beds int
	// AtLeast and AtMost are what can be vouched for: one bed under AtLeast clearly
	// misses, and AtMost clearly meets. Each is 0 if no such count was found.
	AtLeast, AtMost int
	// Counts has the outcomes of these counts and their neighbours, fewest beds first.
	Counts []Outcome
}

// Settled reports whether Beds is beyond doubt, at 95% for a simulation.
func (z Sizing) Settled() bool { return z.AtLeast == z.Beds && z.AtMost == z.Beds }

// At returns the outcome of one of the Counts, and whether there is one.
func (z Sizing) At(beds int) (Outcome, bool) {
	i := slices.IndexFunc(z.Counts, func(o Outcome) bool { return o.Ward.Beds == beds })
	if i < 0 {
		return Outcome{}, false
	}
	return z.Counts[i], true
}

// Beta is β in the square-root staffing rule, beds = load + β√load.
func Beta(w scenarios.Ward) float64 { return (float64(w.Beds) - w.Load()) / math.Sqrt(w.Load()) }

// QEDBeta is the note's form of it, √N(1 − ρ). The two agree in a large ward.
func QEDBeta(w scenarios.Ward) float64 { return math.Sqrt(float64(w.Beds)) * (1 - w.Utilization()) }

// errOutOfReach means that the method fails for the ward as a whole, not just for
// a count that is barely stable.
var errOutOfReach = errors.New("the ward is out of reach")

// Capacity finds the fewest beds with which the ward meets every target. The beds
// that the ward has play no part, so it may be overloaded.
func Capacity(ctx context.Context, w scenarios.Ward, targets []Target, s Settings) (Sizing, error) {
	if err := errors.Join(w.CheckValues(), checkTargets(targets)); err != nil {
		return Sizing{}, err
	}
	if w.FewestStableBeds() > scenarios.MaxBeds {
		return Sizing{}, fmt.Errorf("%.6g beds are in use on average, and the limit is %d; check the arrivals and the stay",
			w.Load(), scenarios.MaxBeds)
	}
	basis, err := s.resolve(w)
	if err != nil {
		return Sizing{}, err
	}
	z := Sizing{Basis: basis, Ward: w, Targets: targets}
	err = z.find(ctx, s)
	if errors.Is(err, errOutOfReach) && z.Method == Exact && s.Method != Exact {
		z.Method, z.Why = Simulation, whyTooLarge
		if err = z.find(ctx, s); errors.Is(err, errOutOfReach) {
			err = fmt.Errorf("%w of exact and of simulation alike, with %.8g beds in use on average; "+
				"check the arrivals and the stay, or name a method to see what stops it", errOutOfReach, w.Load())
		}
	}
	return z, err
}

// widestToSettle is the most beds of doubt that a second look might clear up: it
// narrows an interval by √pilotShortening.
const widestToSettle = 3

// find fills in the answer by the sizing's method. Short simulations settle most
// answers, so they are tried first. Each of the two looks puts a count on the wrong
// side of a target with a chance of at most 2.5%.
func (z *Sizing) find(ctx context.Context, s Settings) error {
	s.pilot = z.Method == Simulation && s.Days == 0
	t := newTrials(z.Ward, z.Method, s)
	err := z.look(ctx, t, t.start, int(math.Ceil(math.Sqrt(z.Ward.Load()))))
	if err != nil || !s.pilot || z.Settled() || (z.AtLeast > 0 && z.AtMost-z.AtLeast > widestToSettle) {
		return err
	}
	s.pilot = false
	return z.look(ctx, newTrials(z.Ward, z.Method, s), z.Beds, 1)
}

// look searches from the given count, with a first step of stride.
func (z *Sizing) look(ctx context.Context, t *trials, start, stride int) (err error) {
	floor := z.Ward.FewestStableBeds() - 1
	by := func(value func(Estimate) float64) func(int) (float64, error) {
		return func(beds int) (float64, error) {
			o, err := t.outcome(ctx, beds)
			return excess(o, z.Targets, value), err
		}
	}
	if z.Beds, err = (search{floor, stride, by(func(e Estimate) float64 { return e.Value })}).from(start); err != nil {
		return err
	}
	// These two try no new count unless noise blurs the answer.
	if z.AtLeast, err = (search{floor, 1, by(Estimate.low)}).from(z.Beds); err != nil {
		return err
	}
	if z.AtMost, err = (search{z.Beds - 1, 1, by(Estimate.high)}).from(z.Beds); err != nil {
		return err
	}
	return z.list(ctx, t)
}

// list fills in the Counts, and strikes out a bound that rests on no interval.
func (z *Sizing) list(ctx context.Context, t *trials) error {
	counts := map[int]Outcome{}
	for _, beds := range []int{z.AtLeast - 1, z.Beds - 1, z.Beds, z.Beds + 1, z.AtMost} {
		if beds < 1 || beds > scenarios.MaxBeds {
			continue
		}
		o, err := t.outcome(ctx, beds)
		if err != nil && !errors.Is(err, errOutOfReach) {
			return err
		}
		counts[beds] = o
	}
	if below, ok := counts[z.AtLeast-1]; ok && Judge(below, z.Targets...) != Misses {
		z.AtLeast = 0
	}
	if Judge(counts[z.AtMost], z.Targets...) != Meets {
		z.AtMost = 0
	}
	z.Counts = nil
	for _, beds := range slices.Sorted(maps.Keys(counts)) {
		z.Counts = append(z.Counts, counts[beds])
	}
	return nil
}

// excess is the logarithm of the largest ratio of a value to its target. Where an
// estimate has no interval, the estimate stands in for either end.
func excess(o Outcome, targets []Target, value func(Estimate) float64) float64 {
	if o.Status != Computed {
		return math.Inf(1)
	}
	ratio := 0.0
	for _, t := range targets {
		v := value(o.Estimates[t.Measure])
		if math.IsNaN(v) {
			v = o.Estimates[t.Measure].Value
		}
		ratio = max(ratio, v/t.Most)
	}
	return math.Log(ratio)
}
