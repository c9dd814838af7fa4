// Package stay estimates how long patients stay: the law of an overnight stay from a life
// table, how the chance of leaving varies by weekday and over time, and the hours of a
// same-day stay.
package stay
