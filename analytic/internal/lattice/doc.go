// Package lattice does arithmetic on weights over the integers: the Poisson and binomial
// laws, convolution, thinning, characteristic functions and stationary laws.
package lattice
