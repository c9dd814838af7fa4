package external

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"time"

	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// DefaultTimeout is for each ward. A dense solver in Python needs a few seconds for the largest.
const DefaultTimeout = time.Minute

// Solver is a command that solves wards. It is a validate.AnswerSolver.
type Solver struct {
	command string
	words   []string
	timeout time.Duration
	// WaitThresholdHours is taken for that of an answer that states none; nil means 6.
	WaitThresholdHours *float64
	// Warn, if set, hears of the parts of an answer that cannot be judged.
	Warn func(warnings ...string)
}

// New splits a command into words as a shell would, and makes sure that its program exists.
func New(command string, timeout time.Duration) (*Solver, error) {
	words, err := split(command)
	if err != nil {
		return nil, err
	}
	if _, err := exec.LookPath(words[0]); err != nil {
		return nil, fmt.Errorf("%q cannot be run (%w); give a program on the PATH or its path, as in \"python3 mine.py\" or \"./mine\"",
			words[0], cmp.Or(errors.Unwrap(err), err))
	}
	return &Solver{command: command, words: words, timeout: timeout}, nil
}

// String is the command as it was typed.
func (s *Solver) String() string { return s.command }

// Midnight is the law of [Solver.Answer].
func (s *Solver) Midnight(ctx context.Context, w scenarios.Ward) (scenarios.Law, error) {
	answer, _, err := s.Answer(ctx, w)
	return answer.Midnight.Law, err
}

// Answer runs the program once. An answer of null is [errors.ErrUnsupported], and any
// other error ends with the last of the program's standard error.
func (s *Solver) Answer(ctx context.Context, w scenarios.Ward) (p scenarios.Performance, waitThresholdHours *float64, err error) {
	scenario, err := json.Marshal(w)
	if err != nil {
		return p, nil, err
	}
	printed, complaint, err := run(ctx, s.words, append(scenario, '\n'), s.timeout)
	var answer resultjson.Answer
	if err == nil {
		answer, err = parse(printed, w)
	}
	if err != nil && complaint != "" {
		err = fmt.Errorf("%w; its standard error ends: %s", err, complaint)
	}
	if err == nil && s.Warn != nil {
		s.Warn(answer.Warnings...)
	}
	return answer.Performance, cmp.Or(answer.WaitThresholdHours, s.WaitThresholdHours), err
}

func parse(printed []byte, w scenarios.Ward) (resultjson.Answer, error) {
	switch string(bytes.TrimSpace(textenc.Decode(printed))) {
	case "null":
		return resultjson.Answer{}, errors.ErrUnsupported
	case "":
		return resultjson.Answer{}, errors.New("the program printed nothing")
	}
	answer, err := resultjson.Parse("output", printed, &w)
	if err == nil && answer.HalfWidth != nil {
		err = errors.New("the program printed intervals, as a simulator does; save its output and give that to --against")
	}
	return answer, err
}
