// Package gather has the former names of parts of package figure, until their callers have moved.
package gather

import "github.com/wardsim/wardsim/internal/show/figure"

// Results is [figure.Results].
type Results = figure.Results

// The kinds of figure.
const (
	Overview = figure.Overview
	Midnight = figure.Midnight
	Hourly   = figure.Hourly
	Trust    = figure.Trust
	Theorem1 = figure.Theorem1
)

// The functions of package figure.
var (
	Validation = figure.Validation
	Judged     = figure.Judged
	Estimated  = figure.Estimated
	Log        = figure.Log
	SweepMap   = figure.SweepMap
)
