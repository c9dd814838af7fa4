// Package stats has the arithmetic that the parts of a fit share: tests of significance,
// histograms, and the rounding of estimates.
package stats
