package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// fileFlags lists a command's flags that take a file's name.
func fileFlags(cmd *cobra.Command) (names []string) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if strings.HasPrefix(placeholder(f), "FILE") {
			names = append(names, f.Name)
		}
	})
	return names
}

func wantRefusal(t *testing.T, cause string, args ...string) {
	t.Helper()
	var out, complaint strings.Builder
	if status := run(t.Context(), args, &out, &complaint); status != statusBadInput || !strings.Contains(complaint.String(), cause) {
		t.Errorf("%s: status %d, want a refusal with %q:\n%s", args, status, cause, &complaint)
	}
}

func TestEveryOutputOfEveryCommandIsGuarded(t *testing.T) {
	t.Chdir(t.TempDir())
	const precious = "beds: 3\narrivals_per_day: 1\nmean_los_days: 2\n"
	for _, name := range []string{"input", "other", "locked"} {
		writeText(t, name, precious)
	}
	for _, err := range []error{os.Chmod("locked", 0o444), os.Symlink("input", "soft"), os.Link("input", "hard"), os.Symlink("new.svg", "dangling")} {
		if err != nil {
			t.Fatal(err)
		}
	}
	guarded := 0
	for _, cmd := range newRoot().Commands() {
		flags := fileFlags(cmd)
		for _, flag := range flags {
			if slices.Contains(inputFlags, flag) {
				continue
			}
			guarded++
			if cmd.ValidateArgs([]string{"input"}) != nil { // it reads no file
				wantRefusal(t, "read-only", cmd.Name(), "--"+flag, "locked")
				continue
			}
			for _, alias := range []string{"input", "./input", "soft", "hard"} {
				wantRefusal(t, "it is an input", cmd.Name(), "input", "--"+flag, alias)
			}
			wantRefusal(t, "read-only", cmd.Name(), "input", "--"+flag, "locked")
			for _, second := range flags {
				if slices.Contains(inputFlags, second) {
					wantRefusal(t, "it is an input", cmd.Name(), "input", "--"+second, "other", "--"+flag, "other")
				} else if second != flag {
					wantRefusal(t, "name the same file", cmd.Name(), "input", "--"+second, "new.svg", "--"+flag, "dangling")
				}
			}
		}
	}
	if entries, _ := os.ReadDir("."); guarded < 10 || len(entries) != 6 || readText(t, "input")+readText(t, "other")+readText(t, "locked") != strings.Repeat(precious, 3) {
		t.Errorf("after %d flags the folder has %v, or a file has changed", guarded, entries)
	}
}

func TestARedirectedOutputIsNotLost(t *testing.T) {
	t.Chdir(t.TempDir())
	const simulate = "wardsim simulate ward-18 --days 5 --replications 1 --trace "
	for redirection, wanted := range map[string][]string{
		"/dev/stdout >> log.txt":            {"earlier\n", "arrival,admission", "By the hour"},
		"/dev/stdout > log.txt":             {"arrival,admission", "By the hour"},
		"/dev/fd/3 3>> log.txt":             {"earlier\n", "arrival,admission"},
		"log.txt >> log.txt 2>&1 || exit 0": {"earlier\n", "would be lost"},
	} {
		writeText(t, "log.txt", "earlier\n")
		if out, err := exec.CommandContext(t.Context(), "sh", "-c", simulate+redirection).CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", redirection, err, out)
		}
		for _, text := range wanted {
			if log := readText(t, "log.txt"); !strings.Contains(log, text) {
				t.Errorf("%s lost %q:\n%s", redirection, text, log)
			}
		}
	}
}
