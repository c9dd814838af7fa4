package main

import (
	"fmt"
	"math"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
)

const (
	quietTime     = time.Second // shorter work shows no bar
	redrawTime    = 200 * time.Millisecond
	progressSteps = 1000
)

// withProgress runs work and, on a terminal, shows its progress with the time
// left. work reports the share that is done, from 0 to 1. The bar is gone before
// withProgress returns.
func withProgress[T any](cmd *cobra.Command, label string, work func(progress func(done float64)) (T, error)) (T, error) {
	if !isTerminal(cmd.ErrOrStderr()) {
		return work(func(float64) {})
	}
	var share atomic.Uint64
	finished, cleared := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(cleared)
		showProgress(cmd, label, func() float64 { return math.Float64frombits(share.Load()) }, finished)
	}()
	defer func() {
		close(finished)
		<-cleared
	}()
	return work(func(done float64) { share.Store(math.Float64bits(done)) })
}

// showProgress works out the time left itself, since the bar's own clock would
// miss the work done before it appeared.
func showProgress(cmd *cobra.Command, label string, share func() float64, finished <-chan struct{}) {
	start := time.Now()
	select {
	case <-finished:
		return
	case <-time.After(quietTime):
	}
	bar := progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(cmd.ErrOrStderr()), progressbar.OptionSetWidth(30),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd())
	defer func() { _ = bar.Clear() }() // a bar that cannot be drawn is no reason to stop
	for {
		done, text := share(), label
		if done > 0 && done <= 1 {
			left := math.Ceil(time.Since(start).Seconds() * (1 - done) / done)
			text = fmt.Sprintf("%s, %v left", label, time.Duration(min(left, math.MaxInt32))*time.Second)
		}
		bar.Describe(text)
		_ = bar.Set(min(int(done*progressSteps), progressSteps-1))
		select {
		case <-finished:
			return
		case <-time.After(redrawTime):
		}
	}
}
