package sweep

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/wardsim/wardsim/internal/text/render"
)

// defaultMaxArraySize is Slurm's own default. The highest index of an array is
// one less than MaxArraySize (sbatch(1), --array; slurm.conf(5)).
const defaultMaxArraySize = 1001

// Array is a Slurm job array that runs a grid, one shard to a task.
type Array struct {
	Executable, GridFile, Dir string
	Tasks                     int
	CPUs                      int // for each task; 0 leaves it to Slurm
	// Flags are further arguments for every task.
	Flags []string
}

// batchScript has no path in its #SBATCH lines. They are not shell: sbatch has
// its own rules for quotes and % in them, and none that can write every name.
// The count of shards is written out, not taken from Slurm, so that
// "sbatch --array=3" runs the same shard 3 again.
const batchScript = `#!/bin/sh
#SBATCH --job-name=wardsim
#SBATCH --array=1-%[1]d
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=%[2]d
#SBATCH --requeue
#SBATCH --output=wardsim-%%A_%%a.out
#SBATCH --open-mode=append

# Submit this with sbatch, adding what your cluster asks for, such as --partition, --time and --mem.
# Submit it again after any failure: finished cells are kept.
exec %[3]s \
  --shard "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}/%[1]d" \
  --workers "${SLURM_CPUS_PER_TASK:-1}"
`

// Script returns the batch script for g, which was read from a.GridFile. It
// writes nothing, but refuses a folder that the tasks would refuse.
func (a Array) Script(g Grid) (script string, warnings []string, err error) {
	f, err := newFolder(a.Dir, g)
	if err != nil {
		return "", nil, err
	}
	if _, err := f.inspect(); err != nil {
		return "", nil, err
	}
	for _, path := range []*string{&a.Executable, &a.GridFile, &a.Dir} {
		if *path, err = absolute(*path); err != nil {
			return "", nil, err
		}
	}
	command := fmt.Sprintf("%s sweep %s \\\n  --out %s", render.ShellQuote(a.Executable), render.ShellQuote(a.GridFile), render.ShellQuote(a.Dir))
	for _, flag := range a.Flags {
		command += " " + render.ShellQuote(flag)
	}
	return fmt.Sprintf(batchScript, a.Tasks, max(1, a.CPUs), command), a.warnings(g), nil
}

// absolute keeps the working folder's name as the user knows it, which is the one
// that other nodes are likely to know too, unless .. leads out of it: after a
// link, that goes to the parent of the link's target.
func absolute(path string) (string, error) {
	if filepath.IsAbs(path) || filepath.IsLocal(path) {
		return filepath.Abs(path)
	}
	here, err := os.Getwd()
	if err == nil {
		here, err = filepath.EvalSymlinks(here)
	}
	return filepath.Join(here, path), err
}

func (a Array) warnings(g Grid) []string {
	var warnings []string
	if a.Tasks >= defaultMaxArraySize {
		warnings = append(warnings, fmt.Sprintf("sbatch refuses %d tasks unless the cluster's MaxArraySize is at least %d, and the default is %d; "+
			"look it up with \"scontrol show config\", or use --slurm %d or fewer", a.Tasks, a.Tasks+1, defaultMaxArraySize, defaultMaxArraySize-1))
	}
	if a.Tasks > g.Size() {
		warnings = append(warnings, fmt.Sprintf("there are more tasks than cells, so some have nothing to do; --slurm %d is enough", g.Size()))
	}
	if strings.Contains(filepath.ToSlash(a.Executable), "/go-build") {
		warnings = append(warnings, "the script names a program that \"go run\" built and may delete; install wardsim where the nodes see it, and print the script with that")
	}
	return warnings
}
