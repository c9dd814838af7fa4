package main

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// wardFlags turns a SCENARIO argument into a ward, with the flags that override it.
type wardFlags struct {
	beds                        int
	arrivalsPerDay, meanLOSDays *float64
}

// add adds the flags, and the completion of the command's arguments.
func (f *wardFlags) add(cmd *cobra.Command) {
	wholeFlag(cmd, &f.beds, "beds", 1, scenarios.MaxBeds, "use this many beds in place of the scenario's")
	optionalFlag(cmd, &f.arrivalsPerDay, "arrivals-per-day", "use this arrival rate in place of the scenario's; streams keep their shares")
	optionalFlag(cmd, &f.meanLOSDays, "mean-los-days", "use this mean stay, in midnights, in place of the scenario's")
	cmd.ValidArgsFunction = completeScenario
}

// given reports whether any override was set.
func (f *wardFlags) given() bool {
	return f.beds != 0 || f.arrivalsPerDay != nil || f.meanLOSDays != nil
}

// stable returns the ward, which has a steady state.
func (f *wardFlags) stable(cmd *cobra.Command, scenario string) (scenarios.Ward, error) {
	w, err := f.load(cmd, scenario)
	if err != nil {
		return scenarios.Ward{}, err
	}
	return w, about(scenario, w.Check())
}

// allStable is stable for a list of scenarios, which may be empty.
func (f *wardFlags) allStable(cmd *cobra.Command, list []string) ([]scenarios.Ward, error) {
	if len(list) == 0 && f.given() {
		return nil, usageError(cmd, errors.New("--beds, --arrivals-per-day and --mean-los-days change a scenario, so name one"))
	}
	var wards []scenarios.Ward
	for _, scenario := range list {
		w, err := f.stable(cmd, scenario)
		if err != nil {
			return nil, err
		}
		wards = append(wards, w)
	}
	return wards, nil
}

// load returns the ward, which may be overloaded.
func (f *wardFlags) load(cmd *cobra.Command, scenario string) (scenarios.Ward, error) {
	w, err := findWard(cmd, scenario)
	if err != nil {
		return scenarios.Ward{}, err
	}
	if f.beds != 0 {
		w.Beds = f.beds
	}
	// The file passed, so each fault is that of the last flag to change the ward.
	if f.arrivalsPerDay != nil {
		w = totals.WithArrivalsPerDay(w, *f.arrivalsPerDay)
		if err := w.CheckValues(); err != nil {
			return scenarios.Ward{}, about("--arrivals-per-day", err)
		}
	}
	if f.meanLOSDays != nil {
		if w, err = totals.WithMeanLOSDays(w, *f.meanLOSDays, "--mean-los-days"); err != nil {
			return scenarios.Ward{}, about(scenario, err)
		}
		return w, about("--mean-los-days", w.CheckValues())
	}
	return w, nil
}

// findWard is how every command gets a ward, and so where its caveats are repeated.
func findWard(cmd *cobra.Command, scenario string) (scenarios.Ward, error) {
	w, err := presetOrFile(cmd, scenario)
	if err == nil {
		warn(cmd, phrase.Caveats(w)...)
	}
	return w, err
}

// presetOrFile takes a preset's name before a path; ./ward-18 names the file.
func presetOrFile(cmd *cobra.Command, scenario string) (scenarios.Ward, error) {
	if w, ok := scenarios.Preset(scenario); ok {
		return w, nil
	}
	w, warnings, err := scenarios.Load(scenario)
	if errors.Is(err, fs.ErrNotExist) {
		if w, ok := scenarios.Preset(strings.ToLower(scenario)); ok {
			return w, nil
		}
		cure := offer(scenario, presetNames(), "give a scenario file's path or")
		return scenarios.Ward{}, fmt.Errorf("%s: there is no such preset or file; %s", scenario, cure)
	}
	warn(cmd, warnings...)
	return w, err
}

// about puts the name of a scenario or a file before an error, if there is one.
func about(name string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func presetNames() []string {
	var names []string
	for _, w := range scenarios.AllPresets() {
		names = append(names, w.Name)
	}
	return names
}

// completeScenario offers the presets. A shell falls back on files when none fits.
func completeScenario(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	for _, name := range presetNames() {
		if strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
