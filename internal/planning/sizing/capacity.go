package sizing

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Sizing is the fewest beds that meet some targets.
type Sizing struct {
	Basis
	// Ward is the scenario as it was given.
	Ward    scenarios.Ward
	Targets Targets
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

// At is the outcome of one of the Counts. For any other it has no Status.
func (z Sizing) At(beds int) Outcome {
	o, _ := lists.Find(z.Counts, func(o Outcome) bool { return o.Ward.Beds == beds })
	return o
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
	basis, err := s.byBestMethod([]scenarios.Ward{w}, func(s Settings) error {
		if s.Method == Exact {
			return z.judge(bedTrials(ctx, w, targets, design{Settings: s}), bedSearch(w))
		}
		return z.simulate(ctx, s)
	})
	z.Basis = basis
	return z, err
}

// mostSearched bounds both the beds in use and the arrivals a day, far above any hospital's.
// A run lasts hundreds of stays and hundreds of days, and a search makes a dozen runs.
const mostSearched = 20_000

// CheckSearchSize refuses a search by simulation that would take too long, unless the settings fix its days.
func (s Settings) CheckSearchSize(w scenarios.Ward) error {
	if s.Days == 0 && max(w.Load(), w.TotalArrivalsPerDay()) > mostSearched {
		return fmt.Errorf("%.0f patients a day fill %.0f beds, and past %d of either a search by simulation takes minutes or hours; "+
			"check the arrivals and the stay, or use capacity with --days to set the length of its runs", w.TotalArrivalsPerDay(), w.Load(), mostSearched)
	}
	return nil
}

// simulate finds the answer roughly by short runs, which decide nothing, and then
// judges the counts round it.
func (z *Sizing) simulate(ctx context.Context, s Settings) error {
	s.Patients = steeringPatients
	from, d, err := firstLook(ctx, z.Ward, z.Targets, s.Part(0, steeringShare))
	if err != nil {
		return err
	}
	if err := s.CheckSearchSize(z.Ward); err != nil {
		return err
	}
	rough := bedTrials(ctx, z.Ward, z.Targets, d)
	from.near = steeringNear
	from.start = rough.fewest(from, bestGuess)
	if rough.err != nil {
		return rough.err
	}
	// The count below sets the length that its neighbours share, unless it is so much
	// nearer to overload that they would pay dearly for it.
	const mostSlower = 2
	anchor := withBeds(z.Ward, from.start)
	if below := withBeds(z.Ward, from.start-1); sim.RelaxationDays(below) <= mostSlower*sim.RelaxationDays(anchor) {
		anchor = below
	}
	if d, err = honestDesign(anchor, s.Part(steeringShare, 1)); err != nil {
		return err
	}
	z.Staged, from.near, from.stride = d.staged(), 0, 1
	return z.judge(bedTrials(ctx, z.Ward, z.Targets, d), from)
}

// judge fills in the answer. While that is in doubt, the counts that could settle it
// get more days.
func (z *Sizing) judge(t *trials, s search) error {
	for {
		z.Beds = t.fewest(s, bestGuess)
		s.start, s.stride, s.fall = z.Beds, 1, 0
		next := []int{z.Beds, z.Beds - 1}
		if !slices.ContainsFunc(next, t.canGoOn) {
			// These two try no new count unless noise blurs the answer.
			upwards := s
			upwards.floor = z.Beds - 1
			z.AtLeast, z.AtMost = t.fewest(s, lowEnd), t.fewest(upwards, highEnd)
			next = []int{z.AtLeast, z.AtMost - 1}
		}
		next = lists.Filter(next, t.canGoOn)
		if len(next) == 0 {
			z.list(t)
			return t.err
		}
		t.goOn(slices.MinFunc(next, func(a, b int) int { return cmp.Compare(t.known[a].Days, t.known[b].Days) }))
	}
}

// list fills in the Counts, and strikes out a bound that rests on no interval.
func (z *Sizing) list(t *trials) {
	z.Counts = nil
	for _, beds := range slices.Compact(slices.Sorted(slices.Values([]int{z.AtLeast - 1, z.Beds - 1, z.Beds, z.Beds + 1, z.AtMost}))) {
		if beds >= 1 && beds <= scenarios.MaxBeds {
			z.Counts = append(z.Counts, t.at(beds))
		}
	}
	if z.AtLeast > 1 && Judge(z.At(z.AtLeast-1), z.Targets...) != Misses {
		z.AtLeast = 0
	}
	if Judge(z.At(z.AtMost), z.Targets...) != Meets {
		z.AtMost = 0
	}
	z.Fractional = t.boundary(z.Beds)
}
