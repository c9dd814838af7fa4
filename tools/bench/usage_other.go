//go:build !linux

package main

import (
	"os"
	"time"
)

var started = time.Now()

// cpuSeconds falls back on the clock, which is close for one busy thread on an idle machine.
func cpuSeconds() float64 { return time.Since(started).Seconds() }

func peakBytes() float64 { return 0 }

func processor() string { return "unknown processor, timed by the clock, memory not measured" }

func peakBytesOf(*os.ProcessState) float64 { return 0 }
