// Package theorem measures how far a ladder of wards is from the limit of
// Theorem 1 in Dai and Shi's note, and how far a correct one may be.
//
// On a rung with N beds the scaled count Y = (X − N)/√N moves by
//
//	Y′ = Y + μY⁻ − μβ + (A − Λ)/√N − (D − μZ)/√N,
//
// where A is the day's arrivals, D its discharges and Z = min(X, N). The last
// three terms are the step; the limit has normal steps in their place.
//
// No finite ward is the limit, so no gap is tested against zero. Each is held to
// the sum of two allowances. The first bounds the gap of a correct ward, and falls
// as 1/√N (rung.go). The second bounds what sampling adds, by inequalities that
// hold at every sample size (noise.go). More replications shrink only the second,
// so they cannot make a correct ward fail.
package theorem
