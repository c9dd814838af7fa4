// Package validate holds the simulator and the solvers against each other, and both
// against the model's definitions. It returns verdicts as data, and prints nothing.
//
// [Ward] checks one ward, [Converge] checks Theorem 1, and [Run] does both.
// [CheckSolver] and [Against] judge someone else's solver, and [AgainstEstimates] their simulator.
//
// A statistical check has a limit that follows from a false-alarm rate, so that a
// whole run on a correct product fails for fewer than 1 seed in 100. A numerical
// check has a limit that follows from the methods' error bounds. An error from
// these functions means that no verdict could be reached; a failed check is not
// an error.
package validate
