// Package control records control variates: sums over the days of a batch whose
// mean is known to be 0, and which rise and fall with the batch's waits.
// Regressing on them removes most of the noise from an estimate.
//
// There are two families. The first follows the twin, a ward with unlimited beds
// that is given the very same patients. The moments of its count are
// known, so polynomials in that count make controls. They carry most of the gain
// while the ward is seldom full. The second is each day's surprise in the work
// that arrives, times functions of the ward's state as the day began. Its
// mean is 0 whatever came earlier, and it carries the gain when queues are long.
//
// The means come from the ward's keys and not from the engine. So a controlled
// estimate partly cancels a fault in an engine's arrivals or stays, and no
// verdict may rest on one.
package control
