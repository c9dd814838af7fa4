// Package external runs somebody else's solver, written in any language. The program
// gets a scenario as JSON on standard input, and prints the JSON of "wardsim solve", or
// null for a ward that it does not cover. No shell runs it, and when it is stopped, so
// are the processes that it started.
package external
