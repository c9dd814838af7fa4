// Package balanced approximates the midnight law by a closed form, up to one root.
// It is not in Dai and Shi's note. We know of no precedent, but claim no novelty.
//
// With load a = Λm, and p and F the Poisson probabilities and distribution function
// of mean a,
//
//	P(n) = (N − a)·p(n)/D                  for n < N
//	P(n) = C·(1 − e^(−t))·e^(−t(n − N))    for n ≥ N
//
// where D = N·p(N) + (N − a)·F(N − 1), and C = N·p(N)/D is Erlang's C formula. The
// factor (N − a)/D balances admissions with discharges: it makes the mean number of
// empty beds N − a, as it is in every stable ward. The rate t is that of the exact
// law's tail, the positive root of Λ(e^t − 1) + N·log(1 − μ + μe^(−t)) = 0.
package balanced
