// Package simtest holds the statistical comparisons that the tests of the simulator share.
package simtest
