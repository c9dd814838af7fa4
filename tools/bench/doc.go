// Bench measures the simulator, the solvers and the planning commands beside their
// peers, and prints the rows of docs/performance.md:
//
//	go run ./tools/bench
//
// Every measurement is a process of its own, which times only its work. The two
// sides of a comparison take turns, and the median of their ratios is reported.
// The exit status is 1 if a peer's answer disagrees with ours.
package main
