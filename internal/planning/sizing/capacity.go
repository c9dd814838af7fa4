package sizing

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Sizing is the fewest beds that meet some targets.
type Sizing struct {
	Basis
	// Ward is the scenario as it was given.
	Ward    scenarios.Ward
	Targets []Target
	// Beds is the fewest beds whose measures, as worked out, meet every target.
	Beds int
	// Fractional is where, between Beds − 1 and Beds, the targets would just be met.
	Fractional float64
	// AtLeast and AtMost are what can be vouched for: one bed under AtLeast clearly
	// misses, and AtMost clearly meets. Each is 0 if no such count was found.
	AtLeast, AtMost int
	// Counts has the outcomes of these counts and their neighbours, fewest beds first.
	Counts []Outcome
	// Staged says that each count was simulated only until it was decided.
	Staged bool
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

const (
	// steeringPatients is the effort of the short runs that find the counts worth
	// judging: so little that most wards get the shortest run that is of use.
	steeringPatients = 100_000
	// steeringNear is how many beds away the last short run may be. A line through it
	// is then seldom out by more than one bed, which costs nothing, since the answer's
	// neighbours are shown anyway.
	steeringNear = 3
	// steeringShare is the part of the progress that the short runs get.
	steeringShare = 0.2
)

// Capacity finds the fewest beds with which the ward meets every target. The beds
// that the ward has play no part, so it may be overloaded.
func Capacity(ctx context.Context, w scenarios.Ward, targets []Target, s Settings) (Sizing, error) {
	if err := checkTargets(w, targets); err != nil {
		return Sizing{}, err
	}
	z := Sizing{Ward: w, Targets: targets}
	basis, err := s.byBestMethod([]scenarios.Ward{w}, func(method Method) error {
		if method == Exact {
			return z.judge(ctx, bedTrials(w, targets, design{method: Exact, settings: s}), start{beds: easyBeds(w)}, censusSD(w))
		}
		return z.simulate(ctx, s)
	})
	z.Basis = basis
	return z, err
}

// simulate finds the answer roughly by short runs, which decide nothing, and then
// judges the counts round it.
func (z *Sizing) simulate(ctx context.Context, s Settings) error {
	from, err := z.steer(ctx, s.Part(0, steeringShare))
	if err != nil {
		return err
	}
	// The count below sets the length that its neighbours share, unless it is so much
	// nearer to overload that they would pay dearly for it.
	const mostSlower = 2
	anchor := withBeds(z.Ward, from.beds)
	if below := withBeds(z.Ward, from.beds-1); sim.RelaxationDays(below) <= mostSlower*sim.RelaxationDays(anchor) {
		anchor = below
	}
	d, err := honestDesign(anchor, firstShare, s.Part(steeringShare, 1))
	if err != nil {
		return err
	}
	t := bedTrials(z.Ward, z.Targets, d)
	z.Staged = s.Days == 0
	t.staged = z.Staged
	return z.judge(ctx, t, from, 1)
}

func (z *Sizing) steer(ctx context.Context, s Settings) (start, error) {
	s.Patients = steeringPatients
	from, d, err := firstLook(ctx, z.Ward, z.Targets, Simulation, s)
	if err != nil {
		return start{}, err
	}
	rough := bedTrials(z.Ward, z.Targets, d).excess(ctx, bestGuess)
	from.beds, err = search{floor: z.Ward.FewestStableBeds() - 1, stride: censusSD(z.Ward), near: steeringNear, excess: rough}.forBeds(from)
	return from, err
}

// judge fills in the answer, searching from the start with a first step of stride.
// While the answer is in doubt, the counts that could settle it get more days.
func (z *Sizing) judge(ctx context.Context, t *trials, from start, stride int) (err error) {
	floor := z.Ward.FewestStableBeds() - 1
	fewest := func(floor int, read reading) (int, error) {
		return search{floor: floor, stride: stride, excess: t.excess(ctx, read)}.forBeds(from)
	}
	for {
		if z.Beds, err = fewest(floor, bestGuess); err != nil {
			return err
		}
		from, stride = start{beds: z.Beds}, 1
		next := []int{z.Beds, z.Beds - 1}
		if !slices.ContainsFunc(next, t.canGoOn) {
			// These two try no new count unless noise blurs the answer.
			if z.AtLeast, err = fewest(floor, lowEnd); err != nil {
				return err
			}
			if z.AtMost, err = fewest(z.Beds-1, highEnd); err != nil {
				return err
			}
			next = []int{z.AtLeast, z.AtMost - 1}
		}
		if next = slices.DeleteFunc(next, func(beds int) bool { return !t.canGoOn(beds) }); len(next) == 0 {
			return z.list(ctx, t)
		}
		shortest := slices.MinFunc(next, func(a, b int) int { return cmp.Compare(t.known[a].Days, t.known[b].Days) })
		if err := t.goOn(ctx, shortest); err != nil {
			return err
		}
	}
}

// list fills in the Counts, and strikes out a bound that rests on no interval.
func (z *Sizing) list(ctx context.Context, t *trials) error {
	counts := map[int]Outcome{}
	for _, beds := range []int{z.AtLeast - 1, z.Beds - 1, z.Beds, z.Beds + 1, z.AtMost} {
		if beds < 1 || beds > scenarios.MaxBeds {
			continue
		}
		o, err := t.at(ctx, beds)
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
	boundary, err := t.boundary(ctx, z.Beds)
	z.Fractional = boundary.Value
	return err
}
