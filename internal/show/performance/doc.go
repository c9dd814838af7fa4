// Package performance shows how a ward does: the results of solve and simulate.
package performance
