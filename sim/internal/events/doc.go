// Package events is the engine that follows each patient in continuous time. It
// honours every key of a ward, and shares no model logic with package daily.
//
// First come, first served needs no event list (Kiefer and Wolfowitz, 1955).
// Patients are taken in order of arrival, and all that is kept is when each bed
// comes free. A patient's bed is the earliest of those, and one who would wait
// too long takes none. So a patient's whole story is known on arrival.
//
// Read ward_run.go first. Patients come from arrivals.go with stays from
// stay.go, and know nothing of the beds in beds.go that they are offered, so
// the same patients can meet any number of beds. census.go counts them on the hour.
// replication.go has what a lone ward and a hospital share.
//
// In a hospital a later arrival may take the bed that an earlier one waits for, so
// it does need an event list. placer.go has its rules, which hospital.go feeds with
// the same patients, and replay.go with given ones. pilot.go looks for a growing queue.
package events
