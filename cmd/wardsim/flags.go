package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	defaultSeed = 1
	maxWorkers  = 4096
)

// choiceFlag adds a flag that takes one of a list of names, with completion.
// The first name is the default.
func choiceFlag[T ~string](cmd *cobra.Command, target *T, name string, choices []T, usage string) {
	c := &choice[T]{target: target}
	for _, option := range choices {
		c.names = append(c.names, string(option))
	}
	*target = choices[0]
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.names, ", "))
	// Registering fails only for a flag that is missing or has a function already.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.names, cobra.ShellCompDirectiveNoFileComp))
}

type choice[T ~string] struct {
	target *T
	names  []string
}

func (c *choice[T]) Type() string   { return "NAME" }
func (c *choice[T]) String() string { return string(*c.target) }

func (c *choice[T]) Set(text string) error {
	name := strings.ToLower(text)
	if !slices.Contains(c.names, name) {
		return errors.New(offer(name, c.names, "use"))
	}
	*c.target = T(name)
	return nil
}

// offer lists the names that an unknown word might have been, the nearest first.
func offer(word string, names []string, lead string) string {
	cure := lead + " one of: " + strings.Join(names, ", ")
	if near, ok := spelling.Nearest(word, names); ok {
		return fmt.Sprintf("did you mean %q? Otherwise %s", near, cure)
	}
	return cure
}

// wholeFlag adds a flag for a whole number from least to most, which may be
// written 31, 31.0 or 1e6. Left out, the target keeps its value.
func wholeFlag[T int | int64](cmd *cobra.Command, target *T, name string, least, most T, usage string) {
	cmd.Flags().Var(&whole[T]{target, least, most}, name, usage)
}

type whole[T int | int64] struct {
	target      *T
	least, most T
}

func (w *whole[T]) Type() string   { return "N" }
func (w *whole[T]) String() string { return fmt.Sprint(*w.target) }

func (w *whole[T]) Set(text string) error {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || x != math.Trunc(x) || x < float64(w.least) || x > float64(w.most) {
		return fmt.Errorf("give a whole number from %d to %d", w.least, w.most)
	}
	*w.target = T(x)
	return nil
}

// optionalFlag adds a flag for a finite number. Left out, the target stays nil.
func optionalFlag(cmd *cobra.Command, target **float64, name, usage string) {
	cmd.Flags().Var(optional{target}, name, usage)
}

type optional struct{ target **float64 }

func (o optional) Type() string { return "X" }

func (o optional) String() string {
	if *o.target == nil {
		return ""
	}
	return strconv.FormatFloat(**o.target, 'g', -1, 64)
}

func (o optional) Set(text string) error {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return errors.New("give a finite number, with a point for decimals")
	}
	*o.target = &x
	return nil
}

// positive is the value of an optional flag that must be above 0 if it is given,
// and 0 if it is not.
func positive(name string, value *float64) (float64, error) {
	switch {
	case value == nil:
		return 0, nil
	case *value <= 0:
		return 0, fmt.Errorf("--%s is %v; give a positive number, or leave it out", name, *value)
	}
	return *value, nil
}

// thresholdFlag adds --wait-threshold.
func thresholdFlag(cmd *cobra.Command, hours **float64) {
	optionalFlag(cmd, hours, "wait-threshold",
		fmt.Sprintf("the `HOURS` past which a wait counts in p_wait_over (default %v)", scenarios.DefaultWaitThresholdHours))
}

// seedFlag adds --seed.
func seedFlag(cmd *cobra.Command, seed *uint64) {
	*seed = defaultSeed
	cmd.Flags().Var((*decimalSeed)(seed), "seed", "seed of the random numbers; one seed gives one output")
}

// decimalSeed reads 010 as ten, as a script that pads its numbers means it.
type decimalSeed uint64

func (s *decimalSeed) Type() string   { return "N" }
func (s *decimalSeed) String() string { return strconv.FormatUint(uint64(*s), 10) }

func (s *decimalSeed) Set(text string) error {
	n, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return fmt.Errorf("give a whole number from 0 to %d", uint64(math.MaxUint64))
	}
	*s = decimalSeed(n)
	return nil
}

// workersFlag adds --workers. Zero means all cores.
func workersFlag(cmd *cobra.Command, workers *int) {
	wholeFlag(cmd, workers, "workers", 0, maxWorkers, "cores to use, which never changes a result (default all)")
}
