package output

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Detail says which measures are wanted.
type Detail struct {
	Waits bool // over all patients, and of each stream
	// Hours adds the waits by the hour, and Weekdays repeats all for each day of a
	// weekly ward. Law adds the law of the midnight count.
	Hours, Weekdays, Law bool
	// Controlled adjusts all but the laws by the tallies' controls.
	Controlled bool
	// Hospital, unless it is nil, adds its outliers, wards and specialties. The ward is then its pooled one.
	Hospital *scenarios.Hospital
}

// Estimates are the outcome of a run.
type Estimates struct {
	Estimate, HalfWidth, PlainHalfWidth scenarios.Performance
	Batches                             []scenarios.Performance
	Doubts                              Doubts
}

// Estimate works out the measures from the batches' tallies.
func Estimate(w scenarios.Ward, tallies []Tally, detail Detail) (r Estimates) {
	var controls *regression
	if detail.Controlled {
		controls = newRegression(tallies)
	}
	days := func(from, to int, label string) *estimator {
		e := newEstimator(w, tallies, from, to, &r.Doubts, label)
		e.controls, e.kinds, e.waits = controls, Kinds(w, detail.Hospital), measure.Waits
		if detail.Hospital != nil {
			e.waits = measure.HospitalWaits
		}
		e.all(detail)
		return e
	}
	all := days(0, Period(w), "")
	if detail.Waits {
		all.streams()
	}
	if detail.Hospital != nil {
		all.hospital(detail.Hospital)
	}
	for phase := 0; detail.Weekdays && w.Weekly() && phase < Period(w); phase++ {
		for i, day := range days(phase, phase+1, " on "+spelling.Weekdays[phase]+"s").out {
			all.out[i].Weekdays = append(all.out[i].Weekdays, day)
		}
	}
	r.Estimate, r.HalfWidth, r.PlainHalfWidth, r.Batches = all.out[estimates], all.out[halfWidths], all.out[plainHalfWidths], all.out[firstBatch:]
	for hour := range tallies[0].Census {
		var seen histogram
		for i := range tallies {
			seen.merge(tallies[i].Census[hour])
		}
		r.Estimate.Census = append(r.Estimate.Census, seen.law())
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
	ward     scenarios.Ward
	kinds    []scenarios.HospitalStream // of patient
	waits    []*measure.Measure
	batches  []sums
	out      []scenarios.Performance
	doubts   *Doubts
	label    string      // added to a measure's name, to say which days it covers
	controls *regression // nil for plain estimates
	student  float64
	parts    []ratio
}

// newEstimator looks at the days whose phase is from ≤ phase < to.
func newEstimator(w scenarios.Ward, tallies []Tally, from, to int, d *Doubts, label string) *estimator {
	n := len(tallies)
	e := &estimator{
		ward: w, doubts: d, label: label, student: studentQuantile(n),
		batches: make([]sums, n), out: make([]scenarios.Performance, firstBatch+n), parts: make([]ratio, n),
	}
	for i := range tallies {
		e.batches[i].sum(&tallies[i], w.Beds, from, to)
	}
	return e
}

func (e *estimator) all(detail Detail) {
	e.midnight()
	if detail.Law {
		e.law()
	}
	if detail.Waits {
		e.overall()
	}
	if detail.Hours {
		e.hourly()
	}
}

// place points to one number in a Performance, and definition says how a batch gives it.
type (
	place      func(*scenarios.Performance) *float64
	definition func(*sums) ratio
)

// interval is that of a measure, which it leaves in e.parts for each batch.
func (e *estimator) interval(k kind, of definition) interval {
	for i := range e.batches {
		e.parts[i] = of(&e.batches[i])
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
	if !Impossible(m, e.kinds...) && !neverOnThisWeekday {
		e.doubts.note(in, Name(m), when, e.label)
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
	count := func(count int) float64 { return float64(count) }
	mean := e.interval(amount, func(s *sums) ratio { return s.perDay(count) }).estimate
	square := func(count int) float64 { return (float64(count) - mean) * (float64(count) - mean) }
	e.put(measure.Mean, 0, "", func(s *sums) ratio { return s.perDay(count) })
	e.put(measure.SD, 0, "", func(s *sums) ratio { return s.perDay(square) })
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
	var whole histogram
	for i := range e.batches {
		whole.merge(e.batches[i].midnights)
		e.out[firstBatch+i].Midnight.Law = e.batches[i].midnights.law()
	}
	law := whole.law()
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

func (e *estimator) overall() {
	for i := range e.out {
		e.out[i].Overall = new(scenarios.Waits)
	}
	for _, m := range e.waits {
		e.put(m, measure.AllHours, " over all hours", func(s *sums) ratio { return s.patients.perPatient(m) })
	}
}

func (e *estimator) hourly() {
	for i := range e.out {
		e.out[i].Hourly = make([]scenarios.Hour, scenarios.HoursPerDay)
		for h := range scenarios.HoursPerDay {
			e.out[i].Hourly[h].Hour = h
		}
	}
	for h := range scenarios.HoursPerDay {
		when := fmt.Sprintf(" at hour %d", h)
		for _, m := range measure.OnTheHour {
			e.put(m, h, when, func(s *sums) ratio { return s.onTheHour(m, h) })
		}
		for _, m := range e.waits {
			e.put(m, h, when, func(s *sums) ratio { return s.hours[h].perPatient(m) })
		}
	}
}

func (e *estimator) streams() {
	for n, stream := range e.ward.Streams {
		for i := range e.out {
			e.out[i].Streams = append(e.out[i].Streams, scenarios.StreamWaits{Name: stream.Name})
		}
		for _, m := range e.waits {
			in := e.store(m, func(p *scenarios.Performance) *float64 { return m.InWaits(&p.Streams[n].Waits) },
				func(s *sums) ratio { return s.streams[n].perPatient(m) })
			if !Impossible(m, e.kinds[n]) {
				e.doubts.note(in, m.Key, fmt.Sprintf(" of %q", stream.Name))
			}
		}
	}
}

// Kinds gives the streams of the hospital or, if that is nil, of the ward.
func Kinds(w scenarios.Ward, h *scenarios.Hospital) (streams []scenarios.HospitalStream) {
	if h != nil {
		return h.Streams
	}
	for _, s := range w.AllStreams() {
		streams = append(streams, scenarios.HospitalStream{Stream: s})
	}
	return streams
}

// Impossible reports whether the streams' keys make a measure 0: nobody is placed
// elsewhere who will wait for ever, nobody queues who will not wait at all, and nobody
// overflows who has no ward for it.
func Impossible(m *measure.Measure, streams ...scenarios.HospitalStream) bool {
	return !slices.ContainsFunc(streams, func(s scenarios.HospitalStream) bool {
		switch m {
		case measure.POverflow:
			return len(s.Overflow) > 0
		case measure.PElsewhere:
			return s.ElsewhereAfterHours != nil
		case measure.MeanQueue, measure.Queue, measure.WaitHours:
			return s.ElsewhereAfterHours == nil || *s.ElsewhereAfterHours > 0
		}
		return true
	})
}
