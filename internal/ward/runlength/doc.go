// Package runlength is the policy for the length of a simulation, whoever runs it.
//
// Every length is counted in the ward's relaxation time, in which it forgets its
// past by a factor of e.
package runlength
