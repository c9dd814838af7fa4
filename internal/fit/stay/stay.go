package stay

import (
	"math"

	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/window"
)

const (
	// A law of stay differs materially from the geometric one with its mean if
	// their distribution functions are materialDistance apart.
	materialDistance = 0.02
	// MaterialSpread is the share by which two standard deviations must differ to matter.
	MaterialSpread = 0.10

	// heaviestStay caps the weight of a stay nearly as long as the export, which
	// would otherwise stand for hundreds that the export could not hold.
	heaviestStay = 10
)

// Law is the law of the stay, in midnights.
type Law struct {
	// Mean has the 95% half-width MeanCI.
	Mean   float64 `json:"mean"`
	MeanCI float64 `json:"mean_ci"`
	SD     float64 `json:"sd"`
	// GeometricSD is that of the geometric law with the same mean, and Distance is
	// Kolmogorov's to that law.
	GeometricSD float64    `json:"geometric_sd"`
	Distance    float64    `json:"distance"`
	Geometric   stats.Test `json:"geometric"`
	// Observed is the chance of 0, 1, 2, … midnights, and Shape the same without the stale open stays.
	Observed, Shape stats.Histogram
}

// Fit takes a window in which some stay has ended.
func Fit(w window.Window, odd Outliers) Law {
	table := newLifeTable(w, math.MaxInt)
	if len(table.ended) == 0 { // every finished stay is at an edge: take them as they are
		w.Edges = window.Edges{Admissions: window.Span{Last: w.Days()}, Cut: w.Days()}
		table = newLifeTable(w, math.MaxInt)
	}
	// A few missing discharges count towards the mean, with a warning, but they are
	// no evidence on the shape of the law.
	trusted := table
	if odd.Stale.Lines != nil {
		trusted = newLifeTable(w, odd.Stale.Age)
	}
	l := shapeOf(trusted)
	l.Observed = table.law()
	l.Mean = max(1, l.Observed.Mean())
	spread := l.SD
	if len(table.censored) > 0 && !l.Geometric.Significant() { // the more precise estimate, where it holds
		l.Mean = table.geometricMean(1)
		spread = geometricSD(l.Mean)
	}
	l.MeanCI = stats.Normal95 * spread / math.Sqrt(table.effectiveStays())
	return l
}

// Shares is the observed chance of 1, 2, 3, … midnights.
func (l Law) Shares() []float64 { return l.Observed[1:] }

// MeanError is the standard error of the mean, as a share of it.
func (l Law) MeanError() float64 { return l.MeanCI / stats.Normal95 / l.Mean }

// shapeOf holds the stays against the geometric law with their mean.
func shapeOf(t *lifeTable) Law {
	law := t.law()
	mean := max(1, law.Mean())
	s := Law{Shape: law, SD: math.Sqrt(law.Variance()), GeometricSD: geometricSD(mean), Distance: geometricDistance(law, mean)}
	s.Geometric = stats.Test{
		P:        t.geometricP(),
		Material: s.Distance >= materialDistance || math.Abs(s.SD-s.GeometricSD) > MaterialSpread*s.GeometricSD,
	}
	return s
}

func geometricSD(mean float64) float64 { return math.Sqrt(mean * (mean - 1)) }

// newLifeTable takes the stays so that the cut of the extract favours no length. It
// leaves out those that have been open for more than oldest midnights.
func newLifeTable(w window.Window, oldest int) *lifeTable {
	t := new(lifeTable)
	cohort := w.Within(w.Admissions)
	leadIn := w.LeadIn && (w.Asked.From == nil || w.Index(*w.Asked.From) <= w.Complete)
	// In a steady ward, those who leave on given days are as fair a sample as those who arrive.
	leavers := w.ByDischarge && leadIn && w.Asked.To == nil
	if leadIn {
		cohort.First = w.Complete
	}
	for stay := range w.Each() {
		first, last, ended, weight := 1, stay.Discharge-stay.Admission, !stay.Open(), 1.0
		switch {
		case !w.Asked.Covers(stay.Stay), !ended && (w.Shifted || w.Cut-stay.Admission > oldest):
			continue
		case leadIn && ended && stay.Discharge <= w.Complete:
			continue
		case leavers && ended:
		case w.ByDischarge && ended && cohort.Holds(stay.Admission):
			// A stay this long could have been seen only from the earlier days of the cohort.
			visible := window.Span{First: cohort.First, Last: min(cohort.Last, max(w.Cut, stay.Discharge)-last)}
			weight = min(heaviestStay, float64(cohort.Days())/float64(visible.Days()))
		case w.ByDischarge && ended:
			continue
		case leadIn: // one who was admitted earlier is in the file for having stayed until then
			first = max(1, w.Complete+1-stay.Admission)
		}
		// The last day was seen only in part, so none of its trials count.
		if !ended || w.Open > 0 && !w.Shifted && !w.ByDischarge && stay.Discharge == w.Cut {
			last, ended = w.Cut-1-stay.Admission, false
		}
		t.add(first, last, ended, weight)
	}
	return t
}

func geometricDistance(law stats.Histogram, mean float64) float64 {
	distance, survival, geometric := 0.0, 1.0, 1.0
	for _, share := range law[1:] {
		survival, geometric = survival-share, geometric*(1-1/mean)
		distance = max(distance, math.Abs(survival-geometric))
	}
	return distance
}
