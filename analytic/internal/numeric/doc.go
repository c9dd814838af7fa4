// Package numeric holds numerical tools that know nothing of wards: root finding,
// Chebyshev series in one and two variables, and quadrature.
package numeric
