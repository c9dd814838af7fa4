// Package secondorder approximates the midnight law by a diffusion whose step has the
// chain's own first three cumulants. The diffusion of Dai and Shi's note has a constant
// variance and no skewness. A variance that depends on the state is Feng and Shi's for this
// queue (arXiv:1612.00790), and matching higher moments for a faster rate is Braverman, Dai
// and Fang's (arXiv:2012.02824).
//
// From a real count X the step has
//
//	mean       Λ − μ·min(X, N)
//	variance   Λ + zμ(1 − μ)
//	skewness   (Λ − zμ(1 − μ)(1 − 2μ)) / variance^(3/2)
//
// with z = min(X, N). Its law is the translated gamma law with those three (Pearson's
// type III): mirrored for a negative skewness, and normal for none. Unlike an Edgeworth
// series, that density is never negative. Two bounds keep the step smooth on quiet
// wards: z is kept between 0 and 4Λm, and the skewness between −½ and ½.
//
// The chance of count n is proportional to the stationary density at n, as in a local
// limit theorem, and count 0 takes the negative integers too. That is closer than the
// mass within ½ of n, which adds 1/12 to the variance.
package secondorder
