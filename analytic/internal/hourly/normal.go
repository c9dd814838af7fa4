package hourly

import (
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
)

// Normal takes Z, given the midnight count, as normal with the same mean and
// variance, and corrects the chance of waiting by half a patient.
type Normal struct{}

func normalReach(variance float64) float64 { return math.Sqrt(2*ignoredLog*variance) + 1 }

func (Normal) addWaiting(z *excess, grid numeric.Grid) {
	for i, arrivals := range grid.X {
		for j, chance := range grid.Y {
			w, doubtful := z.overNormals(arrivals, chance, func(mean, sd float64) float64 { return numeric.NormalCDF((mean + 0.5) / sd) })
			grid.Row(i)[j] += doubtful + w.massFrom[w.hi]
		}
	}
}

func (Normal) queue(z *excess, arrivals, chance float64) float64 {
	w, doubtful := z.overNormals(arrivals, chance, func(mean, sd float64) float64 {
		return mean*numeric.NormalCDF(mean/sd) + sd*numeric.NormalDensity(mean/sd)
	})
	return doubtful + w.sumOf(z.mean(arrivals, chance), w.hi, len(w.weights))
}

// overNormals gives the window, and the weighted sum of f over it.
func (z *excess) overNormals(arrivals, chance float64, f func(mean, sd float64) float64) (w window, sum float64) {
	const leastVariance = 1e-40 // stands in for 0, where the limit is meant
	w = z.window(numeric.Interval{Lo: arrivals, Hi: arrivals}, numeric.Interval{Lo: chance, Hi: chance}, normalReach)
	mean, variance := z.mean(arrivals, chance), z.variance(arrivals, chance)
	for i := w.lo; i < w.hi; i++ {
		count := w.count(i)
		sum += w.weights[i] * f(mean.at(count), math.Sqrt(max(variance.at(count), leastVariance)))
	}
	return w, sum
}

const (
	// sampledVariance is the least variance, in squared spacings, of a normal law
	// that may be replaced by its values on a grid. The error is exp(−π²·3), or 1e-13.
	sampledVariance = 3
	// noVariance is so little that whole counts will do as the grid, at a relative
	// error of that size. It is below that of one bed with the longest stay, so
	// that only stays of almost exactly one day have it.
	noVariance = 5e-6
	// maxNormalPoints bounds the grid, so that its transform takes about 500 MB.
	maxNormalPoints = 1 << 22
)

// laterDays folds the days as the exact rule does, with normal discharges. They
// take real values, so the visits are kept on a grid fine enough to carry them.
func (Normal) laterDays(b backlog) ([]excess, error) {
	beds := float64(b.Beds)
	mean, variance := 0.0, 0.0 // of a full cycle's discharges
	for _, mu := range b.cycle {
		mean, variance = mean+beds*mu, variance+beds*mu*(1-mu)
	}
	split := 1
	if variance > noVariance {
		split = int(math.Ceil(math.Sqrt(sampledVariance / variance)))
	}
	// Normal discharges can be negative, so the walk climbs a little too.
	lowest := b.lowestWaiting()
	top := max(lowest, b.full.Last(), b.Beds) + int(lattice.NegligibleLog)
	if points := (top - lowest) * split; points > maxNormalPoints {
		return nil, numeric.Refusal(fmt.Sprintf("the normal hourly measures need %d grid points for this ward, and have at most %d", points, maxNormalPoints),
			"use the exact hourly measures")
	}
	scale := float64(split)
	visits := lattice.Weights{First: lowest * split, PMF: make([]float64, (top-lowest)*split+1)}
	for n := max(lowest, b.full.First); n <= b.full.Last(); n++ {
		visits.PMF[(n-lowest)*split] = b.full.At(n)
	}
	// A ward with free beds joins the walk after two cycles, when its law is wide
	// enough for the grid.
	const freeCycles = 2
	past := b.freeExcess(freeCycles * len(b.cycle)).past
	for i, p := range b.free.PMF {
		count := float64(b.free.First + i)
		left, spread := count, 0.0
		for _, d := range past {
			left, spread = left-d.mu*d.at(count), spread+d.mu*(1-d.mu)*d.at(count)
		}
		addNormal(visits, p, scale*left, scale*math.Sqrt(spread))
	}
	renewNormal(visits.PMF, scale*mean, scale*scale*variance)
	return b.folded(freeCycles, newPyramid(float64(lowest), 1/scale, visits.PMF)), nil
}

// addNormal adds a normal law of the given mass to the grid. One that is too
// narrow for the grid goes to the nearest point.
func addNormal(grid lattice.Weights, mass, mean, sd float64) {
	if sd < 1 {
		lattice.AddTo(grid, mass, lattice.PointMass(int(math.Round(mean))))
		return
	}
	part := lattice.Between(grid, int(math.Floor(mean-numeric.NormalReach*sd)), int(math.Ceil(mean+numeric.NormalReach*sd)))
	for i := range part.PMF {
		part.PMF[i] += mass * numeric.NormalDensity((float64(part.First+i)-mean)/sd) / sd
	}
}

// renewNormal is renew for steps down that are normal. As they can go either way
// it divides the weights' transform by 1 − the step's. The visits do not die out
// downwards, so they are first damped in that direction.
func renewNormal(visits []float64, mean, variance float64) {
	const (
		damping = 8 // over the grid: rounding errors grow by exp(8), or 3,000
		padding = 4 // grids to a period: what wraps around is exp(−32), or 1e-14
	)
	rate := damping / float64(len(visits))
	buffer := make([]float64, lattice.PowerOfTwoFrom(padding*len(visits)))
	for i, v := range visits {
		buffer[i] = v * math.Exp(rate*float64(i))
	}
	fft := fourier.NewFFT(len(buffer))
	spectrum := fft.Coefficients(nil, buffer)
	for k := range spectrum {
		s := complex(rate, -2*math.Pi*fft.Freq(k))
		if exponent := lattice.Times(variance/2, s*s) - lattice.Times(mean, s); real(exponent) > -lattice.NegligibleLog {
			spectrum[k] /= -2 * cmplx.Exp(exponent/2) * cmplx.Sinh(exponent/2) // 1 − exp, free of cancellation
		}
	}
	fft.Sequence(buffer, spectrum)
	for i := range visits {
		visits[i] = buffer[i] * math.Exp(-rate*float64(i)) / float64(len(buffer))
	}
}
