// Package demand tests whether a full ward's export hides arrivals, and finds them. It takes a ward
// that places patients elsewhere, and raises its arrivals until the simulated ward
// is as full as the real one was, and so admits as many. It also finds the beds with
// which the two censuses are closest.
package demand
