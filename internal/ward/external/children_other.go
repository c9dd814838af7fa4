//go:build !unix

package external

import (
	"os/exec"
	"strconv"
)

// runWithChildren has Windows end the program's whole tree when the run is cancelled.
func runWithChildren(cmd *exec.Cmd) error {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
	return cmd.Run()
}
