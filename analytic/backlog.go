package analytic

import (
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

// backlog is a day together with the law of the count at which it begins, split
// into the counts that leave a bed free and those that do not.
type backlog struct {
	day
	free, full             lattice
	freeCounts, fullCounts *pyramid
}

func newBacklog(d day, law lattice) backlog {
	free, full := splitAt(law, d.beds)
	return backlog{day: d, free: free, full: full, freeCounts: pyramidOf(free), fullCounts: pyramidOf(full)}
}

// excessOf is the excess after a number of midnights. Of the first day's beds,
// inBeds are in use; on later days all are, or the patient would not be waiting.
func (b backlog) excessOf(counts *pyramid, inBeds linear, midnights int) excess {
	beds := float64(b.beds)
	z := excess{counts: counts, beds: beds, mu: b.mu, present: inBeds}
	if midnights > 0 {
		z.past = linear{base: inBeds.base + float64(midnights-1)*beds, slope: inBeds.slope}
		z.present = linear{base: beds}
	}
	return z
}

func (b backlog) freeExcess(midnights int) excess {
	return b.excessOf(b.freeCounts, linear{slope: 1}, midnights)
}

func (b backlog) fullExcess(counts *pyramid, midnights int) excess {
	return b.excessOf(counts, linear{base: float64(b.beds)}, midnights)
}

// after gives the two parts of the excess after a number of midnights.
func (b backlog) after(midnights int) []excess {
	return []excess{b.freeExcess(midnights), b.fullExcess(b.fullCounts, midnights)}
}

// lowestWaiting is the count below which, in a ward that is full, none of the
// day's arrivals is still waiting at the next midnight.
func (b backlog) lowestWaiting() int {
	return b.beds - int(math.Ceil(b.drift()+reach(b.variance(math.Inf(1)), negligibleLog)))
}

// laterDays folds all days into one. Waiting through k + 1 midnights from a count
// n is the same as waiting through one from n less k full days' discharges. So
// the sum over k needs only the expected number of visits to each count, as full
// days' discharges wear the midnight count down: a renewal equation.
func (exactRule) laterDays(b backlog) ([]excess, error) {
	lowest := b.lowestWaiting()
	stayers := thin(b.free, 1-b.mu)
	top := max(lowest, b.full.Last(), stayers.Last())
	if err := checkCounts(float64(top-lowest) / 2); err != nil {
		return nil, err
	}
	visits := lattice{First: lowest, PMF: make([]float64, top-lowest+1)}
	addTo(visits, 1, b.full)
	addTo(visits, 1, stayers)
	renew(visits, negated(binomial(b.beds, b.mu)))
	return []excess{b.freeExcess(1), b.fullExcess(pyramidOf(visits), 1)}, nil
}

// renew turns starting weights, in place, into the expected visits of a walk
// whose steps are never upwards.
func renew(visits, step lattice) {
	if block := -step.Last(); block > directWidth { // counts this close cannot feed each other
		for last := visits.Last(); last-block >= visits.First; last -= block {
			addTo(visits, 1, convolve(between(visits, last-block+1, last), step))
		}
		return
	}
	down := between(step, step.First, -1)
	leaves := floats.Sum(down.PMF)
	for i := len(visits.PMF) - 1; i >= 0; i-- {
		visits.PMF[i] /= leaves
		addTo(visits, visits.PMF[i], lattice{First: visits.First + i + down.First, PMF: down.PMF})
	}
}

const (
	// sampledVariance is the least variance, in squared spacings, of a normal law
	// that may be replaced by its values on a grid. The error is exp(−π²·3), or 1e-13.
	sampledVariance = 3
	// finestSplit is the most grid points to a count. It gives sampledVariance
	// for one bed and the longest stay; a stay within 1e-5 of one day has less
	// variance still, but then too little to matter.
	finestSplit = 600
	// noVariance is so little that a day's discharges are taken as certain.
	noVariance = 1e-9
	// maxNormalPoints bounds the grid, so that its transform takes about 500 MB.
	maxNormalPoints = 1 << 22
)

// laterDays folds the days as the exact rule does, with normal discharges. They
// take real values, so the visits are kept on a grid fine enough to carry them.
func (normalRule) laterDays(b backlog) ([]excess, error) {
	beds := float64(b.beds)
	mean, variance := beds*b.mu, beds*b.mu*(1-b.mu)
	split := 1
	if variance > noVariance {
		split = int(min(finestSplit, math.Ceil(math.Sqrt(sampledVariance/variance))))
	}
	// Normal discharges can be negative, so the walk climbs a little too.
	lowest := b.lowestWaiting()
	top := max(lowest, b.full.Last(), b.beds) + int(negligibleLog)
	if points := (top - lowest) * split; points > maxNormalPoints {
		return nil, &UnsupportedError{
			Reason:  fmt.Sprintf("the normal hourly measures need %d grid points for this ward, and have at most %d", points, maxNormalPoints),
			Instead: "use the exact hourly measures",
		}
	}
	scale := float64(split)
	visits := lattice{First: lowest * split, PMF: make([]float64, (top-lowest)*split+1)}
	for n := max(lowest, b.full.First); n <= b.full.Last(); n++ {
		visits.PMF[(n-lowest)*split] = b.full.At(n)
	}
	// A ward with free beds joins the walk after two days, when its law is wide
	// enough for the grid.
	for i, p := range b.free.PMF {
		count := float64(b.free.First + i)
		addNormal(visits, p, scale*(count-b.mu*(count+beds)), scale*math.Sqrt(b.mu*(1-b.mu)*(count+beds)))
	}
	renewNormal(visits.PMF, scale*mean, scale*scale*variance)
	folded := newPyramid(float64(lowest), 1/scale, visits.PMF)
	return []excess{b.freeExcess(1), b.freeExcess(2), b.fullExcess(folded, 1)}, nil
}

// addNormal adds a normal law of the given mass to the grid. One that is too
// narrow for the grid goes to the nearest point.
func addNormal(grid lattice, mass, mean, sd float64) {
	if sd < 1 {
		addTo(grid, mass, pointMass(int(math.Round(mean))))
		return
	}
	part := between(grid, int(math.Floor(mean-normalReach*sd)), int(math.Ceil(mean+normalReach*sd)))
	for i := range part.PMF {
		part.PMF[i] += mass * normalDensity((float64(part.First+i)-mean)/sd) / sd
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
	buffer := make([]float64, powerOfTwoFrom(padding*len(visits)))
	for i, v := range visits {
		buffer[i] = v * math.Exp(rate*float64(i))
	}
	fft := fourier.NewFFT(len(buffer))
	spectrum := fft.Coefficients(nil, buffer)
	for k := range spectrum {
		s := complex(rate, -2*math.Pi*fft.Freq(k))
		if exponent := times(variance/2, s*s) - times(mean, s); real(exponent) > -negligibleLog {
			spectrum[k] /= -2 * cmplx.Exp(exponent/2) * cmplx.Sinh(exponent/2) // 1 − exp, free of cancellation
		}
	}
	fft.Sequence(buffer, spectrum)
	for i := range visits {
		visits[i] = buffer[i] * math.Exp(-rate*float64(i)) / float64(len(buffer))
	}
}
