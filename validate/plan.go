package validate

import (
	"context"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

const (
	// replications is how many independent runs share the days. With 63 degrees of
	// freedom the t-test is nearly as sharp as if the variance were known.
	replications = 64
	// warmupPatients is the most that a short run may spend, a few seconds' work,
	// on warming up that many replications.
	warmupPatients = 2e9
	// dayInPatients is what a day of warm-up costs even if nobody arrives.
	dayInPatients = 8
)

// effort is how much work each ward gets. It sets the power of the checks, and
// not their false-alarm rate.
type effort struct {
	// firstCut and othersCut shorten the simulator's default run by that share, in
	// the ward's first mode and in its others.
	firstCut, othersCut float64
	// tracedPatients is the length of an audited trace.
	tracedPatients float64
	// budget is for each comparison with a definition.
	budget direct.Budget
	// checksOnly leaves out the hours of the approximate laws and the gaps, and lets
	// a run be too short for honest intervals.
	checksOnly bool
	// extras adds the checks that only the hard wards get.
	extras bool
	// withinReach is for wards that every method, mode and check is known to take.
	withinReach bool
}

// The kinds of run that a validation makes.
type purpose uint64

const (
	forComparison purpose = iota
	forAmpleBeds
	forColdTrace
	forWarmTrace
	forIndependence
	forOptions
	forPaths
	forReference
	forControls
	forCoverage
)

const streamsOfAPurpose = 1 << 32

// stream gives each size of ward, mode and purpose its own random numbers.
func stream(w scenarios.Ward, mode sim.Mode, p purpose) uint64 {
	dayByDay := []sim.Mode{sim.Original, sim.CoinToss, sim.Counts}
	i := slices.Index(dayByDay, mode)
	if i < 0 {
		i = len(dayByDay) * (scenarios.MaxBeds + 1)
	}
	return uint64(p)*streamsOfAPurpose + uint64(w.Beds*len(dayByDay)+i)
}

// modesFor lists the modes that honour a ward, the default one first.
func modesFor(w scenarios.Ward) []sim.Mode {
	return slices.DeleteFunc(sim.Modes(), func(m sim.Mode) bool { return w.Features()&^m.Honours() != 0 })
}

// planRuns settles each simulation of the ward. It needs the first mode, and notes any
// other that refuses the ward.
func (v *validation) planRuns(ctx context.Context) error {
	w, s, cut := v.Ward, v.settings, v.firstCut
	v.modes = nil
	for i, mode := range modesFor(w) {
		plan, err := planRun(w, s, mode, forComparison, cut)
		if err != nil && i == 0 {
			return fmt.Errorf("%s%w", prefixFor(w.Name), err)
		} else if err != nil {
			v.leaveOut(fmt.Sprintf("Left out: mode %s, since %v.", mode, err))
			continue
		}
		if cut > 0 && s.Days == 0 && !v.checksOnly { // a cut must not leave the run inconclusive
			shortest, err := sim.Run(ctx, w, sim.Settings{Mode: mode, Days: 1, Warmup: new(int64(0))})
			if err != nil {
				return err
			}
			plan.Days = max(plan.Days, shortest.DaysNeeded)
		}
		v.modes, v.runs, cut = append(v.modes, mode), append(v.runs, plan), v.othersCut
	}
	return nil
}

// planRun leaves the estimator plain: a controlled one would cancel the faults in
// arrivals and stays that the checks look for.
func planRun(w scenarios.Ward, s Settings, mode sim.Mode, p purpose, cut float64) (sim.Settings, error) {
	plan, err := sim.Plan(w, sim.Settings{
		Mode: mode, Days: s.Days, Workers: s.Workers, WaitThresholdHours: s.WaitThresholdHours,
		Seed: s.Seed, Stream: stream(w, mode, p),
	})
	if err != nil {
		return plan, err
	}
	if s.Days == 0 {
		plan.Days = max(1, plan.Days-int64(cut*float64(plan.Days)))
	}
	if replications*float64(*plan.Warmup)*(dayInPatients+w.TotalArrivalsPerDay()) <= warmupPatients {
		plan.Replications = replications
	}
	plan.Replications = int(max(1, min(int64(plan.Replications), plan.Days/int64(direct.Read(w).Cycle()))))
	return plan, nil
}
