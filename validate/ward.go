package validate

import (
	"context"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// WardReport is the verdict on one ward, with the evidence for it.
type WardReport struct {
	Ward   scenarios.Ward
	Passed bool
	// Conclusive is false if every check passed, but on runs too short to show any
	// but a gross fault.
	Conclusive bool
	Checks     []Check
	// Simulations has each mode that can honour the ward, the default one first.
	Simulations []sim.Result
	// Solutions begins with the exact answer. Then comes each method that can
	// honour the ward, with normal hourly measures, as in the note's figures. If
	// only LOSWeights keeps method exact from the ward, all are for geometric stays
	// with the same mean. If anything else does, the one solution is method unlimited's.
	Solutions []analytic.Solution
	// Gaps has an entry for each of Solutions, if there are Simulations.
	Gaps []Gap
	// AmpleBeds is nil if the ward was not simulated with a bed for everyone.
	AmpleBeds *AmpleBeds
	// Notes say which modes, methods and checks were left out, and why.
	Notes []string
	// Warnings say which numbers and verdicts are weaker than they look.
	Warnings []string
}

// Ward simulates one ward in every mode, solves it by every method, and judges:
//
//   - each solution against its definition, worked out from the ward's raw keys;
//   - each simulation against the exact answer, or else against another mode;
//   - a simulation with ample beds against method unlimited;
//   - a trace of each mode that follows patients, patient by patient;
//   - the balance identities, the intervals and the replications' independence;
//   - the controlled estimator, in checks of its own.
//
// How far the approximations are from the truth is reported in Gaps, and judged
// only under a Tolerance.
func Ward(ctx context.Context, w scenarios.Ward, s Settings) (WardReport, error) {
	report, err := product.wards(ctx, []scenarios.Ward{w}, s)
	if err != nil {
		return WardReport{}, err
	}
	return report.Wards[0], nil
}

// validation is the work on one ward.
type validation struct {
	harness
	WardReport
	settings Settings
	// keys is the ward as package direct reads it.
	keys direct.Ward
	// solved is what [solvedWard] makes of it.
	solved *scenarios.Ward
	// modes are those that take the ward, and runs the settings of the Simulations.
	modes []sim.Mode
	runs  []sim.Settings
	// newModes are those whose replications no earlier ward has tested for independence.
	newModes []sim.Mode
	// smallestProjection is that of the smallest preset, which the wards of a run share.
	smallestProjection func() (analytic.Solution, error)
	falseAlarmRate     float64
}

// The shares of a ward's false-alarm rate. They sum to 1.
const (
	simulationsShare  = 0.5
	controlsShare     = 0.1
	ampleBedsShare    = 0.15
	tracesShare       = 0.15
	pathsShare        = 0.05
	replicationsShare = 0.05
)

func (h harness) newValidation(w scenarios.Ward, s Settings) *validation {
	return &validation{harness: h, WardReport: WardReport{Ward: w}, settings: s, solved: solvedWard(w), modes: modesFor(w)}
}

// step is a part of the work, which may rest on those before it.
type step = func(*validation, context.Context) error

var allSteps = []step{
	(*validation).solveAll, (*validation).simulateAll, (*validation).checkAmpleBeds, (*validation).auditTraces,
	(*validation).checkReplications, (*validation).checkIdentities, (*validation).checkDefinitions, (*validation).checkApproximations,
	(*validation).checkPromises, (*validation).checkControlled, (*validation).checkScenario, (*validation).checkTransients,
}

func (v *validation) run(ctx context.Context) (WardReport, error) {
	v.keys = direct.Read(v.Ward)
	for _, step := range v.steps {
		if err := step(v, ctx); err != nil {
			return WardReport{}, fmt.Errorf("%s%w", prefixFor(v.Ward.Name), err)
		}
	}
	v.findGaps()
	v.Conclusive = !v.Passed || !slices.ContainsFunc(v.Simulations, func(run sim.Result) bool { return run.DaysNeeded > 0 })
	within(v.settings.Progress, 0, 1)(1)
	return v.WardReport, nil
}

// add records checks under the ward's name.
func (r *WardReport) add(checks ...Check) {
	r.Checks = append(r.Checks, prefixed(prefixFor(r.Ward.Name), checks)...)
	r.Passed = allPassed(r.Checks)
}

func (r *WardReport) note(text string) {
	if !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

// leaveOut notes a refusal. On a ward that is known to be within reach, that is a
// fault, which would otherwise pass for want of the checks that it takes away.
func (v *validation) leaveOut(note string) {
	v.note(note)
	if v.withinReach {
		v.add(judge("nothing is left out", 1, 0, note))
	}
}

func (v *validation) warn(source string, warnings []string) {
	for _, warning := range warnings {
		if text := source + ": " + warning; !slices.Contains(v.Warnings, text) {
			v.Warnings = append(v.Warnings, text)
		}
	}
}
