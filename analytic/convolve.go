package analytic

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

const (
	// directWidth is the length of the shorter factor up to which a plain sum
	// of products is faster than Fourier transforms.
	directWidth = 320
	// transformNoise is the rounding error of a convolution by transforms,
	// relative to its largest term. Anything smaller is taken as 0, or noise
	// would widen a law with every step.
	transformNoise = 1e-15
)

// convolve gives the law of the sum of two independent variables.
func convolve(a, b lattice) lattice {
	if len(a.PMF) < len(b.PMF) {
		a, b = b, a
	}
	if len(b.PMF) == 0 {
		return lattice{}
	}
	sum := lattice{First: a.First + b.First, PMF: make([]float64, len(a.PMF)+len(b.PMF)-1)}
	if len(b.PMF) > directWidth {
		overlapAdd(sum.PMF, a.PMF, b.PMF)
		return sum
	}
	const block = 2048 // terms that stay in the fastest cache
	for start := 0; start < len(a.PMF); start += block {
		part := a.PMF[start:min(start+block, len(a.PMF))]
		for i, p := range b.PMF {
			floats.AddScaled(sum.PMF[start+i:][:len(part)], p, part)
		}
	}
	return sum
}

// overlapAdd convolves block by block, so that the rounding error in a long,
// thin tail is relative to the tail and not to the peak.
func overlapAdd(dst, long, short []float64) {
	size := powerOfTwoFrom(min(2*len(short), len(dst)))
	fft := fourier.NewFFT(size)
	buffer := make([]float64, size)
	copy(buffer, short)
	filter := fft.Coefficients(nil, buffer)
	spectrum := make([]complex128, len(filter))
	block := size - len(short) + 1
	for start := 0; start < len(long); start += block {
		clear(buffer)
		terms := copy(buffer[:block], long[start:]) + len(short) - 1
		fft.Coefficients(spectrum, buffer)
		for k, f := range filter {
			spectrum[k] *= f
		}
		fft.Sequence(buffer, spectrum)
		noise := transformNoise * floats.Norm(buffer, math.Inf(1))
		for i, v := range buffer[:terms] {
			if math.Abs(v) > noise {
				dst[start+i] += v / float64(size)
			}
		}
	}
}

// powerOfTwoFrom is the least power of two that is at least n.
func powerOfTwoFrom(n int) int { return 1 << bits.Len(uint(n-1)) }

// thin gives the law of the survivors when each of X things survives with the
// given chance. All but a few of them are there whatever X is, so halving the
// range of X turns the job into convolutions with binomial laws.
func thin(l lattice, survival float64) lattice {
	const fewCounts = 48 // below this, halving costs more than it saves
	var extra lattice    // the survivors of the X − First further things
	if half := len(l.PMF) / 2; len(l.PMF) > fewCounts {
		extra = blend(1, thin(lattice{PMF: l.PMF[:half]}, survival), thin(lattice{First: half, PMF: l.PMF[half:]}, survival))
	} else {
		extra.PMF = make([]float64, len(l.PMF))
		for i := range l.PMF { // Horner's rule in the generating function of one thing
			for k := i; k > 0; k-- {
				extra.PMF[k] = (1-survival)*extra.PMF[k] + survival*extra.PMF[k-1]
			}
			extra.PMF[0] = (1-survival)*extra.PMF[0] + l.PMF[len(l.PMF)-1-i]
		}
	}
	extra = trimmed(extra, negligibleTerm)
	if l.First == 0 {
		return extra
	}
	return convolve(extra, binomial(l.First, survival))
}
