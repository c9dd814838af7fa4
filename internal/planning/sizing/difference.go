package sizing

import (
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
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
	// sameSum is the relative gap that rounding leaves between two sums of the same patients.
	sameSum = 1e-10
)

// Differences are a row's estimates less those of the reference.
func (c Comparison) Differences(o Outcome) Estimates {
	reference, d := c.ReferenceRow(), Estimates{}
	for _, m := range estimated {
		a, b := o.Estimates[m], reference.Estimates[m]
		switch {
		case o.Hospital != nil || o.Status != Computed || reference.Status != Computed:
			d[m] = o.Less(reference, m.Of)
		case sameByDesign(m, o.Ward, reference.Ward):
			d[m] = Estimate{}
		case o.Days == 0 || len(o.Run.Batches) != len(reference.Run.Batches): // no pairs, but the sum holds for any correlation
			d[m] = Estimate{a.Value - b.Value, a.HalfWidth + b.HalfWidth}
		default:
			d[m] = Estimate{a.Value - b.Value, pairedHalfWidth(m.Of, o, reference)}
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

// Quantity takes one number from a run or from a batch of it.
type Quantity func(scenarios.Performance) float64

// Estimate gives any quantity of a run, with an interval from the batches.
func (o Outcome) Estimate(q Quantity) Estimate {
	nothing := Outcome{Status: Computed, Run: sim.Result{Batches: make([]scenarios.Performance, len(o.Run.Batches))}}
	return o.Less(nothing, q)
}

// Less is the change in any quantity from a run that had the same patients.
func (o Outcome) Less(reference Outcome, q Quantity) Estimate {
	ours, theirs := o.Run, reference.Run
	change, slack := q(ours.Estimate)-q(theirs.Estimate), sameSum*math.Abs(q(ours.Estimate))
	switch {
	case o.Status != Computed || reference.Status != Computed:
		return unknown
	case len(ours.Batches) != len(theirs.Batches):
		return Estimate{change, o.Estimate(q).HalfWidth + reference.Estimate(q).HalfWidth}
	case slices.EqualFunc(ours.Batches, theirs.Batches, func(a, b scenarios.Performance) bool { return math.Abs(q(a)-q(b)) <= slack }):
		return Estimate{} // the change never reached it
	}
	return Estimate{change, pairedHalfWidth(q, o, reference)}
}

// pairedHalfWidth is Student's, on the differences between batches that cover the same
// days and so share their random numbers. It is NaN for a short run, or if most are 0.
func pairedHalfWidth(q Quantity, a, b Outcome) float64 {
	gaps := lists.Make(len(a.Run.Batches), func(i int) float64 { return q(a.Run.Batches[i]) - q(b.Run.Batches[i]) })
	differing := floats.Count(func(gap float64) bool { return gap != 0 }, gaps)
	if a.DaysNeeded > 0 || b.DaysNeeded > 0 || float64(differing) < fewestDiffering*float64(len(gaps)) {
		return math.NaN()
	}
	return HalfWidth(gaps)
}

// HalfWidth is that of Student's 95% interval for the mean of independent values.
func HalfWidth(values []float64) float64 {
	n := float64(len(values))
	return distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile((1+confidence)/2) * stat.StdErr(stat.StdDev(values, nil), n)
}
