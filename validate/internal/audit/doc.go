// Package audit checks a simulation patient by patient, from its trace.
//
// A simulation is right if three things hold: its arrivals and stays are
// independent draws from the ward's laws, beds go first come, first served, and
// the measures that it reports are those of these patients. [Trace] tests the
// first against the raw keys, as package direct reads them, and checks the other
// two exactly. None of this needs a steady state or a known answer, so it serves
// any ward with its real beds.
package audit
