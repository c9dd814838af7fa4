// Package theorem measures how far the wards of a QED sequence are from the limit
// of Theorem 1 in Dai and Shi's note, and how far correct ones may be. The sequence
// is called the ladder, and each ward in it a rung.
//
// With N beds the scaled count Y = (X − N)/√N moves by
//
//	Y′ = Y + μY⁻ − μβ + (A − Λ)/√N − (D − μZ)/√N,
//
// where A is the day's arrivals, D its discharges and Z = min(X, N). The last
// three terms are the step; the limit has normal steps in their place.
//
// No finite ward is the limit, so no gap is tested against zero. Each is held to
// the sum of two allowances. The bias is the most that a correct ward differs by, and
// falls as 1/√N (rung.go). The noise is what sampling may add, by inequalities that
// hold at every sample size (concentration.go). More replications shrink only the
// noise, so they cannot make a correct ward fail.
package theorem
