package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func wantVerdict(t *testing.T, arguments, want string) {
	t.Helper()
	if strings.HasPrefix(want, "FAIL") {
		arguments += "  # exit status 1"
	}
	if got := strings.Join(strings.Fields(strings.Join(runCommand(t, "wardsim validate "+arguments), " ")), " "); !strings.HasPrefix(got, want) {
		t.Errorf("%s printed\n%s\nwant\n%s", arguments, got, want)
	}
}

func TestOtherSimulatorsLogs(t *testing.T) {
	t.Chdir("testdata/logs")
	for _, c := range []struct{ name, flags, want string }{
		{"ciw-right", "hours", "PASS"},
		{"chester-single", "minutes", "PASS"},
		{"chester-single", "minutes --beds 21", "FAIL: chester-single.csv.gz is wrong in its beds."},
		{"invented", "hours", "PASS"},
		{"simtools-old", "minutes", "FAIL: simtools-old.csv.gz is wrong in its arrivals. No fault shows in its stays, beds, order or runs. " +
			"arrivals: 4.07 a day for 5, and the peak is 6 hours late"},
	} {
		wantVerdict(t, c.name+".yaml --against "+c.name+".csv.gz --time-unit "+c.flags, c.want)
	}
}

func TestSimPyWardRightAndWithABug(t *testing.T) {
	const python = "/usr/bin/python3" // Debian's, which has its packages
	if exec.CommandContext(t.Context(), python, "-c", "import simpy").Run() != nil {
		t.Skip("it needs Python with SimPy")
	}
	examples, _ := filepath.Abs("../../docs/examples")
	t.Chdir(t.TempDir())
	for flag, want := range map[string]string{"--right": "PASS", "--bug": "FAIL: log.csv is wrong in its arrivals. No fault shows"} {
		log, err := exec.CommandContext(t.Context(), python, filepath.Join(examples, "simpy_ward.py"), flag).Output()
		if err != nil {
			t.Fatal(err)
		}
		writeText(t, "log.csv", string(log))
		wantVerdict(t, "'"+filepath.Join(examples, "medical.yaml")+"' --against log.csv --time-unit minutes", want)
	}
}
