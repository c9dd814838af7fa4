// Package daily is the day-by-day engine, for wards where nobody leaves on the
// day of admission, so that a day's discharges are settled at its midnight.
//
// It works in two layers, a block of days at a time. The first counts each day's
// arrivals and discharges, by a [Mechanism]. The second gives each of those events
// its time of day, in order, and hands each freed bed to the patient whose turn
// it is. Neither needs an event heap, and neither approximates the model.
package daily
