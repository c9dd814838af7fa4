// Package planpage writes a plan of beds as one web page, for a manager who will
// never run wardsim.
//
// A [Page] is plain data, and holds no patient's row. The file loads nothing, reads
// on a phone and prints. Every number on it is worded here, in Go: its one script
// only chooses among them as the sliders move, so it reads without scripts too.
package planpage
