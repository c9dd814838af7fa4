// Package fit estimates a ward from an export of its stays, and says how well the
// model then describes that ward.
//
// The work goes in this order: count the rows (rows.go), lay the stays on a
// calendar (calendar.go), find how the extract was cut (edges.go), estimate the law
// of stay (lifetable.go, stay.go), the arrivals (arrivals.go) and the hours
// (hours.go), and hold the observed census against the model's (census.go).
// Package export does the reading.
package fit
