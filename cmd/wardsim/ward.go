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
	"github.com/wardsim/wardsim/validate"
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
	return f.override(scenario, w)
}

// stableAny is stable for a command that takes a hospital too.
func (f *wardFlags) stableAny(cmd *cobra.Command, scenario string) (scenarios.Scenario, error) {
	s, err := f.loadAny(cmd, scenario)
	if err != nil {
		return nil, err
	}
	return s, about(scenario, s.Check())
}

// loadAny is load for a command that takes a hospital too.
func (f *wardFlags) loadAny(cmd *cobra.Command, scenario string) (scenarios.Scenario, error) {
	s, err := findScenario(cmd, scenario)
	if err != nil {
		return nil, err
	}
	h, isHospital := s.(scenarios.Hospital)
	switch {
	case !isHospital:
		return f.override(scenario, s.(scenarios.Ward))
	case f.beds != 0:
		return nil, fmt.Errorf("%s: each of its wards has beds of its own, so --beds cannot set them; edit the wards, or use compare --add-beds WARD=N", scenario)
	case !f.given():
		return h, nil
	}
	pooled, err := f.change(scenario, h.Pooled(), func(pooled scenarios.Ward) error { return withStreams(h, pooled).CheckValues() })
	return withStreams(h, pooled), err
}

// withStreams is the hospital with the changed streams of its pooled ward.
func withStreams(h scenarios.Hospital, pooled scenarios.Ward) scenarios.Hospital {
	h = h.Clone()
	for i, s := range pooled.Streams {
		h.Streams[i].Stream = s
	}
	return h
}

func (f *wardFlags) override(scenario string, w scenarios.Ward) (scenarios.Ward, error) {
	return f.change(scenario, w, scenarios.Ward.CheckValues)
}

func (f *wardFlags) change(scenario string, w scenarios.Ward, check func(scenarios.Ward) error) (_ scenarios.Ward, err error) {
	if f.beds != 0 {
		w.Beds = f.beds
	}
	// The file passed, so each fault is that of the last flag to change the ward.
	if f.arrivalsPerDay != nil {
		w = totals.WithArrivalsPerDay(w, *f.arrivalsPerDay)
		if err := check(w); err != nil {
			return scenarios.Ward{}, about("--arrivals-per-day", err)
		}
	}
	if f.meanLOSDays != nil {
		if w, err = totals.WithMeanLOSDays(w, *f.meanLOSDays, "--mean-los-days"); err != nil {
			return scenarios.Ward{}, about(scenario, err)
		}
		return w, about("--mean-los-days", check(w))
	}
	return w, nil
}

// findWard is findScenario for a command that cannot take a hospital.
func findWard(cmd *cobra.Command, scenario string) (scenarios.Ward, error) {
	s, err := findScenario(cmd, scenario)
	w, isWard := s.(scenarios.Ward)
	if err == nil && !isWard {
		return w, fmt.Errorf("%s: it is a hospital, and %s takes only a lone ward here; try \"wardsim simulate\" on it, or give the scenario of one ward",
			scenario, cmd.Name())
	}
	return w, err
}

// findScenario is how every command gets a ward or a hospital, and so where its caveats are repeated.
func findScenario(cmd *cobra.Command, scenario string) (scenarios.Scenario, error) {
	s, err := presetOrFile(cmd, scenario)
	switch s := s.(type) {
	case scenarios.Ward:
		warn(cmd, phrase.Caveats(s)...)
	case scenarios.Hospital:
		warn(cmd, phrase.Caveats(s.Pooled())...)
	}
	return s, err
}

// presetOrFile takes a preset's name before a path; ./ward-18 names the file.
func presetOrFile(cmd *cobra.Command, scenario string) (scenarios.Scenario, error) {
	if s, ok := scenarios.PresetAny(scenario); ok {
		return s, nil
	}
	if w, ok := validate.DrawnWard(scenario); ok {
		return w, nil
	}
	s, warnings, err := scenarios.LoadAny(scenario)
	if errors.Is(err, fs.ErrNotExist) {
		if s, ok := scenarios.PresetAny(strings.ToLower(scenario)); ok {
			return s, nil
		}
		cure := offer(scenario, presetNames(), "give a scenario file's path or")
		return nil, fmt.Errorf("%s: there is no such preset or file; %s", scenario, cure)
	}
	warn(cmd, warnings...)
	return s, err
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
	for _, h := range scenarios.HospitalPresets() {
		names = append(names, h.Name)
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
