// Package audit checks a simulation patient by patient: another's from its [Log], and
// our own from its [Trace], which is a log that is known to be exact and whole.
//
// A simulation is right if three things hold: its arrivals and stays are
// independent draws from the scenario's laws, beds go by the rules, and
// the measures that it reports are those of these patients. The first is tested
// against the raw keys, as package direct reads them, and the other two are checked
// exactly. None of this needs a steady state or a known answer, so it serves
// any ward with its real beds.
package audit
