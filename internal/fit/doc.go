// Package fit estimates a ward from an export of its stays, and says how well the
// model then describes that ward. Package export does the reading.
//
// Every fit counts the rows (rows.go), lays the stays on a calendar (calendar.go),
// finds how the extract was cut (edges.go, window.go), and estimates the law of stay
// (lifetable.go, stay.go), the arrivals (arrivals.go) and the hours (hours.go). It
// then looks for what the note's ward lacks: discharges by weekday and drift in the
// stay (discharges.go), seasons (levels.go), same-day stays (sameday.go), and
// admissions that are set by the beds (crowding.go).
//
// A plain fit holds the midnight census against the model's (census.go). A detailed
// one (detailed.go) counts the arrivals by day and hour (grid.go, pattern.go), makes
// streams of them (streams.go), estimates any demand that the export hides
// (hidden.go), and compares the census in each hour of the week (week.go).
//
// The findings files put the results into words, and into the scenario's caveats.
package fit
