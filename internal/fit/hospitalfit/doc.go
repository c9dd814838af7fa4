// Package hospitalfit estimates a hospital from an export that gives each stay's ward
// and specialty.
//
// Demand belongs to the specialty, whose streams package fit estimates wherever its
// patients lay (demand.go). The wards' homes follow from their bed-days (homes.go), and
// the order in which a specialty tries them from the wards that had room each time that
// it chose one (order.go). Records seldom show a hard limit to a ward, and never how
// long a patient waited before going to another. So beds, reserves and that wait are
// read off the record where it does show them (limits.go), and otherwise set so that
// the model's wards are as full, and its outliers as many, as the real ones (calibrate.go).
// The result always has a steady state (stable.go).
package hospitalfit
