// Package figure turns each command's result into figures for package canvas to draw,
// with one colour and dash for each method. It also computes what a figure shows beside
// that result: the other methods' answers, the scaled laws of Theorem 1 and the map of errors.
package figure
