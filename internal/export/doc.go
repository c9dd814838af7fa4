// Package export reads a hospital's export of stays: it finds the header and the
// columns, settles the order of day and month, and accounts for every row.
//
// [Read] works in three steps. From the first rows it makes a layout, which says
// which column holds what (choose.go, pairs.go). It streams all the rows, and keeps only their
// times (rows.go, resolve.go). Then it holds the rows against each other, to join
// episodes and to find dates that cannot be true (mend.go). Package sheet splits the
// file into cells, stamp reads a cell as a time, and stays has the statistical tests.
//
// Nothing that leaves this package, errors included, holds the text of a data
// cell, since any cell may identify a patient. Rows are known by their line. The
// one exception is the names of the groups that [Options.By] asks for.
package export
