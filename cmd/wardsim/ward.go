package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/base/lists"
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

// stable is stableAny for a command that cannot take a hospital.
func (f *wardFlags) stable(cmd *cobra.Command, scenario string) (scenarios.Ward, error) {
	s, err := findScenario(cmd, scenario)
	if _, isHospital := s.(scenarios.Hospital); isHospital {
		err = fmt.Errorf("%s: it is a hospital, and %s takes only a lone ward here; try \"wardsim simulate\" on it, or give the scenario of one ward",
			scenario, cmd.Name())
	}
	if err == nil {
		s, err = f.override(scenario, s)
	}
	if err != nil {
		return scenarios.Ward{}, err
	}
	return s.(scenarios.Ward), about(scenario, s.Check())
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

// stableAny returns the ward or the hospital, which has passed its Check.
func (f *wardFlags) stableAny(cmd *cobra.Command, scenario string) (scenarios.Scenario, error) {
	s, err := f.loadAny(cmd, scenario)
	if err != nil {
		return nil, err
	}
	return s, about(scenario, s.Check())
}

// loadAny returns the ward or the hospital, which may be overloaded.
func (f *wardFlags) loadAny(cmd *cobra.Command, scenario string) (scenarios.Scenario, error) {
	s, err := findScenario(cmd, scenario)
	if err != nil {
		return nil, err
	}
	return f.override(scenario, s)
}

// override applies the flags. A hospital's streams change as those of its pooled ward do.
func (f *wardFlags) override(name string, s scenarios.Scenario) (_ scenarios.Scenario, err error) {
	w := totals.Pooled(s)
	h, isHospital := s.(scenarios.Hospital)
	changed := func() scenarios.Scenario {
		if isHospital {
			return totals.Unpooled(h, w)
		}
		return w
	}
	if isHospital && f.beds != 0 {
		return nil, fmt.Errorf("%s: each of its wards has beds of its own, so --beds cannot set them; edit the wards, or use compare --add-beds WARD=N", name)
	}
	w.Beds = cmp.Or(f.beds, w.Beds)
	// The file passed, so each fault is that of the last flag to change the ward.
	if f.arrivalsPerDay != nil {
		w = totals.WithArrivalsPerDay(w, *f.arrivalsPerDay)
		err = about("--arrivals-per-day", changed().CheckValues())
	}
	if err == nil && f.meanLOSDays != nil {
		w, err = totals.WithMeanLOSDays(w, *f.meanLOSDays, "--mean-los-days")
		err = cmp.Or(about(name, err), about("--mean-los-days", changed().CheckValues()))
	}
	if err != nil {
		return nil, err
	}
	return changed(), nil
}

// findScenario is how every command gets a ward or a hospital, and so where its caveats are repeated.
func findScenario(cmd *cobra.Command, scenario string) (scenarios.Scenario, error) {
	s, err := presetOrFile(cmd, scenario)
	warn(cmd, phrase.Caveats(totals.Pooled(s))...)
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
	names := lists.Map(scenarios.AllPresets(), func(w scenarios.Ward) string { return w.Name })
	for _, h := range scenarios.HospitalPresets() {
		names = append(names, h.Name)
	}
	return names
}

// completeScenario offers the presets. A shell falls back on files when none fits.
func completeScenario(_ *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	names := lists.Filter(presetNames(), func(name string) bool { return strings.HasPrefix(name, typed) })
	return names, cobra.ShellCompDirectiveDefault
}
