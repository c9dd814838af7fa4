//go:build linux

package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// study is a folder that holds grid.yaml, in which real wardsim processes run.
type study struct {
	*testing.T
	dir string
}

// studyCells is the size of a study's grid.
const studyCells = 24

func newStudy(t *testing.T, folder string) study {
	t.Helper()
	s := study{t, filepath.Join(t.TempDir(), folder)}
	s.check(os.Mkdir(s.dir, 0o777))
	s.check(os.WriteFile(filepath.Join(s.dir, "grid.yaml"), []byte(`scenario: ward-66
vary:
  beds: [20, 30, 40, 50]
  utilization: [0.7, 0.8, 0.9]
  mean_los_days: [3, 5]
methods: [exact, coin-toss]
hourly: none
days: 100000
`), 0o666))
	return s
}

func (s study) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s study) command(words ...string) *exec.Cmd {
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = s.dir
	return cmd
}

// run returns the standard output of a command that must succeed.
func (s study) run(words ...string) string {
	s.Helper()
	var stderr bytes.Buffer
	cmd := s.command(words...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		s.Fatalf("%q: %v\n%s%s", words, err, out, &stderr)
	}
	return string(out)
}

// saved lists the cells' files in the folder of results named out.
func (s study) saved(out string) []string {
	s.Helper()
	files, err := fs.Glob(os.DirFS(s.dir), out+"/cells-*/*.json")
	s.check(err)
	return files
}

// await waits for a condition. Its limit only ends a test that would hang.
func (s study) await(what string, every time.Duration, done func() bool) {
	s.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !done(); time.Sleep(every) {
		if time.Now().After(deadline) {
			s.Fatalf("gave up waiting for %s", what)
		}
	}
}

// wantAsLocal holds a merged CSV to that of one undisturbed run.
func (s study) wantAsLocal(got string) {
	s.Helper()
	s.run("wardsim", "sweep", "grid.yaml", "--out", "local")
	if want := s.run("wardsim", "merge", "local", "--format", "csv"); got != want {
		s.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSweepResumesAfterKills(t *testing.T) {
	t.Parallel()
	s := newStudy(t, "study")
	kept := 0
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM, syscall.SIGKILL, syscall.SIGINT} {
		cmd := s.command("wardsim", "sweep", "grid.yaml", "--out", "results", "--workers", "1")
		s.check(cmd.Start())
		s.await("a cell", time.Millisecond, func() bool { return len(s.saved("results")) > kept })
		s.check(cmd.Process.Signal(signal))
		if cmd.Wait() == nil {
			t.Fatalf("the sweep ran to its end in spite of %v", signal)
		}
		kept = len(s.saved("results"))
	}
	got := s.run("wardsim", "sweep", "grid.yaml", "--out", "results", "--format", "csv")
	if want := fmt.Sprintf(",%d,%d,0,0\n", kept, studyCells-kept); !strings.HasSuffix(got, want) {
		t.Errorf("got\n%swant %d cells kept, the rest computed and none damaged", got, kept)
	}
	s.wantAsLocal(s.run("wardsim", "merge", "results", "--format", "csv"))
}

func TestSweepResumesAfterAFullDisk(t *testing.T) {
	t.Parallel()
	s := newStudy(t, "study")
	if out, err := s.command("unshare", "--map-root-user", "--mount", "mount", "-t", "tmpfs", "none", ".").CombinedOutput(); err != nil {
		t.Skipf("cannot mount a small disk in a private namespace: %v: %s", err, out)
	}
	// Six pages hold the manifest and five cells.
	const script = `set -e
mkdir disk
mount -t tmpfs -o nr_blocks=6 none disk
wardsim sweep grid.yaml --out disk --workers 1 2>&1 || echo "exit status $?"
mount -o remount,nr_blocks=100 disk
wardsim sweep grid.yaml --out disk --format csv
wardsim merge disk --format csv > merged.csv`
	got := s.run("unshare", "--map-root-user", "--mount", "sh", "-c", script)
	for _, want := range []string{"no space left on device", "the same command goes on", "exit status 2", ",5,19,0,0\n"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
	s.wantAsLocal(s.run("cat", "merged.csv"))
}
