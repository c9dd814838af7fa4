// Package pairing joins events into stays. A hospital's table of events and a
// simulator's both give a row to each thing that happens to a patient, in any order,
// and one identifier may have several stays.
package pairing
