package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	probePackage   = "./tools/mutation/probe"
	productPackage = "./cmd/wardsim"
	wardFolder     = "tools/mutation/wards/"
	// briefly shortens a run of validate. It then makes the same checks, with less power.
	briefly = " --days 20000"

	// A run hangs if it takes slowdown times the CPU time of the intact program, and grace more.
	slowdown = 3
	grace    = 5 * time.Second
	// longestRun limits the runs that have no earlier time to go by.
	longestRun = 15 * time.Minute
)

type verdict string

const (
	uncompilable verdict = "does not compile"
	harmless     verdict = "changes no result"
	caught       verdict = "caught"
	survived     verdict = "survived"
)

// finding is a mutant's verdict, the first change that the probe saw, and how validate ended.
type finding struct {
	verdict     verdict
	change, how string
}

// study holds what the intact programs do.
type study struct {
	scratch string
	wards   []string
	// cpu is the time of the intact validate, by its arguments.
	cpu map[string]time.Duration
}

func (s *study) path(name string) string { return filepath.Join(s.scratch, name) }

// newStudy records the intact probe's results.
func newStudy(scratch string) (*study, error) {
	s := &study{scratch: scratch, cpu: map[string]time.Duration{}}
	s.wards, _ = filepath.Glob(wardFolder + "*.yaml") // the pattern is well formed
	for _, command := range [][]string{
		{"go", "build", "-o", s.path("probe"), probePackage},
		{"go", "build", "-o", s.path("intact"), productPackage},
		slices.Concat([]string{s.path("probe"), "-record", s.path("results")}, s.wards),
	} {
		if _, err := output(command...); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// intactTime makes sure that validate passes with no mutant, and gives its CPU time.
func (s *study) intactTime(args string) (time.Duration, error) {
	if _, known := s.cpu[args]; !known {
		run, err := s.validate("intact", args, longestRun)
		if err != nil || run.status != 0 {
			return 0, cmp.Or(err, fmt.Errorf("validate %s fails with no mutant:\n%s", args, run.stdout))
		}
		s.cpu[args] = run.cpu
		log.Printf("validate %s passes with no mutant, in %.1f s of CPU", args, run.cpu.Seconds())
	}
	return s.cpu[args], nil
}

func (s *study) validate(program, args string, cpu time.Duration) (outcome, error) {
	return limited(cpu, append([]string{s.path(program), "validate"}, strings.Fields(args)...)...)
}

// try takes one mutant through the study.
func (s *study) try(m mutant) (finding, error) {
	if err := s.writeOverlay(m); err != nil {
		return finding{}, err
	}
	if s.build("probe", probePackage) != nil {
		return finding{verdict: uncompilable}, nil //nolint:nilerr // that is the finding
	}
	probed, err := limited(longestRun, slices.Concat([]string{s.path("probe"), "-compare", s.path("results")}, s.wards)...)
	if err != nil || probed.status == 0 {
		return finding{verdict: harmless}, err
	}
	if err := s.build("wardsim", productPackage); err != nil {
		return finding{}, err
	}
	return s.judge(probed.stdout[strings.LastIndex(probed.stdout, "\n")+1:])
}

// judge runs validate until it fails, from cheap to dear: briefly on the ward whose result
// changed, then on that ward at the default length, then with no arguments.
func (s *study) judge(change string) (finding, error) {
	ward, _, _ := strings.Cut(change, ":")
	if file := filepath.Join(wardFolder, ward+".yaml"); slices.Contains(s.wards, file) {
		ward = file
	} else if _, isPreset := scenarios.PresetAny(ward); !isPreset {
		ward = ""
	}
	stages := []string{""}
	if ward != "" {
		stages = []string{ward + briefly, ward, ""}
	}
	for _, args := range stages {
		intact, err := s.intactTime(args)
		if err != nil {
			return finding{}, err
		}
		run, err := s.validate("wardsim", args, slowdown*intact+grace)
		command := strings.TrimSpace("validate " + strings.TrimPrefix(args, wardFolder))
		if run.status < 0 {
			return finding{caught, change, command + " hangs"}, err
		} else if run.status > 0 || err != nil {
			return finding{caught, change, fmt.Sprint(command, " exits ", run.status)}, err
		}
	}
	return finding{survived, change, "passes"}, nil
}

func (s *study) writeOverlay(m mutant) error {
	source, err := os.ReadFile(m.file)
	if err != nil {
		return err
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{map[string]string{m.file: s.path("mutant.go")}})
	return cmp.Or(err, os.WriteFile(s.path("mutant.go"), m.apply(source), 0o644), os.WriteFile(s.path("overlay.json"), overlay, 0o644))
}

// build saves the compiler's time: it leaves out the debugging tables, and does not optimize
// the packages that only show results.
func (s *study) build(name, pkg string) error {
	const module = "-gcflags=github.com/wardsim/wardsim/"
	_, err := output("go", "build", "-overlay", s.path("overlay.json"), "-ldflags=-s -w", module+"...=-dwarf=false",
		module+"internal/...=-dwarf=false -N -l", module+"cmd/...=-dwarf=false -N -l", module+"internal/ward/measure=-dwarf=false", "-o", s.path(name), pkg)
	return err
}
