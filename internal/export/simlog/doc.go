// Package simlog reads the log of a simulator: wardsim's trace, Ciw's records, simmer's
// arrivals, vidigi's events, or any table whose columns are named. It gives the patients
// as the file has them, in its own order and unit of time, and judges nothing.
package simlog
