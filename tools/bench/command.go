package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// baseline is the commit whose capacity command is a peer.
const baseline = "2c1ec07"

var errNoHistory = errors.New("commit " + baseline + " is not in this checkout's history")

// builder builds wardsim, once for each commit, in a folder of its own.
type builder struct{ folder string }

// binary gives the path of wardsim as built from a commit, or from the checkout for "".
func (b builder) binary(ctx context.Context, commit string) (string, error) {
	path := filepath.Join(b.folder, "wardsim"+commit+".exe") // the ending matters only on Windows
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	root, err := outputOf(ctx, "", "go", "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return "", err
	}
	source := strings.TrimSpace(string(root))
	if commit != "" {
		if source, err = b.checkOut(ctx, source, commit); err != nil {
			return "", err
		}
	}
	_, err = outputOf(ctx, source, "go", "build", "-buildvcs=false", "-o", path, "./cmd/wardsim")
	return path, err
}

// checkOut copies a commit's files out of a repository, and gives their folder.
func (b builder) checkOut(ctx context.Context, repository, commit string) (string, error) {
	archive, err := outputOf(ctx, repository, "git", "archive", "--format=zip", commit)
	if err != nil {
		return "", cmp.Or(ctx.Err(), errNoHistory)
	}
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return "", err
	}
	folder := filepath.Join(b.folder, commit)
	return folder, os.CopyFS(folder, files)
}

func outputOf(ctx context.Context, folder, name string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = folder
	output, err := cmd.Output()
	return output, withStderr(err)
}

// withStderr adds to a command's failure what the command said about it.
func withStderr(err error) error {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return fmt.Errorf("%w: %s", err, bytes.TrimSpace(exit.Stderr))
	}
	return err
}

// sizing is the part of the JSON of capacity and plan that gives their answer.
type sizing struct {
	Name    string   `json:"name"`
	Beds    int      `json:"beds"`
	Settled bool     `json:"settled"`
	Groups  []sizing `json:"groups"`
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
	if err := errors.Join(err, os.WriteFile(filepath.Join(folder, "ward.json"), ward, 0o600), j.Export.write(filepath.Join(folder, "stays.csv"))); err != nil {
		return a, err
	}
	cmd := exec.CommandContext(ctx, j.Binary, append(j.Args, "--format", "json", "--seed", fmt.Sprint(j.Seed))...)
	cmd.Dir = folder
	start := time.Now()
	output, err := cmd.Output()
	if err != nil {
		return a, withStderr(err)
	}
	a.ClockSeconds, a.PeakBytes = time.Since(start).Seconds(), peakBytesOf(cmd.ProcessState)
	a.CPUSeconds = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	err = json.Unmarshal(output, &a.Sizing)
	return a, err
}
