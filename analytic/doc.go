// Package analytic works out how a ward performs without simulating it.
//
// [Solve] finds the steady state: the law of the midnight count by one of the
// [Methods], and from that law the queue and the waits hour by hour. Method
// [Unlimited] gives the beds in use in any ward, and no waits. [Hours] and
// [At] take the second step from any law. [Transient] follows a ward day by day
// from a given count, and [Limit] does the same for the process to which
// Theorem 1 of Dai and Shi's note (arXiv:1508.05148) says that it converges.
// [SolveHospital] is exact for two wards that overflow into each other at midnight.
//
// In formulas, N is the number of beds, Λ the arrivals a day, μ one over the
// mean stay, and X the number of patients in beds or waiting at midnight.
//
// Every function is deterministic and safe for concurrent use.
package analytic
