package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/wardsim/wardsim/internal/text/render"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"wardsim": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "fits": fits, "json": jsonAt},
	})
}

// status N COMMAND... runs a command and wants that exit status.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// fits wants every line of the last standard output to fit the terminal.
func fits(ts *testscript.TestScript, _ bool, _ []string) {
	for lines := bufio.NewScanner(strings.NewReader(ts.ReadFile("stdout"))); lines.Scan(); {
		if n := utf8.RuneCountInString(lines.Text()); n > render.Width {
			ts.Fatalf("%d columns: %s", n, lines.Text())
		}
	}
}

// json PATH WANT [TOLERANCE] looks up a path such as hourly.3.queue in the last
// standard output. WANT is JSON; a last step of "len" counts a list.
func jsonAt(ts *testscript.TestScript, negated bool, args []string) {
	var value any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &value))
	for step := range strings.SplitSeq(args[0], ".") {
		found := false
		switch parent := value.(type) {
		case map[string]any:
			value, found = parent[step]
		case []any:
			if i, err := strconv.Atoi(step); err == nil && i < len(parent) {
				value, found = parent[i], true
			} else if step == "len" {
				value, found = float64(len(parent)), true
			}
		}
		if !found {
			ts.Fatalf("no %q in %s", step, args[0])
		}
	}
	got, err := json.Marshal(value)
	ts.Check(err)
	same := string(got) == args[1]
	if x, isNumber := value.(float64); isNumber && len(args) > 2 {
		want, err1 := strconv.ParseFloat(args[1], 64)
		tolerance, err2 := strconv.ParseFloat(args[2], 64)
		ts.Check(errors.Join(err1, err2))
		same = math.Abs(x-want) <= tolerance
	}
	if same == negated {
		ts.Fatalf("%s is %s", args[0], got)
	}
}
