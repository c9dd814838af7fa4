package output

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/internal/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// Estimate gives the measures, their half-widths, each batch's measures, and
// the doubts. Without hourly there are those of midnight alone.
func Estimate(w scenarios.Ward, tallies []Tally, hourly bool) (estimate, halfWidth scenarios.Performance, batches []scenarios.Performance, d Doubts) {
	days := func(from, to int, label string) []scenarios.Performance {
		e := newEstimator(tallies, w.Beds, from, to, &d, label)
		if e.midnight(); hourly {
			e.hourly()
		}
		return e.out
	}
	all := days(0, Period(w), "")
	for phase := 0; w.Weekly() && phase < Period(w); phase++ {
		for i, day := range days(phase, phase+1, " on "+spelling.Weekdays[phase]+"s") {
			all[i].Weekdays = append(all[i].Weekdays, day)
		}
	}
	return all[estimates], all[halfWidths], all[firstBatch:], d
}

// Places in an estimator's output.
const (
	estimates = iota
	halfWidths
	firstBatch
)

// estimator works out each measure for the whole run and for each batch, and
// its interval from the spread of the batches.
type estimator struct {
	beds    int
	whole   *sums
	batches []*sums
	out     []scenarios.Performance
	doubts  *Doubts
	label   string // added to a measure's name, to say which days it covers
	student float64
	parts   []ratio
}

// newEstimator looks at the days whose phase is from ≤ phase < to.
func newEstimator(tallies []Tally, beds, from, to int, d *Doubts, label string) *estimator {
	e := &estimator{
		beds: beds, whole: new(sums), out: make([]scenarios.Performance, firstBatch+len(tallies)), doubts: d, label: label,
		student: studentQuantile(len(tallies)), parts: make([]ratio, len(tallies)),
	}
	for i := range tallies {
		batch := new(sums)
		for phase := from; phase < to; phase++ {
			batch.add(beds, tallies[i].midnights[phase], tallies[i].Slots[phase*scenarios.HoursPerDay:])
		}
		e.batches = append(e.batches, batch)
		e.whole.add(beds, batch.midnights, batch.hours[:])
	}
	return e
}

// interval is that of a measure, which it leaves in e.parts for each batch.
func (e *estimator) interval(k kind, of func(*sums) ratio) interval {
	for i, batch := range e.batches {
		e.parts[i] = of(batch)
	}
	return newInterval(e.parts, k, e.student)
}

// put works out a measure at an hour, and stores it in every output.
func (e *estimator) put(m *measure.Measure, hour int, when string) {
	k := amount
	if m.Unit == measure.Probability {
		k = chance
	} else if m == measure.SD {
		k = variance
	}
	in := e.interval(k, e.definition(m, hour))
	*m.In(&e.out[estimates], hour), *m.In(&e.out[halfWidths], hour) = in.estimate, in.halfWidth
	for i, part := range e.parts {
		*m.In(&e.out[firstBatch+i], hour) = part.value()
	}
	e.doubts.note(Name(m)+when+e.label, in)
}

// Name is a measure's name in a warning.
func Name(m *measure.Measure) string {
	if m == measure.Mean || m == measure.SD {
		return "the midnight " + m.Key
	}
	return m.Key
}

// definition says how sums give a measure. For the sd it is the variance, which
// every batch takes about the whole run's mean, since about its own it would
// come out too small.
func (e *estimator) definition(m *measure.Measure, hour int) func(*sums) ratio {
	mean := e.out[estimates].Midnight.Mean
	return func(s *sums) ratio {
		switch m {
		case measure.Mean:
			return s.perDay(func(count int) float64 { return float64(count) })
		case measure.SD:
			return s.perDay(func(count int) float64 { return (float64(count) - mean) * (float64(count) - mean) })
		case measure.PFull:
			return s.perDay(func(count int) float64 { return float64(OneIf(count >= e.beds)) })
		case measure.MeanQueue, measure.Queue:
			return s.queue(hour)
		}
		return s.arrivedIn(hour).perPatient(m)
	}
}

func (e *estimator) midnight() {
	for _, m := range measure.Midnight {
		e.put(m, 0, "")
	}
	e.law()
	for i := range e.out {
		if i != halfWidths {
			e.out[i].Midnight.SD = math.Sqrt(e.out[i].Midnight.SD)
		}
	}
	e.out[halfWidths].Midnight.SD /= 2 * e.out[estimates].Midnight.SD // the square root's slope
}

// law gives the probability of each count. Every law has a tail that was seen
// too seldom, so that earns no warning, and no interval either.
func (e *estimator) law() {
	law := e.whole.law()
	widths := make([]float64, len(law.PMF))
	for i := range widths {
		in := e.interval(chance, func(s *sums) ratio { return ratio{s.midnights.at(law.First + i), s.days} })
		if widths[i] = in.halfWidth; in.shortfall > 1 {
			widths[i] = math.NaN()
		}
	}
	e.out[estimates].Midnight.Law, e.out[halfWidths].Midnight.Law = law, scenarios.Law{First: law.First, PMF: widths}
	for i, batch := range e.batches {
		e.out[firstBatch+i].Midnight.Law = batch.law()
	}
}

func (e *estimator) hourly() {
	for i := range e.out {
		e.out[i].Overall, e.out[i].Hourly = new(scenarios.Waits), make([]scenarios.Hour, scenarios.HoursPerDay)
		for h := range scenarios.HoursPerDay {
			e.out[i].Hourly[h].Hour = h
		}
	}
	for _, m := range measure.Waits {
		e.put(m, measure.AllHours, " over all hours")
	}
	for h := range scenarios.HoursPerDay {
		for _, m := range measure.Hourly {
			e.put(m, h, fmt.Sprintf(" at hour %d", h))
		}
	}
}
