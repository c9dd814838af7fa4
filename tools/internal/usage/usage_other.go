//go:build !linux

package usage

import (
	"os"
	"time"
)

var started = time.Now()

// CPU falls back on the clock, which is close for one busy thread on an idle machine.
func CPU() time.Duration { return time.Since(started) }

// PeakBytes is not measured.
func PeakBytes() float64 { return 0 }

// Processor says so.
func Processor() string { return "unknown processor, timed by the clock, memory not measured" }

// PeakBytesOf is not measured.
func PeakBytesOf(*os.ProcessState) float64 { return 0 }
