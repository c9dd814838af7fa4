package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/wardsim/wardsim/tools/internal/usage"
)

// buildWardsim builds the checkout's command into a folder, unless it is there, and gives its path.
func buildWardsim(ctx context.Context, folder string) (string, error) {
	path := filepath.Join(folder, "wardsim.exe") // the ending matters only on Windows
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	_, err := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-o", path, "github.com/wardsim/wardsim/cmd/wardsim").Output()
	return path, withStderr(err)
}

// withStderr adds to a command's failure what the command said about it.
func withStderr(err error) error {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return fmt.Errorf("%w: %s", err, bytes.TrimSpace(exit.Stderr))
	}
	return err
}

// sizing is the part of the JSON of capacity, plan and fit that gives their answer.
type sizing struct {
	Name    string   `json:"name"`
	Beds    int      `json:"beds"`
	Settled bool     `json:"settled"`
	Groups  []sizing `json:"groups"`
	// Scenario is the ward that fit found.
	Scenario struct {
		Rate float64 `json:"arrivals_per_day"`
		Stay float64 `json:"mean_los_days"`
	} `json:"scenario"`

	Outliers         float64 `json:"outliers"`
	ObservedOutliers float64 `json:"observed_outliers"`
}

// runCommand times a command of wardsim as a user runs it, from start to exit. The
// command finds the job's ward in ward.json, and its export in stays.csv.
func (j job) runCommand(ctx context.Context) (a answer, err error) {
	folder, err := os.MkdirTemp("", "wardsim-bench")
	if err != nil {
		return a, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	ward, err := json.Marshal(j.Ward)
	if err := errors.Join(err, os.WriteFile(filepath.Join(folder, "ward.json"), ward, 0o600), j.Export.write(filepath.Join(folder, "stays.csv")), j.writeLog(ctx, folder)); err != nil {
		return a, err
	}
	cmd := exec.CommandContext(ctx, j.Binary, append(j.Args, "--format", "json", "--seed", fmt.Sprint(j.Seed))...)
	if j.Args[0] == inPandas {
		p, err := findPython()
		if err != nil {
			return a, err
		}
		cmd = exec.CommandContext(ctx, p.path, "-c", pandasSource)
	}
	cmd.Dir = folder
	start := time.Now()
	output, err := cmd.Output()
	if err != nil {
		return a, withStderr(err)
	}
	a.ClockSeconds, a.PeakBytes = time.Since(start).Seconds(), usage.PeakBytesOf(cmd.ProcessState)
	a.CPUSeconds = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	err = json.Unmarshal(output, &a.Sizing)
	return a, err
}
