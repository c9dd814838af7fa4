package output

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Detail says which measures are wanted.
type Detail struct {
	Waits bool // over all patients, and of each stream
	// Full adds the law of the midnight count and, with Waits, the hours. It repeats all
	// for each day of a weekly ward.
	Full bool
	// Controlled adjusts all but the laws by the tallies' controls.
	Controlled bool
}

// Estimates are the outcome of a run.
type Estimates struct {
	Estimate, HalfWidth, PlainHalfWidth scenarios.Performance
	Batches                             []scenarios.Performance
	Doubts                              Doubts
}

// Estimate works out the measures from the batches' tallies.
func (s Subject) Estimate(tallies []*Tally, detail Detail) (r Estimates) {
	e := estimator{
		Subject: s, Detail: detail, tallies: tallies, streams: s.Rules().Streams, waits: measure.Waits, doubts: &r.Doubts,
		student: studentQuantile(len(tallies)), parts: make([]ratio, len(tallies)),
	}
	if s.Hospital != nil {
		e.waits = measure.HospitalWaits
	}
	if detail.Controlled {
		e.controls = newRegression(tallies)
	}
	all := e.days(0, Period(s.Ward), "")
	if detail.Waits {
		all.eachStream()
	}
	if s.Hospital != nil {
		all.hospital()
	}
	for phase := 0; detail.Full && s.Ward.Weekly() && phase < scenarios.DaysPerWeek; phase++ {
		for i, day := range e.days(phase, phase+1, " on "+spelling.Weekdays[phase]+"s").out {
			all.out[i].Weekdays = append(all.out[i].Weekdays, day)
		}
	}
	r.Estimate, r.HalfWidth, r.PlainHalfWidth, r.Batches = all.out[estimates], all.out[halfWidths], all.out[plainHalfWidths], all.out[firstBatch:]
	for hour := range tallies[0].Census {
		r.Estimate.Census = append(r.Estimate.Census, all.pooledLaw(func(s *sums) Histogram { return s.Census[hour] }))
	}
	return r
}

// Places in an estimator's output.
const (
	estimates = iota
	halfWidths
	plainHalfWidths
	firstBatch
)

// estimator works out each measure for the whole run and for each batch, and
// its interval from the spread of the batches.
type estimator struct {
	Subject
	Detail
	tallies  []*Tally
	streams  []scenarios.HospitalStream
	waits    []*measure.Measure
	doubts   *Doubts
	controls *regression // nil for plain estimates
	student  float64
	parts    []ratio

	// These belong to some of the days. label is added to a measure's name, to say which.
	label   string
	batches []*sums
	out     []scenarios.Performance
}

// days returns a copy that has the measures of the days whose phase is from ≤ phase < to.
func (e estimator) days(from, to int, label string) *estimator {
	e.label, e.out = label, lists.Make(firstBatch+len(e.tallies), func(int) scenarios.Performance { return e.blank() })
	e.batches = lists.Map(e.tallies, func(t *Tally) *sums { return t.sum(e.Ward.Beds, from, to) })
	e.midnight()
	if e.Full {
		e.law()
	}
	if e.Waits {
		e.atHour(e.waits, measure.AllHours, " over all hours")
	}
	for hour := range e.out[estimates].Hourly {
		e.atHour(slices.Concat(measure.OnTheHour, e.waits), hour, fmt.Sprintf(" at hour %d", hour))
	}
	return &e
}

// blank has room for the waits and the hours, if they are wanted.
func (d Detail) blank() (p scenarios.Performance) {
	if d.Waits {
		p.Overall = new(scenarios.Waits)
	}
	if d.Waits && d.Full {
		p.Hourly = lists.Make(scenarios.HoursPerDay, func(h int) scenarios.Hour { return scenarios.Hour{Hour: h} })
	}
	return p
}

// place points to one number in a Performance, and definition says how a batch gives it.
type (
	place      func(*scenarios.Performance) *float64
	definition func(*sums) ratio
)

// interval is that of a measure, which it leaves in e.parts for each batch.
func (e *estimator) interval(k kind, of definition) interval {
	for i, batch := range e.batches {
		e.parts[i] = of(batch)
	}
	return newInterval(e.parts, k, e.student)
}

// store works out a measure and puts it in every output. The sd is never
// controlled: a long queue's square outruns the controls, and its interval then
// covers too seldom.
func (e *estimator) store(m *measure.Measure, at place, of definition) interval {
	in := e.interval(kindOf(m), of)
	*at(&e.out[plainHalfWidths]) = in.halfWidth
	if e.controls != nil && in.halfWidth > 0 && in.shortfall <= controlledShortfall && m != measure.SD {
		in = e.controls.improve(in, e.parts, kindOf(m), e.student)
	}
	*at(&e.out[estimates]), *at(&e.out[halfWidths]) = in.estimate, in.halfWidth
	for i, part := range e.parts {
		*at(&e.out[firstBatch+i]) = part.value()
	}
	return in
}

// quietly stores a number of the same kind as m, and gives no interval where its events
// were too rare for an honest one. That earns no warning: any hospital has such corners.
func (e *estimator) quietly(m *measure.Measure, at place, of definition) {
	if e.store(m, at, of).shortfall > 1 {
		*at(&e.out[halfWidths]), *at(&e.out[plainHalfWidths]) = math.NaN(), math.NaN()
	}
}

// put stores a measure at an hour, and notes any doubt of it. That an event was
// never seen is no cause for doubt where it cannot happen. And most wards that
// place patients elsewhere, or as outliers, have hours and weekdays in which they all but never do.
func (e *estimator) put(m *measure.Measure, hour int, when string, of definition) {
	at := func(p *scenarios.Performance) *float64 { return m.In(p, hour) }
	displaced := m == measure.PElsewhere || m == measure.POverflow
	if displaced && hour != measure.AllHours {
		e.quietly(m, at, of)
		return
	}
	in := e.store(m, at, of)
	neverOnThisWeekday := displaced && e.label != "" && in.estimate == 0
	if !Impossible(m, e.streams...) && !neverOnThisWeekday {
		e.doubts.note(in, Name(m)+when+e.label)
	}
}

// Name is a measure's name in a warning.
func Name(m *measure.Measure) string {
	if m == measure.Mean || m == measure.SD {
		return "the midnight " + m.Key
	}
	return m.Key
}

// midnight finds the sd through the variance. Every batch takes that about the
// whole run's mean, since about its own it would come out too small.
func (e *estimator) midnight() {
	count := func(s *sums) ratio { return ratio{s.count, s.days} }
	mean := e.interval(amount, count).estimate
	square := func(count int) float64 { return (float64(count) - mean) * (float64(count) - mean) }
	e.put(measure.Mean, 0, "", count)
	e.put(measure.SD, 0, "", func(s *sums) ratio { return ratio{s.midnights.sum(square), s.days} })
	e.put(measure.MeanQueue, 0, "", func(s *sums) ratio { return ratio{s.queued, s.days} })
	e.put(measure.PFull, 0, "", func(s *sums) ratio { return ratio{s.full, s.days} })
	for i := range e.out {
		if sd := &e.out[i].Midnight.SD; i == halfWidths || i == plainHalfWidths {
			*sd /= 2 * e.out[estimates].Midnight.SD // the square root's slope
		} else {
			*sd = math.Sqrt(max(0, *sd))
		}
	}
}

// law gives the probability of each count. Every law has a tail that was seen
// too seldom, so that earns no warning, and no interval either.
func (e *estimator) law() {
	for i, batch := range e.batches {
		e.out[firstBatch+i].Midnight.Law = batch.midnights.law()
	}
	law := e.pooledLaw(func(s *sums) Histogram { return s.midnights })
	widths := make([]float64, len(law.PMF))
	for i := range widths {
		in := e.interval(chance, func(s *sums) ratio { return ratio{s.midnights.at(law.First + i), s.days} })
		widths[i] = in.halfWidth
		if in.shortfall > 1 {
			widths[i] = math.NaN()
		}
	}
	e.out[estimates].Midnight.Law, e.out[halfWidths].Midnight.Law = law, scenarios.Law{First: law.First, PMF: widths}
	e.out[plainHalfWidths].Midnight.Law = e.out[halfWidths].Midnight.Law
}

// pooledLaw is the law of what all the batches saw.
func (e *estimator) pooledLaw(seen func(*sums) Histogram) scenarios.Law {
	var whole Histogram
	for _, batch := range e.batches {
		whole.merge(seen(batch))
	}
	return whole.law()
}

func (e *estimator) atHour(measures []*measure.Measure, hour int, when string) {
	for _, m := range measures {
		e.put(m, hour, when, func(s *sums) ratio { return s.at(m, hour) })
	}
}

func (e *estimator) eachStream() {
	for n, stream := range e.Ward.Streams {
		for i := range e.out {
			e.out[i].Streams = append(e.out[i].Streams, scenarios.StreamWaits{Name: stream.Name})
		}
		for _, m := range e.waits {
			in := e.store(m, func(p *scenarios.Performance) *float64 { return m.InWaits(&p.Streams[n].Waits) },
				func(s *sums) ratio { return s.Streams[n].perPatient(m) })
			if !Impossible(m, e.streams[n]) {
				e.doubts.note(in, fmt.Sprintf("%s of %q", m.Key, stream.Name))
			}
		}
	}
}
