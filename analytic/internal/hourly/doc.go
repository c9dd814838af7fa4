// Package hourly turns the law of a midnight count into the queue and the waits through
// the day that follows. [Exact] and [Normal] are the two rules for doing so.
//
// These measures are the subject of Dai and Shi, Operations Research 65(2), 2017. The formulas
// here are derived from the model, and have not been compared with that paper's.
package hourly
