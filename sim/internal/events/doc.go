// Package events is the engine that follows each patient in continuous time. It
// honours every key of a ward, and shares no model logic with package daily.
//
// First come, first served needs no event list (Kiefer and Wolfowitz, 1955).
// Patients are taken in order of arrival, and all that is kept is when each bed
// comes free. A patient's bed is the earliest of those, and one who would wait
// too long takes none. So a patient's whole story is known on arrival.
//
// Read replication.go first. Patients come from arrivals.go with stays from
// stay.go, and know nothing of the beds in beds.go that they are offered, so
// the same patients can meet any number of beds. census.go counts them on the hour.
package events
