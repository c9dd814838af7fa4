// Package invented writes the export of a simulated hospital, whose true beds, rules and
// outliers are known. Only tests and the benchmark import it.
package invented
