package usage

import (
	"fmt"
	"os"
	"strings"
	"syscall"
	"time"
)

// CPU is the CPU time of all this process's threads so far.
func CPU() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only on a bad argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// PeakBytes is the most memory that this process has had resident, or 0 if that
// cannot be read. Getrusage would give the parent's peak where that is larger.
func PeakBytes() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, _ = fmt.Sscan(rest, &kibibytes)
	return kibibytes * 1024
}

// Processor names the machine's processor.
func Processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	_, rest, found := strings.Cut(string(info), "model name\t: ")
	if !found {
		return "unknown processor"
	}
	name, _, _ := strings.Cut(rest, "\n")
	return name
}

// PeakBytesOf is the same for a process that has ended. It is no less than this
// process had when it began that one.
func PeakBytesOf(ended *os.ProcessState) float64 {
	return float64(ended.SysUsage().(*syscall.Rusage).Maxrss) * 1024
}
