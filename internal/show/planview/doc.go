// Package planview words what plan finds, once for the terminal, the page and the JSON.
//
// Its sentences are for a manager, so they have no symbols, flags or names of methods,
// but for advice and warnings. They say "needs" only of the answer, and each number in
// them is in the JSON.
package planview
