package sizing

import (
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	confidence = 0.95
	// fewestDiffering is the share of the batches in which two wards must differ.
	// With fewer, the difference comes from a few rare events and is too skewed for
	// Student's interval.
	fewestDiffering = 0.5
)

// differences gives o less the reference, for two outcomes of one method and one run.
func differences(o, reference Outcome) Estimates {
	if o.Status != Computed || reference.Status != Computed {
		return noEstimates()
	}
	d := Estimates{}
	for _, m := range Measures {
		switch {
		case sameByDesign(m, o.Ward, reference.Ward):
			d[m] = Estimate{}
		case o.Days == 0:
			d[m] = Estimate{Value: o.Estimates[m].Value - reference.Estimates[m].Value}
		default:
			d[m] = Estimate{o.Estimates[m].Value - reference.Estimates[m].Value, pairedHalfWidth(m, o, reference)}
		}
	}
	return d
}

// sameByDesign reports whether two wards agree in all that the measure depends on,
// or are both without it.
func sameByDesign(m *measure.Measure, a, b scenarios.Ward) bool {
	if len(Applicable([]*measure.Measure{m}, a, b)) == 0 {
		return true
	}
	a.Name, a.Caveats, b.Name, b.Caveats = "", nil, "", nil
	if (a.Features()|b.Features())&^sim.Original.Honours() != 0 {
		return reflect.DeepEqual(a, b)
	}
	// In a ward that can be followed day by day, the midnight count depends on neither profile.
	sameMidnights := a.Beds == b.Beds && a.ArrivalsByWeekday() == b.ArrivalsByWeekday() &&
		a.MeanLOSDays == b.MeanLOSDays && slices.Equal(a.LOSShares(), b.LOSShares())
	sameHours := a.ArrivalShares() == b.ArrivalShares() && a.DischargeShares() == b.DischargeShares()
	return sameMidnights && (m.AtMidnight() || sameHours)
}

// pairedHalfWidth is Student's, on the differences between batches that cover the
// same days and so share their random numbers.
func pairedHalfWidth(m *measure.Measure, a, b Outcome) float64 {
	batches := len(a.batches)
	switch {
	case a.DaysNeeded > 0 || b.DaysNeeded > 0:
		return math.NaN()
	case batches != len(b.batches): // no pairs, but the sum holds for any correlation
		return a.Estimates[m].HalfWidth + b.Estimates[m].HalfWidth
	}
	gaps := make([]float64, batches)
	for i := range gaps {
		gaps[i] = m.Of(a.batches[i]) - m.Of(b.batches[i])
	}
	return BatchHalfWidth(gaps)
}

// BatchHalfWidth is Student's for the mean of a run's batches, or of their differences
// from another's. It is NaN if most are 0.
func BatchHalfWidth(values []float64) float64 {
	batches := len(values)
	differing := floats.Count(func(x float64) bool { return x != 0 }, values)
	if float64(differing) < fewestDiffering*float64(batches) {
		return math.NaN()
	}
	student := distuv.StudentsT{Sigma: 1, Nu: float64(batches - 1)}.Quantile((1 + confidence) / 2)
	return student * stat.StdErr(stat.StdDev(values, nil), float64(batches))
}
