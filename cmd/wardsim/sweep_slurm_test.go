//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// cluster is a real Slurm of two nodes, with a study to submit from.
type cluster struct {
	study
	script, state string
}

const slurmPoll = 500 * time.Millisecond

func startCluster(t *testing.T) cluster {
	t.Helper()
	script, err := filepath.Abs("../../scripts/slurm-cluster.sh")
	if err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("bash", script, "check").CombinedOutput(); err != nil {
		t.Skipf("cannot run Slurm here: %s", out)
	}
	c := cluster{newStudy(t, `Ann's "$HOME" #1; 95%`), script, t.TempDir()}
	c.run("bash", script, "start", c.state)
	t.Cleanup(func() { c.run("bash", script, "stop", c.state) })
	return c
}

// shell runs commands in the cluster, from the study's folder.
func (c cluster) shell(commands string) string {
	c.Helper()
	return strings.TrimSpace(c.run("bash", c.script, "exec", c.state, "sh", "-ec", commands))
}

func (c cluster) awaitEmptyQueue() {
	c.Helper()
	c.await("the queue to empty", slurmPoll, func() bool { return c.shell("squeue --noheader") == "" })
}

// guideBlock returns the block of shell in the guide that has the given text.
func (c cluster) guideBlock(text string) string {
	c.Helper()
	guide, err := os.ReadFile("../../docs/sweeps.md")
	c.check(err)
	for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(string(guide), -1) {
		if strings.Contains(block[1], text) {
			return block[1]
		}
	}
	c.Fatalf("the guide has no commands with %q", text)
	return ""
}

// stall makes a shard hang, as on a file server that does not answer, so that it
// is sure to be running when it is cancelled. It puts a pipe where one of the
// shard's cells belongs, and returns its path.
func (c cluster) stall(shard string) string {
	c.Helper()
	c.run("wardsim", "sweep", "grid.yaml", "--out", "probe", "--shard", shard)
	pipe := filepath.Join(c.dir, strings.Replace(c.saved("probe")[0], "probe", "results", 1))
	c.check(os.MkdirAll(filepath.Dir(pipe), 0o777))
	c.check(syscall.Mkfifo(pipe, 0o666))
	return pipe
}

func TestSlurm(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	c := startCluster(t)

	// Task 1 holds one node until it is cancelled, so the rest run on the other.
	pipe := c.stall("1/4")
	c.shell(c.guideBlock("--slurm 4"))
	c.await("all tasks but the first", slurmPoll, func() bool { return c.shell("squeue --noheader --format '%K %T'") == "1 RUNNING" })
	c.shell("scancel $(squeue --noheader --format %i)")
	c.awaitEmptyQueue()
	c.check(os.Remove(pipe))
	jobs := c.shell("scontrol show job --oneliner")
	for pattern, want := range map[string]int{"JobState=COMPLETED": 3, "JobState=CANCELLED": 1, "BatchHost=n1": 1, "BatchHost=n2": 1} {
		if strings.Count(jobs, pattern) < want {
			t.Fatalf("fewer than %d of %s in\n%s", want, pattern, jobs)
		}
	}
	if out, err := c.command("wardsim", "merge", "results").CombinedOutput(); err == nil || !strings.Contains(string(out), "incomplete") {
		t.Fatalf("without the first shard, merge gave error %v and\n%s", err, out)
	}

	c.shell(c.guideBlock("--dependency"))
	c.awaitEmptyQueue()
	c.wantAsLocal(c.run("cat", "results.csv"))

	// The largest array of which wardsim does not warn is the largest that sbatch takes.
	c.shell("wardsim sweep grid.yaml --out results --slurm 1000 | sbatch --hold")
	if got := c.shell("wardsim sweep grid.yaml --out results --slurm 1001 | sbatch --hold 2>&1 || true"); !strings.Contains(got, "Invalid job array") {
		t.Errorf("sbatch answered 1,001 tasks with %q", got)
	}
}
