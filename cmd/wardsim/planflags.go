package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

// planFlags adds the flags that capacity and compare share.
func planFlags(cmd *cobra.Command, s *sizing.Settings) {
	choiceFlag(cmd, &s.Method, "method", sizing.Methods(), "auto is exact unless that cannot honour a ward")
	choiceFlag(cmd, &s.Estimator, "estimator", sizing.Estimators(), "controlled narrows a simulation's intervals with control variates")
	wholeFlag(cmd, &s.Days, "days", 1, maxDays, "measured days of each simulation (default up to about a second's work)")
	seedFlag(cmd, &s.Seed)
	workersFlag(cmd, &s.Workers)
	thresholdFlag(cmd, &s.WaitThresholdHours)
}

// warnOfUnusedFlags keeps --days and --estimator from being ignored in silence.
func warnOfUnusedFlags(cmd *cobra.Command, asked sizing.Settings, used sizing.Basis) {
	if cmd.Flags().Changed("days") && used.Method == sizing.Exact {
		warn(cmd, "--days has no effect, since the method is exact; add --method simulation to simulate")
	}
	if cmd.Flags().Changed("estimator") && used.Estimator != asked.Estimator {
		warn(cmd, "the estimates are plain, since a hospital has no control variates")
	}
}

// targetFlags adds a flag for each measure that may have a target.
func targetFlags(cmd *cobra.Command, targets *sizing.Targets) {
	add := func(m *measure.Measure, help string) {
		cmd.Flags().Var(targetFlag{targets, m}, "max-"+strings.ReplaceAll(m.Key, "_", "-"), "the most for "+help)
	}
	add(measure.PWaitOver, "the chance of waiting past the threshold, as 0.05 or 5%")
	add(measure.WaitHours, "the mean wait; zero waits count")
	add(measure.PWait, "the chance of waiting at all, as 0.2 or 20%")
	add(measure.PElsewhere, "the share who are placed elsewhere, as 0.02 or 2%")
	add(measure.POverflow, "the share who become outliers in a hospital, as 0.05 or 5%")
}

// refuseOverflowTarget is for a ward that stands alone.
func refuseOverflowTarget(targets sizing.Targets) error {
	if targets.On(measure.POverflow) {
		return errors.New("--max-p-overflow is for a hospital, and one ward has no outliers; use --max-p-elsewhere, or a scenario with wards")
	}
	return nil
}

// targetFlag sets the target for one measure. A chance may be given in per cent.
type targetFlag struct {
	targets *sizing.Targets
	measure *measure.Measure
}

func (f targetFlag) String() string { return "" }

func (f targetFlag) Type() string {
	if f.measure.Unit == measure.Probability {
		return "CHANCE"
	}
	return "HOURS"
}

func (f targetFlag) Set(text string) error {
	most, inPercent, err := parseAmount(text)
	switch {
	case err != nil:
		return err
	case inPercent && f.measure.Unit != measure.Probability:
		return errors.New("a wait has no per cent; give hours, such as 0.5")
	case inPercent && most >= 100:
		return errors.New("any ward meets that; give less than 100%")
	case inPercent:
		most /= 100
	}
	target := sizing.Target{Measure: f.measure, Most: most}
	*f.targets = append(slices.DeleteFunc(*f.targets, func(t sizing.Target) bool { return t.Measure == f.measure }), target)
	return target.Check()
}
