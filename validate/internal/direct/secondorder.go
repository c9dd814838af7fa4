package direct

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

// The two bounds in the definition of method second-order.
const (
	mostLoads    = 4   // on z, as a multiple of Λm
	mostSkewness = 0.5 // either way
)

// SecondOrder is the stationary law of the process whose step is a translated gamma
// with the cumulants Λ − μ·min(X, N), Λ + zμ(1 − μ) and Λ − zμ(1 − μ)(1 − 2μ), where z
// is min(X, N) within its bounds. The chance of a count is proportional to the
// density there, and count 0 takes the negative integers too.
func SecondOrder(w Ward, budget Budget) CDF {
	d := w.day(0)
	busiest := min(float64(d.beds), mostLoads*d.arrivals/d.mu)
	step := func(x float64) pearson {
		discharges := min(max(x, 0), busiest) * d.mu * (1 - d.mu)
		sd := math.Sqrt(d.arrivals + discharges)
		skewness := (d.arrivals - discharges*(1-2*d.mu)) / (sd * sd * sd)
		return pearson{d.expected(x), sd, min(max(skewness, -mostSkewness), mostSkewness)}
	}
	whenFull := step(busiest)
	whenFull.mean = d.theta()
	f := d.stationary(process{
		density: func(x, y float64) float64 { return step(x).density(y) },
		decay:   tailDecay(math.Sqrt(d.arrivals), whenFull.cumulants), leastSD: step(0).sd, mostSD: whenFull.sd,
		kinks: []float64{
			0, busiest,
			bisect(0, busiest, func(x float64) bool { return step(x).skewness < mostSkewness }),
			bisect(0, busiest, func(x float64) bool { return step(x).skewness <= -mostSkewness }),
		},
	}, &budget)
	if f == nil || !budget.spend(int(f.top-f.bottom)*len(f.x)*erfCost) {
		return nil
	}
	var head lattice
	last := int(f.top)
	for n := int(f.bottom); n <= last; n++ {
		head.add(f.mean(func(x float64) float64 { return f.density(x, float64(n)) }), lattice{PMF: []float64{1}}, max(n, 0))
	}
	above := func(n int) float64 { return -f.tailDensity(float64(n+1)) / math.Expm1(-f.decay) }
	atMost, total := CDFOf(scenarios.Law(head)), floats.Sum(head.PMF)+above(last)
	return func(n int) float64 {
		if n > last {
			return 1 - above(n)/total
		}
		return atMost(n) / total
	}
}

// pearson is the translated gamma law, of shape 4/skewness², with these moments.
type pearson struct{ mean, sd, skewness float64 }

// noSkewness is so little that the normal law is closer than the gamma's rounding.
const noSkewness = 1e-8

// density cancels Γ(shape) by Stirling's series, since the shape can be 1e16. Three
// terms give 1e-12 for a shape of 16 or more.
func (p pearson) density(y float64) float64 {
	z := (y - p.mean) / p.sd
	if math.Abs(p.skewness) < noSkewness {
		return distuv.UnitNormal.Prob(z) / p.sd
	}
	shape, u := 4/(p.skewness*p.skewness), p.skewness*z/2
	if u <= -1 {
		return 0
	}
	stirling := (1.0/12 - (1.0/360-1/(1260*shape*shape))/(shape*shape)) / shape
	return math.Exp((shape-1)*math.Log1p(u)-shape*u-stirling) / (p.sd * math.Sqrt(2*math.Pi))
}

// cumulants is log E exp(tY), and NaN where that is infinite.
func (p pearson) cumulants(t float64) float64 {
	if math.Abs(p.skewness) < noSkewness {
		return p.mean*t + p.sd*p.sd*t*t/2
	}
	v := p.skewness * p.sd * t / 2
	return p.mean*t - 4/(p.skewness*p.skewness)*(math.Log1p(-v)+v)
}
