// Package gather turns each command's result into what package figure draws, and
// computes what a figure shows beside that result: the other methods' answers, the
// scaled laws of Theorem 1 and the map of errors.
package gather
