//go:build unix

package sweep

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestScriptHandsOnAnyPathAsItIs(t *testing.T) {
	g := mustParse(t, smallGrid)
	for _, name := range []string{"plain", "two words", `it's "$HOME" $(id) ` + "`id`", `%j \ #;*`, "line\n#SBATCH --hold"} {
		dir := filepath.Join(t.TempDir(), name)
		must(t, os.Mkdir(dir, 0o777))
		t.Chdir(dir)
		must(t, os.WriteFile("wardsim", []byte("#!/bin/sh\nprintf '%s\\0' \"$@\""), 0o777))
		script, _, err := Array{Executable: "wardsim", GridFile: "grid.yaml", Dir: "-out", Tasks: 5, Flags: []string{"--seed=3"}}.Script(g)
		must(t, err)
		if directives, _, _ := strings.Cut(script, "\nexec "); strings.Contains(directives, name) {
			t.Errorf("a path is among the directives:\n%s", directives)
		}
		task := exec.Command("sh", "-c", script)
		task.Dir, task.Env = "/", []string{"SLURM_ARRAY_TASK_ID=2", "SLURM_CPUS_PER_TASK=4"}
		out, err := task.Output()
		must(t, err)
		want := []string{"sweep", dir + "/grid.yaml", "--out", dir + "/-out", "--seed=3", "--shard", "2/5", "--workers", "4", ""}
		if got := strings.Split(string(out), "\x00"); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAPathLeavesALinkedFolderAsTheSystemDoes(t *testing.T) {
	root, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	must(t, os.MkdirAll(root+"/scratch/study", 0o777))
	must(t, os.Symlink("scratch/study", root+"/link"))
	t.Chdir(root + "/link")
	for path, want := range map[string]string{"grid.yaml": "/link/grid.yaml", "../grid.yaml": "/scratch/grid.yaml"} {
		if got, err := absolute(path); err != nil || got != root+want {
			t.Errorf("%s is %s with error %v, want %s", path, got, err, root+want)
		}
	}
}

func TestScriptWarnings(t *testing.T) {
	large := Grid{Vary: Axes{Beds: make([]float64, 2000)}}
	for _, c := range []struct {
		array Array
		want  string
	}{
		{Array{Tasks: 1000}, ""},
		{Array{Tasks: 1001}, "MaxArraySize is at least 1002"},
		{Array{Tasks: 2001}, "--slurm 2000 is enough"},
		{Array{Tasks: 1, Executable: "/tmp/go-build12/b001/exe/wardsim"}, "go run"},
	} {
		if got := strings.Join(c.array.warnings(large), "\n"); (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("%+v: got %q, want %q", c.array, got, c.want)
		}
	}
}
