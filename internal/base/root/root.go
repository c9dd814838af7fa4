// Package root finds where a monotone condition begins to hold.
package root

// Bisect returns the least x of (lo, hi] at which above is true, to rounding. It
// takes above to be false at lo and true at hi, and calls it at neither.
func Bisect(lo, hi float64, above func(float64) bool) float64 {
	const halvings = 120 // enough for a root that is 10⁻²⁰ of the interval
	for range halvings {
		mid := lo + (hi-lo)/2
		if mid <= lo || mid >= hi {
			break
		}
		if above(mid) {
			hi = mid
		} else {
			lo = mid
		}
	}
	return hi
}
