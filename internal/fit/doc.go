// Package fit estimates a ward from an export of its stays, and says how well the
// model then describes that ward. Package export does the reading.
//
// A fit is a pipeline. [Survey] gathers the [Evidence] that needs no model, from the
// packages window, stay, arrivals, occupancy and demand. A plain fit makes the note's ward
// of it and checks the midnight census (census.go). A detailed one makes streams
// (streams.go), estimates any hidden demand (detailed.go), and checks the census in each
// hour of the week (week.go). Last come the findings (findings.go), which are data:
// package fitview words them.
package fit
