// Package export reads a hospital's export of stays: it finds the header and the
// columns, settles the order of day and month, and accounts for every row.
//
// Nothing that leaves this package, errors included, holds the text of a data
// cell, since any cell may identify a patient. Rows are known by their line.
package export
