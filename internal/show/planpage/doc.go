// Package planpage writes a plan of beds as one web page, for a manager who will
// never run wardsim.
//
// It draws the charts, and takes its sentences from planview. The file holds no
// patient's row, loads nothing, reads on a phone and prints. Its one script only
// chooses among numbers that were worded here, so it reads without scripts too.
package planpage
