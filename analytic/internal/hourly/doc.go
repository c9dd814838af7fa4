// Package hourly turns the law of a midnight count into the queue and the waits through
// the day that follows. [Exact] and [Normal] are the two rules for doing so.
package hourly
