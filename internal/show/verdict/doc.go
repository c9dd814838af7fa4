// Package verdict shows checks and their verdict: the results of validate and converge.
package verdict
