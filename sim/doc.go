// Package sim simulates a ward. [Run] estimates its steady state, with a 95%
// interval for every number, and [Paths] follows its midnight count from a
// given start.
//
// Nobody leaves on the day of admission, so a day's discharges are settled at
// its midnight. The simulator therefore works in two layers, a block of days at
// a time. The first counts each day's arrivals and discharges, by the mechanism
// that the [Mode] names. The second gives each of those events its time of day,
// in order, and hands each freed bed to the patient whose turn it is. Neither
// needs an event heap, and neither approximates the model.
//
// Results depend on the ward and the settings alone, never on the number of
// workers. The package shares no model logic with the solvers, so that their
// agreement is evidence.
package sim
