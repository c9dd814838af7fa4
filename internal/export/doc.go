// Package export reads a hospital's export of stays: it finds the header and the
// columns, settles the order of day and month, and accounts for every row.
//
// [Read] works in three steps. From the first rows it makes a layout, which says
// which column holds what (choose.go, pairs.go, spare.go), and whether the rows are events
// (events.go). It streams all the rows, and keeps only their times and a count of each
// group (rows.go, suspects.go, resolve.go). Then it holds the rows against each other, to
// join episodes and to find dates that cannot be true (mend.go). Package sheet splits the
// file into cells, stamp reads a cell as a time, and stays has the statistical tests.
//
// No name or identifier of a patient leaves this package, errors included. Rows are
// known by their line. Only three kinds of cell are given out: the groups, wards and
// specialties that [Options] ask for; a value that five or more rows share, in a column with
// few values that is not headed as a person's; and in a refusal, one time from a column that
// may be the stay's. Of any other cell a refusal gives the form alone, as in "x999999".
package export
