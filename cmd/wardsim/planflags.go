package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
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

// warnOfUnusedDays keeps --days from being ignored in silence.
func warnOfUnusedDays(cmd *cobra.Command, used sizing.Method) {
	if used == sizing.Exact && cmd.Flags().Changed("days") {
		warn(cmd, "--days has no effect, since the method is exact; add --method simulation to simulate")
	}
}

// targetFlags adds a flag for each measure that may have a target.
func targetFlags(cmd *cobra.Command, targets *[]sizing.Target) {
	add := func(m *measure.Measure, help string) {
		cmd.Flags().Var(targetFlag{targets, m}, "max-"+strings.ReplaceAll(m.Key, "_", "-"), "the most for "+help)
	}
	add(measure.PWaitOver, "the chance of waiting past the threshold, as 0.05 or 5%")
	add(measure.WaitHours, "the mean wait; zero waits count")
	add(measure.PWait, "the chance of waiting at all, as 0.2 or 20%")
	add(measure.PElsewhere, "the share who are placed elsewhere, as 0.02 or 2%")
}

// targetFlag sets the target for one measure. A chance may be given in per cent.
type targetFlag struct {
	targets *[]sizing.Target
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
	if number, ok := strings.CutSuffix(text, "%"); ok && f.measure.Unit == measure.Probability {
		percent, err := parseFinite(number)
		if err != nil {
			return err
		}
		if percent >= 100 {
			return errors.New("any ward meets that; give less than 100%")
		}
		return f.set(percent / 100)
	}
	most, err := parseFinite(text)
	if err != nil {
		return err
	}
	return f.set(most)
}

func (f targetFlag) set(most float64) error {
	target := sizing.Target{Measure: f.measure, Most: most}
	*f.targets = append(slices.DeleteFunc(*f.targets, func(t sizing.Target) bool { return t.Measure == f.measure }), target)
	return target.Check()
}

// list is a flag of values between commas, which may be given more than once.
type list[T int | float64] struct {
	values *[]T
	parse  func(string) (T, error)
}

func (l list[T]) Type() string   { return "LIST" }
func (l list[T]) String() string { return "" }

func (l list[T]) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		value, err := l.parse(item)
		if err != nil {
			return fmt.Errorf("%q: %w", item, err)
		}
		*l.values = append(*l.values, value)
	}
	return nil
}

// parseFinite reads a number as any other flag does.
func parseFinite(text string) (float64, error) {
	var x *float64
	if err := (optional{&x}).Set(strings.TrimSpace(text)); err != nil {
		return 0, err
	}
	return *x, nil
}

func parseBedChange(text string) (int, error) {
	var beds int
	err := (&whole[int]{&beds, -scenarios.MaxBeds, scenarios.MaxBeds}).Set(strings.TrimSpace(text))
	return beds, err
}

// parsePercent wants the sign after a number that could as well be a share or a
// factor, as 0.1 and 1.1 could.
func parsePercent(text string) (float64, error) {
	const leastPlain = 2
	number, marked := strings.CutSuffix(strings.TrimSpace(text), "%")
	percent, err := parseFinite(number)
	if err == nil && !marked && percent != 0 && math.Abs(percent) < leastPlain {
		return 0, fmt.Errorf("the change is in per cent, so a tenth more is 10%%; if you do mean %[1]v per cent, write %[1]v%%", percent)
	}
	return percent, err
}
