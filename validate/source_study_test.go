package validate

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// sourceFault is a change to one place in the product's source.
type sourceFault struct {
	name, file, old, changed string
	// ward is the hard ward to validate, or empty for the default run.
	ward string
}

// The faults in package scenarios mislead the simulator and the solvers alike.
var sourceFaults = []sourceFault{
	{"σ² doubled", "analytic/internal/diffusion/process.go", "w.ArrivalsPerDay * (2 - mu))", "2 * w.ArrivalsPerDay * (2 - mu))", ""},
	{"a broken formula", "analytic/internal/diffusion/formula.go",
		"atFull := numeric.NormalDensity(z) / p.spread()", "atFull := numeric.NormalDensity(z)", ""},
	{"no break of slope", "analytic/internal/diffusion/mesh.go", "kink: int(below / width)}", "kink: int((below+above)/width) + 1}", ""},
	{"discharge hours shifted", "scenarios/stream.go", "return [HoursPerDay]float64(shares(s.DischargeProfile, HoursPerDay))",
		"p := shares(s.DischargeProfile, HoursPerDay)\nreturn [HoursPerDay]float64(slices.Concat(p[23:], p[:23]))", ""},
	{"weekdays rotated", "scenarios/stream.go", "rates[day] *= DaysPerWeek * share", "rates[(day+1)%DaysPerWeek] *= DaysPerWeek * share", ""},
	{"los_weights ignored", "sim/internal/daily/original.go", "if shares == nil {", "if true {", ""},
	{"replications in pairs", "sim/run.go", "Stream: s.Stream, Part: n}", "Stream: s.Stream, Part: n / 2}", ""},
	{"queue reversed between blocks", "sim/internal/daily/queue.go",
		"n := min(q.length(), len(discharges.times))", "slices.Reverse(q.waiting[q.head:])\nn := min(q.length(), len(discharges.times))", ""},

	{"streams: the last is dropped", "scenarios/ward.go", "return slices.Clone(w.Streams)", "return slices.Clone(w.Streams[:max(1, len(w.Streams)-1)])", "mixed"},
	{"arrival_dispersion: ignored", "scenarios/stream.go", "newCountLaw(mean, *s.ArrivalDispersion)", "newCountLaw(mean, 1)", "bursts"},
	{"arrival_profile of 168 hours: Monday's every day", "scenarios/stream.go", "profile[weekday*HoursPerDay:]", "profile[0*weekday:]", "slow-weekend"},
	{"seasonal_arrivals: a week late", "scenarios/stream.go",
		"seasons[day*len(seasons)/DaysPerYear]", "seasons[(day+357)%DaysPerYear*len(seasons)/DaysPerYear]", "bursts"},
	{"sd_los_days: taken for the variance", "scenarios/discharge.go", "*s.SDLOSDays**s.SDLOSDays/mean", "*s.SDLOSDays/mean", "bursts"},
	{"weekday_discharges: a day early", "scenarios/discharge.go", "table[k][day] = min(", "table[k][(day+6)%DaysPerWeek] = min(", "slow-weekend"},
	{"mean_stay_hours: 3% long", "scenarios/ward.go", "MeanStayHours: w.MeanStayHours,", "MeanStayHours: 1.03 * w.MeanStayHours,", "day-unit"},
	{"sd_stay_hours: ignored", "scenarios/ward.go", "SDStayHours: w.SDStayHours,", "", "day-unit"},
	{"stay_hours_weights: an hour long", "scenarios/stream.go", "{ return sharesOrNil(s.StayHoursWeights) }",
		"{\nif s.StayHoursWeights == nil {\nreturn nil\n}\nreturn sharesOrNil(append([]float64{0}, s.StayHoursWeights...))\n}", "mixed"},
	{"elsewhere_after_hours: 1% late", "sim/internal/events/model.go", "ticksOf(*s.ElsewhereAfterHours)", "ticksOf(1.01 * *s.ElsewhereAfterHours)", "day-unit"},
	{"cleaning_hours: a tenth short", "sim/internal/events/placer.go", "ticksOf(w.CleaningHours)", "ticksOf(0.9 * w.CleaningHours)", "cleaning"},
	{"controls: the intercept subtracted", "sim/internal/output/regression.go", "plain.estimate*p.over + intercept", "plain.estimate*p.over - intercept", "one-night"},
	{"controls: the mean work 0.5% high", "sim/internal/control/design.go", "work += rate * work.mean[weekday]", "work += 1.005 * rate * work.mean[weekday]", "one-night"},
}

// plant gives the path of the fault's file, and its text with the fault in it.
func (f sourceFault) plant(t *testing.T) (file string, text []byte) {
	t.Helper()
	file, err := filepath.Abs(filepath.Join("..", f.file))
	if err != nil {
		t.Fatal(err)
	}
	source, err := os.ReadFile(file)
	if n := strings.Count(string(source), f.old); err != nil || n != 1 {
		t.Fatalf("%s has %q %d times, not once; %v", f.file, f.old, n, err)
	}
	return file, []byte(strings.Replace(string(source), f.old, f.changed, 1))
}

// The study runs seldom, and a change to the source could leave it behind unnoticed.
func TestEveryFaultHasItsPlaceInTheSource(t *testing.T) {
	t.Parallel()
	for _, f := range sourceFaults {
		f.plant(t)
	}
}

// build makes the command with the fault in it, and leaves the source as it is.
func (f sourceFault) build(t *testing.T, dir string) string {
	t.Helper()
	file, text := f.plant(t)
	changed := write(t, dir, "changed.go", text)
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {file: changed}})
	if err != nil {
		t.Fatal(err)
	}
	command := filepath.Join(dir, "wardsim")
	build := exec.CommandContext(t.Context(), "go", "build", "-overlay", write(t, dir, "overlay.json", overlay), "-o", command, "../cmd/wardsim")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return command
}

func write(t *testing.T, dir, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestStudyFaultsInTheSource(t *testing.T) {
	longStudy(t)
	for _, f := range sourceFaults {
		t.Run(f.name, func(t *testing.T) {
			dir, args := t.TempDir(), []string{"validate", "--format", "json"}
			if f.ward != "" {
				args = append(args, write(t, dir, "ward.yaml", scenarios.Format(hardWardNamed(t, f.ward))), "--days", "50000")
			}
			output, err := exec.CommandContext(t.Context(), f.build(t, dir), args...).Output()
			if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 {
				t.Fatalf("got %v, want exit status 1", err)
			}
			var report struct{ Checks []Check }
			if err := json.Unmarshal(output, &report); err != nil {
				t.Fatal(err)
			}
			var kinds []string
			for _, c := range (Report{Checks: report.Checks}).Failures() {
				kinds = append(kinds, checkKind(c))
			}
			fmt.Printf("| %s | %d | %s |\n", f.name, len(kinds), strings.Join(slices.Compact(slices.Sorted(slices.Values(kinds))), "; "))
		})
	}
}
