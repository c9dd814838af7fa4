package main

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
)

var (
	//go:embed python/simpy_ward.py
	simpySource string
	//go:embed python/simpy_hospital.py
	simpyHospitalSource string
	//go:embed python/dense_solve.py
	scipySource string
)

// jobVariable in the environment makes this program do one job and exit.
const jobVariable = "WARDSIM_BENCH_JOB"

var errNoPython = errors.New("no python3 can import SimPy and SciPy; on Debian, install python3-simpy3 and python3-scipy")

// python is an interpreter that has the peers' libraries.
type python struct{ path, versions string }

var findPython = sync.OnceValues(func() (python, error) {
	const probe = `import platform, scipy, simpy
print(f"Python {platform.python_version()}, SimPy {simpy.__version__}, SciPy {scipy.__version__}", end="")`
	for _, path := range []string{"python3", "/usr/bin/python3"} {
		if versions, err := exec.Command(path, "-c", probe).Output(); err == nil {
			return python{path, string(versions)}, nil
		}
	}
	return python{}, errNoPython
})

// command is the process that will do the job.
func (j job) command(ctx context.Context) (*exec.Cmd, error) {
	var source string
	switch {
	case j.Program == scipyPeer:
		source = scipySource
	case j.Program == simpyPeer && j.Hospital != nil:
		source = simpyHospitalSource
	case j.Program == simpyPeer:
		source = simpySource
	default:
		self, err := os.Executable()
		cmd := exec.CommandContext(ctx, self)
		cmd.Env = append(os.Environ(), jobVariable+"=1")
		return cmd, err
	}
	p, err := findPython()
	cmd := exec.CommandContext(ctx, p.path, "-c", source)
	// OpenBLAS picks its own best kernel, and gets one thread: others would
	// spin while they wait, and be charged for it.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "OPENBLAS_") })
	cmd.Env = append(cmd.Env, "OPENBLAS_NUM_THREADS=1")
	return cmd, err
}

// measure does the job in a process of its own.
func (j job) measure(ctx context.Context) (a answer, err error) {
	cmd, err := j.command(ctx)
	input, errJSON := json.Marshal(j)
	if err := cmp.Or(err, errJSON); err != nil {
		return a, err
	}
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return a, fmt.Errorf("%s on %s: %w", j.Program, cmp.Or(j.Ward.Name, "an export"), err)
	}
	err = json.Unmarshal(output, &a)
	return a, err
}

// serveJob is the other end of [job.measure].
func serveJob(ctx context.Context, in io.Reader, out io.Writer) error {
	var j job
	if err := json.NewDecoder(in).Decode(&j); err != nil {
		return err
	}
	a, err := j.do(ctx)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(a)
}
