package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// patience only keeps a broken test from hanging.
const patience = time.Minute

// onTerminal starts wardsim with a pseudo-terminal for its output, and returns
// the end from which to read the screen.
func onTerminal(t *testing.T, env string, args ...string) (*exec.Cmd, io.Reader) {
	t.Helper()
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no pseudo-terminals here:", err)
	}
	t.Cleanup(func() { _ = screen.Close() })
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	if err != nil || unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0) != nil {
		t.Fatal("cannot set the terminal up:", err)
	}
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = terminal.Close() }()
	cmd := exec.CommandContext(t.Context(), "wardsim", args...) // TestMain puts it on the path
	cmd.Dir, cmd.Stdout, cmd.Stderr = t.TempDir(), terminal, terminal
	cmd.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR=", env)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	timer := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() })
	t.Cleanup(func() { timer.Stop() })
	return cmd, screen
}

func TestVerdictsAreColouredOnATerminal(t *testing.T) {
	answer, err := filepath.Abs("testdata/stored/solve-version-1.json")
	if err != nil {
		t.Fatal(err)
	}
	for env, coloured := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false, "TERM=dumb": false} {
		cmd, screen := onTerminal(t, env, "validate", "--against", answer)
		shown, _ := io.ReadAll(screen) // ends in an error when the process does
		if err := cmd.Wait(); err != nil || bytes.Contains(shown, []byte("\x1b[1;32mPASS")) != coloured {
			t.Errorf("with %s: %v\n%s", env, err, shown)
		}
	}
}

// The run would take minutes, and the bar shows after a second.
func TestLongWorkShowsABarAndStopsOnCtrlC(t *testing.T) {
	cmd, screen := onTerminal(t, "NO_COLOR=", "simulate", "ward-500", "--days", "1e7", "--trace", "trace.csv")
	var shown []byte
	for bar := regexp.MustCompile(`\d+% \|.*\| +simulating, \w+ left`); !bar.Match(shown); {
		piece := make([]byte, 4096)
		n, err := screen.Read(piece)
		if shown = append(shown, piece[:n]...); err != nil {
			t.Fatalf("no bar in %q", shown)
		}
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	rest, _ := io.ReadAll(screen)
	_ = cmd.Wait()
	if status := cmd.ProcessState.ExitCode(); status != statusInterrupted || !strings.Contains(string(rest), "\rwardsim: interrupted") {
		t.Errorf("status %d, then %q", status, rest)
	}
	if left, _ := os.ReadDir(cmd.Dir); len(left) > 0 {
		t.Errorf("the run left %v behind", left)
	}
}
