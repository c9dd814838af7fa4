// Package scenarios says what a ward and a hospital are, and holds the plain values
// in which their performance is stated. It also has the presets, the scenario file format
// and the ladder of ever larger wards on which Theorem 1 is checked.
//
// The simulator and the solvers both build on this package, so a fault here would
// mislead both alike. It therefore only spells a ward's keys out as rates, shares
// and chances, and says whether the ward has a steady state. Nothing here knows
// of a queue or a count of patients.
package scenarios
