// Package output is the output analysis that all engines share. It divides a
// run into batches, says what an engine must tally in each, and turns the
// tallies into estimates with intervals.
package output
