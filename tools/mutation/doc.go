// Command mutation measures how many faults in scenarios, sim and analytic
// `wardsim validate` catches. It is a study of about half an hour, and no part of CI.
// Run it on Linux or macOS, from the root of the repository:
//
//	go run ./tools/mutation -seed 6 -mutants 300 > mutants.tsv
//
// Gremlins lists the mutants, and a seeded shuffle draws from them. Each is built with
// `go build -overlay`, so the tree is never changed. The program in probe/, which does
// not import validate, says whether the mutant changes a result by more than its promised
// error. If it does, validate is run on the mutant. docs/evidence.md has the figures.
package main
