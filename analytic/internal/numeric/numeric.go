package numeric

import "math"

// FloorDiv is a/b rounded down, for b > 0.
func FloorDiv(a, b int) int {
	if a < 0 {
		return -((b - 1 - a) / b)
	}
	return a / b
}

// NormalReach is the number of standard deviations beyond which a normal law
// has a negligible tail: 1e-17.
const NormalReach = 8.5

// NormalCDF is that of the standard normal law. Unlike distuv's, it costs no
// logarithm or division, which shows in the inner loops.
func NormalCDF(z float64) float64 { return math.Erfc(-z*(1/math.Sqrt2)) / 2 }

// NormalDensity is to the density what [NormalCDF] is to the distribution function.
func NormalDensity(z float64) float64 { return math.Exp(-z*z/2) * (1 / (math.Sqrt2 * math.SqrtPi)) }

// Clamp brings x into [lo, hi].
func Clamp(x, lo, hi float64) float64 { return max(lo, min(x, hi)) }

// LimitError refuses work that lies past a method's limits.
type LimitError struct{ Reason, Instead string }

// Refusal is a [*LimitError]: what cannot be done and why, and what can.
func Refusal(reason, instead string) error { return &LimitError{reason, instead} }

func (e *LimitError) Error() string { return e.Reason + "; " + e.Instead }

// SettlingWidths is how many standard deviations of a step above its barrier a
// random walk's stationary law has become exponential. The other solutions of the
// balance equations fade as exp(−√(2π)·x/σ), which is 1e-13 at 12σ.
const SettlingWidths = 12

// PolynomialAt is Σ c[i]·xⁱ. With real coefficients Goertzel's recurrence needs
// half the products of Horner's.
func PolynomialAt(c []float64, x complex128) complex128 {
	trace, norm := 2*real(x), real(x)*real(x)+imag(x)*imag(x)
	var next, after float64
	for i := len(c) - 1; i > 0; i-- {
		next, after = trace*next+(c[i]-norm*after), next
	}
	return complex(c[0]-norm*after+next*real(x), next*imag(x))
}
