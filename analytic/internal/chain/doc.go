// Package chain is method exact. [Day] is one step of the Markov chain of midnight
// counts, and [Solve] finds the chain's stationary laws.
package chain
