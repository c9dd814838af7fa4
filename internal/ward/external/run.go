package external

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
	"unicode"

	"github.com/wardsim/wardsim/internal/text/textenc"
)

const (
	// maxOutputBytes, on either stream, holds a law of two million counts.
	maxOutputBytes = 64 << 20
	// complaintBytes of standard error hold the last frame of a traceback.
	complaintBytes = 400
	// closingTime is how long the pipes may stay open, in the hands of a process that
	// the program left behind, after it has ended.
	closingTime = time.Second
)

var errEndless = fmt.Errorf("the program printed over %d MiB, and was stopped", maxOutputBytes>>20)

// run gives what a program printed, and the end of its standard error as one line.
func run(ctx context.Context, words []string, input []byte, timeout time.Duration) (printed []byte, complaint string, err error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	timer := time.AfterFunc(timeout, func() { stop(fmt.Errorf("the program timed out after %v; --solver-timeout allows more", timeout)) })
	defer timer.Stop()

	stdout, stderr := &capped{stop: stop}, &capped{stop: stop}
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = bytes.NewReader(input), stdout, stderr, closingTime
	err = runWithChildren(cmd)
	switch {
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	case errors.Is(err, exec.ErrWaitDelay): // the program itself ended well
		err = nil
	case err != nil:
		err = fmt.Errorf("the program failed (%w)", err)
	}
	return stdout.data, lastWords(stderr.data), err
}

// capped collects a stream, and stops the program that writes too much to it.
type capped struct {
	data []byte
	stop context.CancelCauseFunc
}

func (c *capped) Write(p []byte) (int, error) {
	if len(c.data)+len(p) > maxOutputBytes {
		c.stop(errEndless)
		return 0, errEndless
	}
	c.data = append(c.data, p...)
	return len(p), nil
}

// lastWords has no control characters, which could take over a terminal.
func lastWords(data []byte) string {
	data = bytes.TrimSpace(data)
	cut := max(0, len(data)-complaintBytes)
	words := strings.FieldsFunc(string(textenc.Decode(data[cut:])), func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	if cut > 0 && len(words) > 1 {
		words[0] = "…"
	}
	return strings.Join(words, " ")
}
