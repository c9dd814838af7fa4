package main

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// printing has a quick run of each command that prints a result, but for validate (see oddVerdict).
// Those with a ward have one with an awkward name.
var printing = []string{
	"scenarios",
	"solve odd.yaml --method projection",
	"solve odd.yaml --refine",
	"solve pair.yaml",
	"simulate odd.yaml --days 1000",
	"simulate pair.yaml --days 1000",
	"converge --beds 16,64,256 --replications 500 --horizon 3 --stationary",
	"rates --beds 16,64,256 --beta 0.5 --slack-exponent 0 --stay-exponent 0.1 --method formula,balanced",
	"capacity odd.yaml --max-p-wait 0.5",
	"compare odd.yaml --add-beds 1,2",
	"fit stays.csv --beds 30",
	"plan odd.yaml",
	"sweep grid.yaml --out swept",
	"merge swept",
}

const oddName = `=[A&E] <b>50%</b>, \x_1 | #$^~{ "q"`

// oddVerdict is the validation of odd.yaml. It takes seconds, so the formats share one.
var oddVerdict = sync.OnceValues(func() (validate.Report, error) {
	ward := scenarios.Ward{Name: oddName, Beds: 18, ArrivalsPerDay: 3, MeanLOSDays: 5}
	return validate.Run(context.Background(), []scenarios.Ward{ward}, validate.Settings{Days: 1000, Tolerance: 1, Seed: 1})
})

// printedOddVerdict prints it as validate does.
func printedOddVerdict(t *testing.T, format string) string {
	t.Helper()
	report, err := oddVerdict()
	if err != nil || !report.Passed {
		t.Fatal("odd.yaml does not pass:", err)
	}
	var (
		out     output
		printed strings.Builder
	)
	cmd := &cobra.Command{Use: "validate"}
	cmd.SetOut(&printed)
	out.add(cmd)
	show := verdict.Validate
	if format == "table" {
		show = verdict.ValidateBriefly
	}
	if err := cmd.Flags().Set("format", format); err != nil {
		t.Fatal(err)
	}
	if err := out.print(cmd, show(report)); err != nil {
		t.Fatal(err)
	}
	return printed.String()
}

// everyResult returns what validate and each command in printing print.
func everyResult(t *testing.T, format string) map[string]string {
	t.Helper()
	stays := readText(t, "../../docs/examples/stays.csv")
	t.Chdir(t.TempDir())
	writeText(t, "stays.csv", stays)
	writeText(t, "odd.yaml", fmt.Sprintf("{name: %q, beds: 18, arrivals_per_day: 3, mean_los_days: 5}", oddName))
	writeText(t, "grid.yaml", `{scenario: odd.yaml, vary: {beds: [18, 50]}, methods: [exact, formula]}`)
	writeText(t, "pair.yaml", `{wards: [{name: A&E, beds: 3}, {name: b_2, beds: 4}], streams: [
  {name: "50%", arrivals_per_day: 1, mean_los_days: 2, home: [A&E], overflow: [b_2], overflow_rounds: [24]},
  {name: "#2", arrivals_per_day: 1, mean_los_days: 2, home: [b_2]}]}`)
	results := map[string]string{"validate odd.yaml": printedOddVerdict(t, format)}
	for _, command := range printing {
		var out, warnings strings.Builder
		if status := run(t.Context(), append(strings.Fields(command), "--format", format), &out, &warnings); status != statusDone {
			t.Fatalf("%s: status %d\n%s", command, status, &warnings)
		}
		results[command] = out.String()
	}
	return results
}

func TestEveryCommandWithFormatsIsTried(t *testing.T) {
	for _, cmd := range newRoot().Commands() {
		tried := cmd.Name() == "validate" || slices.ContainsFunc(printing, func(line string) bool { return strings.Fields(line)[0] == cmd.Name() })
		if cmd.Flags().Lookup("format") != nil && (!tried || cmd.Flags().Lookup("table") == nil) {
			t.Errorf("%s lacks --table, or a line in printing", cmd.Name())
		}
	}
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
	backwards := regexp.MustCompile(`(?m)(^|[ (])''\w`)
	for command, out := range everyResult(t, "latex") {
		if tables := strings.Count(out, `\begin{table}`); tables == 0 || strings.Count(out, `\label{tab:`) != tables || backwards.MatchString(out) {
			t.Errorf("%s has a table without a label, or a quote that opens backwards:\n%s", command, out)
		}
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
