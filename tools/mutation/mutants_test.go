package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

func TestReportedMutantsAreApplied(t *testing.T) {
	dir := t.TempDir()
	const source = "package p\n\nvar π, y = 1, a<=-b\n"
	for name, text := range map[string]string{"p.go": source, "report.json": `{"files": [{"file_name": "p.go", "mutations": [
		{"type": "CONDITIONALS_NEGATION", "line": 3, "column": 17}, {"type": "INVERT_NEGATIVES", "line": 3, "column": 19}]}]}`} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	mutants, err := readReport(filepath.Join(dir, "report.json"), dir)
	if err != nil || len(mutants) != 2 {
		t.Fatal(mutants, err)
	}
	for i, want := range []string{"a > -b\n", "a<= + b\n"} {
		if got := string(mutants[i].apply([]byte(source))); got != "package p\n\nvar π, y = 1, "+want {
			t.Errorf("%v gives %q", mutants[i], got)
		}
	}
}

func TestLimitedTellsAFailureFromAHang(t *testing.T) {
	for script, want := range map[string]int{"true": 0, "exit 1": 1, "while :; do :; done": -1} {
		if got, err := limited(time.Second, "sh", "-c", script); err != nil || got.status != want {
			t.Errorf("%s: %+v, %v", script, got, err)
		}
	}
}

func TestWardsHaveEveryFeature(t *testing.T) {
	files, _ := filepath.Glob("wards/*.yaml")
	var features scenarios.Features
	for _, file := range files {
		s, warnings, err := scenarios.LoadAny(file)
		if err != nil || warnings != nil {
			t.Fatal(file, warnings, err)
		}
		features |= totals.Pooled(s).Features()
	}
	if lacking := (^features).String(); lacking != scenarios.Features(0).String() {
		t.Errorf("no ward of the study has %s", lacking)
	}
}
