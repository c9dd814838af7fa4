package fit

import "math"

const (
	// A law of stay differs materially from the geometric one with its mean if
	// their distribution functions are materialDistance apart, or their standard
	// deviations differ by materialSpread.
	materialDistance = 0.02
	materialSpread   = 0.10

	// heaviestStay caps the weight of a stay nearly as long as the export, which
	// would otherwise stand for hundreds that the export could not hold.
	heaviestStay = 10

	// normal95 is the half-width of a 95% interval, in standard errors.
	normal95 = 1.96
)

// Stay is the law of the stay, in midnights.
type Stay struct {
	// Mean has the 95% half-width MeanCI.
	Mean, MeanCI float64
	// Shares is the observed chance of 1, 2, 3, … midnights, and SD its standard deviation.
	Shares []float64
	SD     float64
	// GeometricSD is that of the geometric law with the same mean, and Distance is
	// Kolmogorov's to that law.
	GeometricSD, Distance float64
	Geometric             Test

	// law is Shares from 0 on, and shape is the same without the stale open stays.
	law, shape histogram
	// staleAge is the midnights past which an open stay seems to lack its discharge.
	staleAge int
}

func (r *Result) fitStay(c *calendar, e edges, s Settings) {
	odd := c.outliers(e, s)
	r.remarkOnStays(c, e, odd)
	table := c.lifeTable(e, s, math.MaxInt)
	if len(table.ended) == 0 { // every finished stay is at an edge: take them as they are
		e = edges{admissions: span{0, c.days()}, cut: c.days()}
		table = c.lifeTable(e, s, math.MaxInt)
	}
	// A few missing discharges count towards the mean, with a warning, but they are
	// no evidence on the shape of the law.
	trusted := table
	if odd.stale.lines != nil {
		trusted = c.lifeTable(e, s, odd.staleAge)
	}
	stay := shapeOf(trusted)
	stay.law, stay.staleAge = table.law(), odd.staleAge
	stay.Mean, stay.Shares = max(1, stay.law.mean()), stay.law[1:]
	spread := stay.SD
	if len(table.censored) > 0 && !stay.Geometric.Significant() { // the more precise estimate, where it holds
		stay.Mean = table.geometricMean(1)
		spread = geometricSD(stay.Mean)
	}
	stay.MeanCI = normal95 * spread / math.Sqrt(table.effectiveStays())
	r.Stay, r.Ward.MeanLOSDays = stay, rounded(stay.Mean)
	if stay.Geometric.Fails() && !s.Simple {
		r.Ward = r.Ward.WithLOSWeights(scaled(stay.Shares, 1, 100))
	}
}

// shapeOf holds the stays against the geometric law with their mean.
func shapeOf(t *lifeTable) Stay {
	law := t.law()
	mean := max(1, law.mean())
	s := Stay{shape: law, SD: math.Sqrt(law.variance()), GeometricSD: geometricSD(mean), Distance: geometricDistance(law, mean)}
	s.Geometric = Test{
		P:        t.geometricP(),
		Material: s.Distance >= materialDistance || math.Abs(s.SD-s.GeometricSD) > materialSpread*s.GeometricSD,
	}
	return s
}

func geometricSD(mean float64) float64 { return math.Sqrt(mean * (mean - 1)) }

// lifeTable takes the stays so that the cut of the extract favours no length. It
// leaves out those that have been open for more than oldest midnights.
func (c *calendar) lifeTable(e edges, s Settings, oldest int) *lifeTable {
	t := new(lifeTable)
	cohort := c.within(e.admissions, s)
	leadIn := e.leadIn && (s.From == nil || c.index(*s.From) <= e.complete)
	// In a steady ward, those who leave on given days are as fair a sample as those who arrive.
	leavers := e.byDischarge && leadIn && s.To == nil
	if leadIn {
		cohort.first = e.complete
	}
	for stay := range c.each() {
		first, last, ended, weight := 1, stay.discharge-stay.admission, !stay.Open(), 1.0
		switch {
		case !s.covers(stay.Stay), !ended && (e.shifted || e.cut-stay.admission > oldest):
			continue
		case leadIn && ended && stay.discharge <= e.complete:
			continue
		case leavers && ended:
		case e.byDischarge && ended && cohort.holds(stay.admission):
			// A stay this long could have been seen only from the earlier days of the cohort.
			visible := span{cohort.first, min(cohort.last, max(e.cut, stay.discharge)-last)}
			weight = min(heaviestStay, float64(cohort.days())/float64(visible.days()))
		case e.byDischarge && ended:
			continue
		case leadIn: // one who was admitted earlier is in the file for having stayed until then
			first = max(1, e.complete+1-stay.admission)
		}
		// The last day was seen only in part, so none of its trials count.
		if !ended || c.open > 0 && !e.shifted && !e.byDischarge && stay.discharge == e.cut {
			last, ended = e.cut-1-stay.admission, false
		}
		t.add(first, last, ended, weight)
	}
	return t
}

func geometricDistance(law histogram, mean float64) float64 {
	distance, survival, geometric := 0.0, 1.0, 1.0
	for _, share := range law[1:] {
		survival, geometric = survival-share, geometric*(1-1/mean)
		distance = max(distance, math.Abs(survival-geometric))
	}
	return distance
}
