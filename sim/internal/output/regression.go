package output

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/sim/internal/control"
)

const (
	// FewestControlledBatches leaves a fit to all the controls more than half of
	// its degrees of freedom.
	FewestControlledBatches = 32
	// controlledShortfall is how far a run may fall short of seeing a measure's event
	// often enough, and still be trusted to show how that depends on the controls.
	controlledShortfall = 1
	// implausibleMean, in standard errors, is where a control's mean is too far
	// from 0 to be fitted: its large values were missed, or it hardly varies at all.
	implausibleMean = 4
	// dependent is the share of a control's length below which what the earlier
	// ones leave of it is rounding.
	dependent = 1e-7
	// mostShrinkage is the most that a half-width may be divided by. A fit can be
	// perfect, as for the count of a ward that never fills, but the warm-up is not.
	mostShrinkage = 100
)

// regression adjusts the batches of any measure by the same controls.
//
// Each batch is adjusted with coefficients fitted to all the others (splitting:
// Avramidis and Wilson, 1993). So the adjustment has mean 0, and the spread of
// the adjusted batches includes the error of the coefficients. No fit is really
// repeated: leaving out a batch divides its residual by 1 − its leverage.
type regression struct {
	// basis is orthonormal, and spans a constant and then one control after
	// another. Each vector has one more entry, for a batch whose controls are all 0.
	basis [][]float64
	fits  []fit

	residuals []float64
	adjusted  []ratio
}

// fit uses the first size vectors of the basis.
type fit struct {
	size int
	// gain turns a batch's residual into its adjusted value, less the intercept.
	gain []float64
	// widening scales the adjusted batches about their mean. Each is in the others'
	// coefficients, and where large controls come with large residuals, as with
	// queues, that correlates them: by up to the coefficients' own variance again.
	widening float64
}

// newRegression prepares two fits: to the linear controls, and to all.
func newRegression(tallies []*Tally) *regression {
	n := len(tallies)
	r := &regression{
		basis:     [][]float64{slices.Repeat([]float64{1 / math.Sqrt(float64(n))}, n+1)},
		residuals: make([]float64, n), adjusted: make([]ratio, n),
	}
	for c := range control.Count {
		values := lists.Map(tallies, func(t *Tally) float64 { return t.Controls[c] })
		r.extend(append(values, 0))
		if c+1 == control.Linear || c+1 == control.Count {
			r.addFit()
		}
	}
	return r
}

// extend adds a control to the basis by Gram and Schmidt, if it brings anything.
func (r *regression) extend(v []float64) {
	n := len(v) - 1
	mean, sd := stat.MeanStdDev(v[:n], nil)
	if !(math.Abs(mean) < implausibleMean*sd/math.Sqrt(float64(n))) {
		return
	}
	length := floats.Norm(v[:n], 2)
	for _, b := range r.basis {
		floats.AddScaled(v, -floats.Dot(b[:n], v[:n]), b)
	}
	if left := floats.Norm(v[:n], 2); left > dependent*length {
		floats.Scale(1/left, v)
		r.basis = append(r.basis, v)
	}
}

func (r *regression) addFit() {
	n := len(r.residuals)
	q := len(r.basis) - 1
	f := fit{size: q + 1, gain: make([]float64, n), widening: math.Sqrt(float64(n+2*q) / float64(n+q))}
	for i := range f.gain {
		leverage, onIntercept := 0.0, 0.0
		for _, b := range r.basis {
			leverage, onIntercept = leverage+b[i]*b[i], onIntercept+b[i]*b[n]
		}
		f.gain[i] = (1 - onIntercept) / (1 - leverage)
	}
	r.fits = append(r.fits, f)
}

// improve returns the narrowest of a measure's plain and controlled intervals, and
// leaves its batches in parts. An estimate beyond the range of the plain batches
// is never taken, so a chance stays between 0 and 1.
func (r *regression) improve(plain interval, parts []ratio, k kind, student float64) interval {
	n, least, most := len(parts), math.Inf(1), math.Inf(-1)
	for i, p := range parts {
		r.residuals[i] = p.total - plain.estimate*p.over
		if p.over > 0 {
			least, most = min(least, p.value()), max(most, p.value())
		}
	}
	best, used, intercept := plain, 0, 0.0
	for _, f := range r.fits {
		for _, b := range r.basis[used:f.size] {
			coefficient := floats.Dot(b[:n], r.residuals)
			floats.AddScaled(r.residuals, -coefficient, b[:n])
			intercept += coefficient * b[n]
		}
		used = f.size
		for i, p := range parts {
			r.adjusted[i] = ratio{plain.estimate*p.over + intercept + f.gain[i]*r.residuals[i], p.over}
		}
		estimate, stdErr, skewness := pool(r.adjusted)
		halfWidth := max(k.halfWidth(student, f.widening*stdErr, skewness), plain.halfWidth/mostShrinkage)
		if halfWidth < best.halfWidth && least < estimate && estimate < most {
			best.estimate, best.halfWidth = estimate, halfWidth
			for i, p := range r.adjusted {
				parts[i].total = estimate*p.over + f.widening*(p.total-estimate*p.over)
			}
		}
	}
	return best
}
