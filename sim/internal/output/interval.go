package output

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/ward/measure"
)

const (
	confidence = 0.95
	// FewestSightings is the number of batches in which an event must show
	// before their spread says anything about its error.
	FewestSightings = 8
	// HonestEvents is how many independent events of equal size a measure must
	// be worth, that is (estimate / standard error)², for its interval to hold
	// its 95%. With fewer the estimate is too skewed.
	HonestEvents = 50
	// skewAllowance widens an interval by this many times the squared skewness
	// of its estimate. A queue's long excursions make the batches skewed, and a
	// plain t interval then covers too seldom. Its Edgeworth expansion asks for
	// (z⁴ + 2z² − 3)/18 = 1.08; about twice that is needed, because a sample's
	// skewness is least in just the runs that missed the excursions.
	skewAllowance = 2
	// varianceSkewAllowance is larger, since squaring the counts puts still more
	// of the skewness into excursions that most runs miss.
	varianceSkewAllowance = 3
)

// kind is what an interval must know of its measure.
type kind struct {
	// atMostOne marks a chance. Near 1 it is the opposite event that is rare.
	atMostOne     bool
	skewAllowance float64
}

var (
	amount   = kind{skewAllowance: skewAllowance}
	chance   = kind{skewAllowance: skewAllowance, atMostOne: true}
	variance = kind{skewAllowance: varianceSkewAllowance}
)

func kindOf(m *measure.Measure) kind {
	switch {
	case m.Unit == measure.Probability:
		return chance
	case m == measure.SD:
		return variance
	}
	return amount
}

// interval is an estimate with the half-width of its confidence interval.
type interval struct {
	estimate, halfWidth float64
	// shortfall is the factor by which the run is too short for the event to be
	// common enough. At most 1 is honest, and +Inf means that it was never seen.
	shortfall float64
}

// studentQuantile is the half-width, in standard errors, for so many batches.
func studentQuantile(batches int) float64 {
	if batches < 2 {
		return math.NaN()
	}
	return distuv.StudentsT{Sigma: 1, Nu: float64(batches - 1)}.Quantile((1 + confidence) / 2)
}

// pool joins independent batches. The standard error is that of a ratio of sums,
// so batches may differ in size, and some may be empty. The skewness is the estimate's.
func pool(parts []ratio) (estimate, stdErr, skewness float64) {
	var whole ratio
	for _, p := range parts {
		whole.total += p.total
		whole.over += p.over
	}
	estimate = whole.value()
	squares, cubes := 0.0, 0.0
	for _, p := range parts {
		residual := p.total - estimate*p.over
		squares += residual * residual
		cubes += residual * residual * residual
	}
	n := float64(len(parts))
	if squares == 0 {
		return estimate, 0, 0
	}
	return estimate, math.Sqrt(squares*n/(n-1)) / whole.over, cubes / (squares * math.Sqrt(squares))
}

func (k kind) halfWidth(student, stdErr, skewness float64) float64 {
	return student * stdErr * (1 + k.skewAllowance*skewness*skewness)
}

// newInterval is the plain interval, if the measure's event was seen often enough for one.
func newInterval(parts []ratio, k kind, student float64) interval {
	estimate, stdErr, skewness := pool(parts)
	in := interval{estimate: estimate, halfWidth: math.NaN()}
	if math.IsNaN(estimate) {
		return in // there is no such measure, and nothing to doubt
	}
	size, seen, missed := estimate, 0, 0
	for _, p := range parts {
		seen += OneIf(p.total > 0)
		missed += OneIf(p.total < p.over)
	}
	if k.atMostOne {
		size, seen = min(size, 1-size), min(seen, missed)
	}
	if seen < min(FewestSightings, len(parts)) || len(parts) < 2 || !(stdErr > 0) {
		in.shortfall = HonestEvents / float64(seen)
		return in
	}
	in.halfWidth = k.halfWidth(student, stdErr, skewness)
	in.shortfall = HonestEvents * (stdErr / size) * (stdErr / size)
	return in
}

// Doubts names the measures whose events were too rare for an honest interval.
type Doubts struct {
	Unseen, Seldom []string
	// Shortfall is the factor by which the run must grow for all that were seldom seen.
	Shortfall float64
}

func (d *Doubts) note(in interval, name string) {
	switch {
	case math.IsInf(in.shortfall, 1):
		d.Unseen = append(d.Unseen, name)
	case in.shortfall > 1:
		d.Seldom = append(d.Seldom, name)
		d.Shortfall = max(d.Shortfall, in.shortfall)
	}
}
