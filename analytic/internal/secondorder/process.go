package secondorder

import (
	"math"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/root"
	"github.com/wardsim/wardsim/scenarios"
)

// maxLoads bounds z, as a multiple of the load. No step's variance is then over five
// times another's, so one mesh suits them all. It binds only below a utilization of ¼.
const maxLoads = 4

// process is the diffusion of one ward, on the scale x = (X − Λm)/√Λ. No step has a
// standard deviation under 1 there, and the work does not grow with the beds.
type process struct {
	mu, load, unit float64 // unit is √Λ
	// These are the x at which X is 0, at which it is N, and at which z stops growing.
	empty, full, busiest float64
}

func processOf(w scenarios.Ward) process {
	p := process{mu: 1 / w.MeanLOSDays, load: w.Load(), unit: math.Sqrt(w.ArrivalsPerDay)}
	p.empty, p.full = p.scaled(0), p.scaled(float64(w.Beds))
	p.busiest = min(p.full, p.scaled(maxLoads*p.load))
	return p
}

func (p process) scaled(count float64) float64 { return (count - p.load) / p.unit }
func (p process) count(x float64) float64      { return p.load + x*p.unit }

// next is the law of tomorrow's x, given today's.
func (p process) next(x float64) gamma {
	z := max(0, p.count(min(x, p.busiest)))
	discharges := z / p.load * (1 - p.mu) // their variance, over that of the arrivals
	sd := math.Sqrt(1 + discharges)
	skewness := (1 - discharges*(1-2*p.mu)) / (sd * sd * sd * p.unit)
	return gamma{mean: x - p.mu*min(x, p.full), sd: sd, skewness: numeric.Clamp(skewness, -maxSkewness, maxSkewness)}
}

// kinks lists the x at which the step's law does not vary smoothly.
func (p process) kinks() []float64 {
	kinks := []float64{p.empty, p.busiest, p.full}
	// The skewness falls as x rises, so it leaves one bound and meets the other at most once.
	for _, past := range []func(x float64) bool{
		func(x float64) bool { return p.next(x).skewness < maxSkewness },
		func(x float64) bool { return p.next(x).skewness <= -maxSkewness },
	} {
		if !past(p.empty) && past(p.busiest) {
			kinks = append(kinks, root.Bisect(p.empty, p.busiest, past))
		}
	}
	return kinks
}

// decay is the rate at which the density of x falls far above full: the positive root
// of E exp(decay·step) = 1. It is capped where the tail is gone within one unit.
func (p process) decay() float64 {
	step := p.next(p.full)
	step.mean = -p.mu * p.full
	return root.Bisect(0, lattice.NegligibleLog, func(s float64) bool { return step.logMGF(s) > 0 })
}

// span reaches from where the density is negligible up to where it is negligible too,
// or else to the given number of a step's standard deviations above full.
func (p process) span(settling float64) numeric.Interval {
	// Below full, x sums the past steps with weights (1 − μ)^k. Its tail is that of a
	// normal law with their variance, stretched by less than one step's long tail.
	reach := func(sd float64) float64 { return sd * (numeric.NormalReach/math.Sqrt(p.mu*(2-p.mu)) + longTail) }
	widest := p.next(p.full).sd
	span := numeric.Interval{Lo: -reach(p.next(0).sd), Hi: reach(widest)}
	if p.full < span.Hi {
		span.Hi = p.full + settling*widest
	}
	return span
}
