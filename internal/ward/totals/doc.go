// Package totals reads and sets a ward's inputs as a whole, whatever its streams: for
// describing it, and for the flags and sweeps that replace its arrival rate or mean stay.
package totals
