// Package direct evaluates the model's definitions term by term, from a ward's raw
// keys. It is the third witness beside the simulator and the solvers.
//
// Those two both take their rates, shares and chances from the methods of package
// scenarios, so a fault there would mislead both alike. This package reads only
// the fields of that package's types, and calls none of its functions. It has no
// fast algorithm either: it is meant to be read beside docs/model.md. What would
// cost more than a [Budget] is left undone.
package direct
