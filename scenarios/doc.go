// Package scenarios says what a ward is and holds the plain values in which its
// performance is stated. It also has the preset wards, the scenario file format
// and the ladder of ever larger wards on which Theorem 1 is checked.
//
// The simulator and the solvers both build on this package, so it has no model
// logic: nothing here knows how a ward gets from one midnight to the next.
package scenarios
