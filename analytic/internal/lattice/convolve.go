package lattice

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

const (
	// DirectWidth is the length of the shorter factor up to which a plain sum
	// of products is faster than Fourier transforms.
	DirectWidth = 320
	// transformNoise is the rounding error of a convolution by transforms,
	// relative to its largest term. Anything smaller is taken as 0, or noise
	// would widen a law with every step.
	transformNoise = 1e-15
)

// Convolve gives the law of the sum of two independent variables.
func Convolve(a, b Weights) Weights {
	if len(a.PMF) < len(b.PMF) {
		a, b = b, a
	}
	if len(b.PMF) <= DirectWidth {
		return ConvolveBySums(a, b)
	}
	return Weights{First: a.First + b.First, PMF: overlapAdd(a.PMF, b.PMF)}
}

// ConvolveBySums is [Convolve] by plain sums of products, which keep the digits of small weights.
func ConvolveBySums(a, b Weights) Weights {
	if len(b.PMF) == 0 {
		return Weights{}
	}
	sum := Weights{First: a.First + b.First, PMF: make([]float64, len(a.PMF)+len(b.PMF)-1)}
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
func overlapAdd(long, short []float64) []float64 {
	dst := make([]float64, len(long)+len(short)-1)
	size := PowerOfTwoFrom(min(2*len(short), len(dst)))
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
	return dst
}

// PowerOfTwoFrom is the least power of two that is at least n.
func PowerOfTwoFrom(n int) int { return 1 << bits.Len(uint(n-1)) }

// Thin gives the law of the survivors when each of X things survives with the
// given chance. All but a few of them are there whatever X is, so halving the
// range of X turns the job into convolutions with binomial laws.
func Thin(l Weights, survival float64) Weights {
	const fewCounts = 48 // below this, halving costs more than it saves
	var extra Weights    // the survivors of the X − First further things
	if half := len(l.PMF) / 2; len(l.PMF) > fewCounts {
		extra = Blend(1, Thin(Weights{PMF: l.PMF[:half]}, survival), Thin(Weights{First: half, PMF: l.PMF[half:]}, survival))
	} else {
		extra.PMF = make([]float64, len(l.PMF))
		for i := range l.PMF { // Horner's rule in the generating function of one thing
			for k := i; k > 0; k-- {
				extra.PMF[k] = (1-survival)*extra.PMF[k] + survival*extra.PMF[k-1]
			}
			extra.PMF[0] = (1-survival)*extra.PMF[0] + l.PMF[len(l.PMF)-1-i]
		}
	}
	extra = Trimmed(extra, NegligibleTerm)
	if l.First == 0 {
		return extra
	}
	return Convolve(extra, Binomial(l.First, survival))
}
