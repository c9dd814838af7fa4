package sweep

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/text/yamlmap"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// The keys of a grid file.
const (
	keyScenario      = "scenario"
	keyVary          = "vary"
	keyMethods       = "methods"
	keyHourly        = "hourly"
	keyDays          = "days"
	keySeed          = "seed"
	keyWaitThreshold = "wait_threshold_hours"
)

// defaultSeed is part of the folder's format: a grid that gives no seed must go
// on meaning the same study.
const defaultSeed = 1

// defaultMethods are part of it too.
var defaultMethods = []analytic.Method{analytic.Exact, analytic.Projection, analytic.Diffusion, analytic.Formula}

// maxDays is the most that the simulator takes for any ward.
const maxDays int64 = 1e12

// Finder returns the ward or hospital of a preset's name or a scenario file's path.
type Finder func(scenario string) (scenarios.Scenario, error)

// LoadGrid reads a grid file.
func LoadGrid(path string, find Finder) (Grid, error) {
	data, err := textenc.ReadFile(path, yamlmap.MaxBytes)
	if err != nil {
		return Grid{}, err
	}
	return parseGrid(path, data, find)
}

func parseGrid(file string, data []byte, find Finder) (Grid, error) {
	m, err := yamlmap.Parse(file, data, keyScenario, keyVary, keyMethods, keyHourly, keyDays, keySeed, keyWaitThreshold)
	if err != nil {
		return Grid{}, err
	}
	g := Grid{
		Methods: names(defaultMethods), Hourly: analytic.HourlyExact,
		Seed: defaultSeed, WaitThresholdHours: scenarios.DefaultWaitThresholdHours,
	}
	scenario, err := readScenario(m, file, find)
	if err != nil {
		return Grid{}, err
	}
	switch s := scenario.(type) {
	case scenarios.Ward:
		g.Scenario = s
	case scenarios.Hospital:
		g.Scenario, g.Hospital, g.Methods = s.Pooled(), &s, []string{string(sim.Events)}
	}
	for _, field := range []struct {
		key  string
		read func(yamlmap.Value) error
	}{
		{keyVary, g.readAxes}, {keyMethods, g.readMethods}, {keyHourly, g.readHourly},
		{keyDays, g.readDays}, {keySeed, g.readSeed}, {keyWaitThreshold, g.readWaitThreshold},
	} {
		if v, ok := m.Get(field.key); ok {
			if err := field.read(v); err != nil {
				return Grid{}, err
			}
		}
	}
	return g, nil
}

func readScenario(m yamlmap.Map, file string, find Finder) (scenarios.Scenario, error) {
	v, err := m.Need(keyScenario, "ward-66")
	if err != nil {
		return nil, err
	}
	name, err := v.Text()
	if err != nil {
		return nil, err
	}
	if name == "" {
		return nil, v.Errorf("is empty; give a preset's name or a scenario file's path")
	}
	if w, ok := scenarios.PresetAny(strings.ToLower(name)); ok {
		return w, nil
	}
	if !filepath.IsAbs(name) {
		dir, _ := filepath.Split(file)
		name = dir + name // Join would make ./ward-18 a preset, and misread .. after a link
	}
	w, err := find(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", v.Place(), err)
	}
	return w, nil
}

// readSet reads one value, or a list in which order means nothing, and sorts it.
func readSet[T cmp.Ordered](v yamlmap.Value, read func(yamlmap.Value) (T, error)) (_ []T, err error) {
	list := v.OneOrMore()
	switch {
	case v.IsMap():
		return nil, v.Errorf("must be a list; write its values in square brackets, with commas between them")
	case len(list) == 0:
		return nil, v.Errorf("is an empty list; give at least one value, or leave the key out")
	}
	values, seen := make([]T, len(list)), map[T]bool{}
	for i, item := range list {
		if values[i], err = read(item); err != nil {
			return nil, err
		}
		if seen[values[i]] {
			text, _ := item.Text() // read took it as a single value
			return nil, item.Errorf("repeats %.60q; list each value once", text)
		}
		seen[values[i]] = true
	}
	slices.Sort(values)
	return values, nil
}

// choose returns the place among choices of the name that v spells.
func choose(v yamlmap.Value, choices []string) (int, error) {
	text, err := v.Text()
	if err != nil {
		return 0, err
	}
	i := slices.Index(choices, text)
	if i < 0 {
		i = slices.IndexFunc(choices, func(name string) bool { return spelling.Key(name) == spelling.Key(text) })
	}
	if i < 0 {
		return 0, v.Errorf("is %.60q, which is unknown; %s", text, spelling.Suggest(strings.ToLower(text), choices))
	}
	return i, nil
}

func names[T ~string](values []T) []string {
	return lists.Map(values, func(v T) string { return string(v) })
}

// allMethods are in the order of a cell's rows.
func allMethods() []string { return append(names(analytic.AllMethods()), names(sim.Modes())...) }

func (g *Grid) readMethods(v yamlmap.Value) error {
	known := allMethods()
	places, err := readSet(v, func(item yamlmap.Value) (int, error) { return choose(item, known) })
	g.Methods = nil
	for _, i := range places {
		g.Methods = append(g.Methods, known[i])
		if g.Hospital != nil && known[i] != exact && known[i] != string(sim.Events) {
			return v.Errorf("has %s, which cannot take a hospital; list %s, or %s for two wards", known[i], sim.Events, exact)
		}
	}
	return err
}

func (g *Grid) readHourly(v yamlmap.Value) error {
	i, err := choose(v, names(analytic.HourlyMethods()))
	g.Hourly = analytic.HourlyMethods()[i]
	return err
}

func (g *Grid) readDays(v yamlmap.Value) (err error) {
	if g.Days, err = v.Whole(); err == nil && (g.Days < 1 || g.Days > maxDays) {
		err = v.Errorf("is %d; give a whole number from 1 to %d, or leave it out", g.Days, maxDays)
	}
	return err
}

func (g *Grid) readSeed(v yamlmap.Value) error {
	text, err := v.Text()
	if err != nil {
		return err
	}
	if g.Seed, err = strconv.ParseUint(text, 10, 64); err == nil {
		return nil
	}
	seed, err := v.Whole()
	if err != nil || seed < 0 {
		return v.Errorf("is %.60q; give a whole number from 0 to %d", text, uint64(math.MaxUint64))
	}
	g.Seed = uint64(seed)
	return nil
}

func (g *Grid) readWaitThreshold(v yamlmap.Value) error {
	hours, err := v.Number()
	if err != nil {
		return err
	}
	if g.WaitThresholdHours, err = scenarios.WaitThreshold(&hours); err != nil {
		return fmt.Errorf("%s: %w", v.Place(), err)
	}
	return nil
}
