// Package numeric holds numerical tools that know nothing of wards: the normal law,
// Chebyshev series in one and two variables, quadrature, and two kinds of linear equation.
package numeric
