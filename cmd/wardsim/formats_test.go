package main

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/wardsim/wardsim/internal/text/render"
)

// everyResult runs each command that prints a result, on a ward with an awkward
// name, and returns what they print.
func everyResult(t *testing.T, format string) map[string]string {
	t.Helper()
	t.Chdir(t.TempDir())
	writeText(t, "odd.yaml", `{name: "=[A&E] <b>50%</b>, \\x_1 | #$^~{", beds: 18, arrivals_per_day: 3, mean_los_days: 5}`)
	results := map[string]string{}
	for _, command := range []string{
		"scenarios",
		"solve odd.yaml --method projection",
		"solve odd.yaml --refine",
		"simulate odd.yaml --days 1000",
		"validate odd.yaml --days 1000 --tolerance 1",
		"converge --beds 16,64,256 --replications 2000 --stationary",
	} {
		var out, warnings strings.Builder
		if status := run(t.Context(), append(strings.Fields(command), "--format", format), &out, &warnings); status != statusDone {
			t.Fatalf("%s: status %d\n%s", command, status, &warnings)
		}
		results[command] = out.String()
	}
	return results
}

func TestEveryTableFitsAndEndsInWords(t *testing.T) {
	for command, out := range everyResult(t, "table") {
		lines := strings.Split(strings.TrimSpace(out), "\n")
		for _, line := range lines {
			if utf8.RuneCountInString(line) > render.Width {
				t.Errorf("%s: too wide: %s", command, line)
			}
		}
		if last := lines[len(lines)-1]; strings.Contains(last, "  ") {
			t.Errorf("%s ends in a row, not a conclusion: %s", command, last)
		}
	}
}

func TestEveryCSVIsTidy(t *testing.T) {
	name := regexp.MustCompile(`^[a-z][a-z0-9_]*$`)
	for command, out := range everyResult(t, "csv") {
		records, err := csv.NewReader(strings.NewReader(out)).ReadAll() // refuses rows of unequal length
		if err != nil || len(records) < 2 {
			t.Fatalf("%s: %v\n%s", command, err, out)
		}
		seen := map[string]bool{}
		for _, column := range records[0] {
			if !name.MatchString(column) || seen[column] {
				t.Errorf("%s has a column %q", command, column)
			}
			seen[column] = true
		}
		if regexp.MustCompile(`(?m)(^|,)"?=`).MatchString(out) {
			t.Errorf("%s has a formula in a cell:\n%s", command, out)
		}
	}
}

func TestEveryJSONHasItsVersion(t *testing.T) {
	for command, out := range everyResult(t, "json") {
		var result struct{ Version int }
		if err := json.Unmarshal([]byte(out), &result); err != nil || result.Version != 1 {
			t.Errorf("%s: version %d, %v", command, result.Version, err)
		}
	}
}

func TestEveryLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	paper := `\documentclass{article}\usepackage[margin=1in]{geometry}\usepackage{booktabs}\begin{document}` + "\n"
	for _, out := range everyResult(t, "latex") {
		paper += out + "\\clearpage\n"
	}
	writeText(t, "paper.tex", paper+`\end{document}`)
	log, err := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex").CombinedOutput()
	if err != nil || regexp.MustCompile(`Overfull|Float too large|Missing character`).Match(log) {
		t.Errorf("%v\n%s", err, log)
	}
}

// The results under testdata/stored must keep opening as they are, in every release.
func TestStoredResultsOpen(t *testing.T) {
	files, err := os.ReadDir(filepath.Join("testdata", "stored"))
	if err != nil || len(files) == 0 {
		t.Fatal("no stored results:", err)
	}
	for _, file := range files {
		var out, warnings strings.Builder
		status := run(t.Context(), []string{"validate", "--against", filepath.Join("testdata", "stored", file.Name())}, &out, &warnings)
		if status != statusDone || warnings.Len() > 0 || !strings.Contains(out.String(), "hourly wait_hours") {
			t.Errorf("%s: status %d\n%s%s", file.Name(), status, &warnings, &out)
		}
	}
}
