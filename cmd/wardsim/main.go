// Command wardsim simulates a hospital ward, solves it, and holds the two against
// each other. Run "wardsim --help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
)

// Exit statuses.
const (
	statusDone        = 0
	statusCheckFailed = 1
	statusBadInput    = 2
	statusBug         = 70  // EX_SOFTWARE of sysexits.h
	statusInterrupted = 130 // what a shell reports after Ctrl-C
)

// errCheckFailed ends a command whose output has already said what failed.
var errCheckFailed = errors.New("a check failed")

// exitByVerdict is the error with which a command that judges something ends.
func exitByVerdict(passed bool) error {
	if !passed {
		return errCheckFailed
	}
	return nil
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (status int) {
	complain := func(format string, args ...any) { _, _ = fmt.Fprintf(stderr, "wardsim: "+format+"\n", args...) }
	defer func() {
		if cause := recover(); cause != nil {
			complain("internal error: %v; please report it with the command that you ran", cause)
			status = statusBug
		}
	}()
	root := newRoot()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.ExecuteContext(ctx); {
	case err == nil:
		return statusDone
	case errors.Is(err, errCheckFailed):
		return statusCheckFailed
	case ctx.Err() != nil:
		complain("interrupted")
		return statusInterrupted
	default:
		complain("%v", err)
		return statusBadInput
	}
}
