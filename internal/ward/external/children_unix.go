//go:build unix

package external

import (
	"os/exec"
	"syscall"
)

// runWithChildren gives the program a process group of its own, and ends the whole group
// when the run is cancelled or over.
func runWithChildren(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	if err := cmd.Start(); err != nil {
		return err
	}
	defer func() { _ = cmd.Cancel() }() // it fails if nothing is left to end
	return cmd.Wait()
}
