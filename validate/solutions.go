package validate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

func solvable(w scenarios.Ward) bool { return w.Features()&^analytic.Exact.Honours() == 0 }

// solvedWard is the ward that method exact is given: the ward itself, or the same
// with geometric stays. It is nil if neither will do.
func solvedWard(w scenarios.Ward) *scenarios.Ward {
	w.LOSWeights = nil
	if !solvable(w) || w.Check() != nil {
		return nil
	}
	return &w
}

// solveAll needs the first answer, and notes any other that cannot be had.
func (v *validation) solveAll(ctx context.Context) error {
	w, exact := *cmp.Or(v.solved, &v.Ward), v.solved != nil
	wanted := []analytic.Settings{{Method: analytic.Exact, Hourly: analytic.HourlyExact}}
	var unable []analytic.Method
	for _, method := range analytic.Methods() {
		switch {
		case w.Features()&^method.Honours() != 0:
			unable = append(unable, method)
		case v.checksOnly && method != analytic.Exact:
			wanted = append(wanted, analytic.Settings{Method: method, Hourly: analytic.HourlyNone})
		default:
			wanted = append(wanted, analytic.Settings{Method: method, Hourly: analytic.HourlyNormal})
		}
	}
	instead := "The solvers' figures are for geometric stays with the same mean."
	if !exact {
		w, wanted = withoutCleaning(v.Ward), []analytic.Settings{{Method: analytic.Unlimited}}
		instead = "Method unlimited is exact for the same patients with a bed for everyone."
	}
	if lacks := v.Ward.Features() &^ analytic.Exact.Honours(); lacks != 0 || !exact {
		v.note(fmt.Sprintf("No method with waits can honour %v, so the simulation gives this ward's answer. %s", lacks, instead))
	}
	if exact && unable != nil {
		v.note(fmt.Sprintf("Only method exact can honour %v, so %s are left out.", w.Features(), spelling.And(unable)))
	}
	for i, settings := range wanted {
		settings.WaitThresholdHours = v.settings.WaitThresholdHours
		solution, err := v.solve(ctx, w, settings)
		if i > 0 && err != nil && v.unlessRefusal(err) == nil {
			continue
		}
		if err != nil {
			return err
		}
		v.Solutions = append(v.Solutions, solution)
		v.warn(string(solution.Method), solution.Warnings)
	}
	return nil
}

// withoutCleaning has the same census if there is a bed for everyone.
func withoutCleaning(w scenarios.Ward) scenarios.Ward {
	w.CleaningHours = 0
	return w
}

// checkPromises judges each solver by its own estimate of its error.
func (v *validation) checkPromises(context.Context) error {
	solutions := slices.Clone(v.Solutions)
	if v.AmpleBeds != nil {
		solutions = append(solutions, v.AmpleBeds.Solution)
	}
	worst := newLargestGap("solvers keep their error bounds", 1)
	for _, s := range solutions {
		bound := cmp.Or(definitions[s.Method].bound, exactLawBound)
		worst.consider(s.ErrorEstimate/bound, "as a share of the bound; method %s puts its error at %.2g, and promises %g", s.Method, s.ErrorEstimate, bound)
	}
	v.add(worst.Check)
	return nil
}

// unlessRefusal notes a solver's refusal, and returns any other error.
func (v *validation) unlessRefusal(err error) error {
	if _, refused := errors.AsType[*analytic.UnsupportedError](err); !refused {
		return err
	}
	v.leaveOut(fmt.Sprintf("Left out: %v.", err))
	return nil
}

// checkIdentities judges what must hold among the answers of the methods with waits. They have no noise.
func (v *validation) checkIdentities(ctx context.Context) error {
	if v.solved == nil {
		return nil
	}
	w, exact := *v.solved, v.Solutions[0].Performance
	if fillsLoad(w) {
		v.add(checkOccupancy("exact", w, exact, exactLawBound))
	}
	little, err := checkLittle(ctx, w, exact)
	if err != nil {
		return err
	}
	v.add(little)
	if projection, diffusion := v.solution(analytic.Projection), v.solution(analytic.Diffusion); projection != nil && diffusion != nil {
		v.add(checkProjection(projection.Midnight.Law, diffusion.Midnight.Law))
	}
	return nil
}

// checkApproximations is only for a run with a tolerance.
func (v *validation) checkApproximations(context.Context) error {
	for i := 1; v.settings.Tolerance > 0 && i < len(v.Solutions); i++ {
		v.add(judgeApproximation(v.Solutions[i], v.Solutions[0].Performance, v.settings.Tolerance)...)
	}
	return nil
}

// solution is the first by a method, or nil.
func (v *validation) solution(method analytic.Method) *analytic.Solution {
	for i := range v.Solutions {
		if v.Solutions[i].Method == method {
			return &v.Solutions[i]
		}
	}
	return nil
}
