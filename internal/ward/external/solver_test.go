//go:build unix

package external

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/wardsim/wardsim/scenarios"
)

var ward = scenarios.Ward{Name: "small", Beds: 2, ArrivalsPerDay: 0.5, MeanLOSDays: 2}

const answer = `echo '{"midnight": {"first": 1, "pmf": [0.25, 0.75]}}'`

func script(t *testing.T, text string, timeout time.Duration) *Solver {
	t.Helper()
	path := filepath.Join(t.TempDir(), "my solver.sh")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := New("sh '"+path+"'", timeout)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWordsAreSplitAsAShellWould(t *testing.T) {
	for command, want := range map[string][]string{
		"  python3\tmine.py ":   {"python3", "mine.py"},
		`a "b c"'d e' f\ g ''`:  {"a", "b cd e", "f g", ""},
		`a "\"\n\\" '\' $HOME;`: {"a", `"\n\`, `\`, "$HOME;"},
		`a "b`:                  nil,
		" ":                     nil,
	} {
		if got, err := split(command); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("%s: got %q, %v", command, got, err)
		}
	}
}

func FuzzQuotedWordsComeBack(f *testing.F) {
	f.Add(`it's a "b\`)
	f.Fuzz(func(t *testing.T, word string) {
		_, _ = split(word)
		word = string([]rune(word))
		if got, err := split("'" + strings.ReplaceAll(word, "'", `'\''`) + "'"); err != nil || !slices.Equal(got, []string{word}) {
			t.Errorf("%q came back as %q, %v", word, got, err)
		}
	})
}

func TestTheProgramGetsTheWardAndGivesALaw(t *testing.T) {
	law, err := script(t, `grep -q '"beds":2' && `+answer, DefaultTimeout).Midnight(t.Context(), ward)
	if err != nil || law.At(2) != 0.75 {
		t.Errorf("got %v, %v", law, err)
	}
	if _, err := script(t, "echo why >&2; echo null", DefaultTimeout).Midnight(t.Context(), ward); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("null gave %v", err)
	}
	if _, err := New("no-such-solver", DefaultTimeout); err == nil {
		t.Error("a program that does not exist was accepted")
	}
}

func TestEachFailureEndsWithStandardError(t *testing.T) {
	for text, want := range map[string]string{
		answer + "; exit 3": "exit status 3",
		"kill -SEGV $$":     "segmentation",
		"sleep 60":          "timed out",
		"yes":               "over 64 MiB",
		"echo '{oops'":      "output:1: this is not valid JSON",
		"echo '{}'":         "has no law",
		"":                  "printed nothing",
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			timeout := DefaultTimeout
			if want == "timed out" {
				timeout = time.Second
			}
			_, err := script(t, `seq 1000 >&2; printf 'last\033 words\n' >&2; `+text, timeout).Midnight(t.Context(), ward)
			if err == nil || !strings.Contains(err.Error(), want) || !strings.HasSuffix(err.Error(), "1000 last words") || len(err.Error()) > 2*complaintBytes {
				t.Errorf("got %v", err)
			}
		})
	}
}

// The grandchild holds a named pipe open for writing, so the pipe ends when it does.
func TestNoChildIsLeftRunning(t *testing.T) {
	for name, ending := range map[string]string{"cancelled": "wait", "finished": answer} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			pipe := filepath.Join(t.TempDir(), "pipe")
			if err := syscall.Mkfifo(pipe, 0o600); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			solver, result := script(t, "exec 3>'"+pipe+"'; sleep 600 & echo >&3; "+ending, DefaultTimeout), make(chan error, 1)
			go func() {
				_, err := solver.Midnight(ctx, ward)
				result <- err
			}()
			held, err := os.Open(pipe)
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = held.Close() }()
			_, _ = held.Read(make([]byte, 1)) // the grandchild has started
			var want error
			if name == "cancelled" {
				cancel()
				want = context.Canceled
			}
			if err := <-result; !errors.Is(err, want) {
				t.Errorf("got %v, want %v", err, want)
			}
			gone := make(chan struct{})
			go func() {
				_, _ = held.Read(make([]byte, 1))
				close(gone)
			}()
			select {
			case <-gone:
			case <-time.After(DefaultTimeout):
				t.Error("the grandchild is still running")
			}
		})
	}
}
