// Package sweepview shows the progress of a sweep and its merged results.
package sweepview
