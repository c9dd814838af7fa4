package main

import (
	"errors"
	"fmt"
	"math"
	"os/exec"
	"strings"
	"time"
)

// memoryLimit, in KiB of address space, stops a mutant that allocates without end.
const memoryLimit = 4 << 20

// output runs a command that must succeed.
func output(command ...string) (string, error) {
	out, err := exec.Command(command[0], command[1:]...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s: %w\n%s%s", strings.Join(command, " "), err, out, exit.Stderr)
	}
	return strings.TrimSpace(string(out)), err
}

// outcome is how a run under limits ended.
type outcome struct {
	status int // −1 if it ran out of time
	stdout string
	cpu    time.Duration
}

// limited runs a command that may hang or crash. The limit is on CPU time, so that a
// busy machine changes no outcome; Go itself ends a program that is deadlocked.
func limited(cpu time.Duration, command ...string) (outcome, error) {
	limits := fmt.Sprintf(`ulimit -t %.0f; ulimit -v %d; exec "$@"`, math.Ceil(cpu.Seconds()), memoryLimit)
	cmd := exec.Command("sh", append([]string{"-c", limits, "sh"}, command...)...)
	out, err := cmd.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		return outcome{}, err
	}
	state := cmd.ProcessState
	return outcome{state.ExitCode(), strings.TrimSpace(string(out)), state.UserTime() + state.SystemTime()}, nil
}
