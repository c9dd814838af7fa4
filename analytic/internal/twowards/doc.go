// Package twowards finds the steady state of two wards that take each other's waiting
// patients at midnight. Their pair of counts is a Markov chain: each takes its own
// ward's step, and then the excess moves.
//
// Near overload both queues run to thousands, so the pairs are too many to list and
// the chain mixes too slowly to run. But above the beds the joint law is smooth, and
// the more so the farther up. So each ward keeps every count up to its beds, and above
// them a few polynomials on panels that double in length (axis.go). The balance
// equations are projected on products of those, which is Galerkin's method, and solved
// by GMRES. Two wards that do not interact serve as its preconditioner (solve.go).
package twowards
