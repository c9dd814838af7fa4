package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// The blocks marked "console python" are run as any other, but need Python with NumPy.
func TestThePythonSolverPassesAndItsBugFails(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Setenv("PATH", "/usr/bin"+string(os.PathListSeparator)+os.Getenv("PATH")) // Debian's Python has its packages
	if exec.CommandContext(t.Context(), "python3", "-c", "import numpy").Run() != nil {
		t.Skip("it needs Python with NumPy")
	}
	repo, _ := pages(t)
	t.Chdir(filepath.Join(repo, "docs", "examples"))
	ran := false
	for _, block := range fenced.FindAllStringSubmatch(readText(t, filepath.Join(repo, "docs", "solvers.md")), -1) {
		if block[1] == "console python" {
			runConsole(t, block[2])
			ran = true
		}
	}
	if !ran {
		t.Error("the page runs no Python")
	}
}
