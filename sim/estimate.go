package sim

import (
	"fmt"
	"math"
	"time"

	"github.com/wardsim/wardsim/scenarios"
)

// estimate fills in the measures from the batches' tallies.
func (r *Result) estimate(w scenarios.Ward, tallies []tally) *doubts {
	d := new(doubts)
	days := func(from, to int, label string) *estimator {
		e := newEstimator(tallies, w.Beds, from, to, d, label)
		e.midnight(w.Beds)
		if r.Mode.followsPatients() {
			e.hourly()
		}
		return e
	}
	all := days(0, period(w), "")
	if w.WeekdayArrivals != nil {
		for phase := range period(w) {
			day := days(phase, phase+1, fmt.Sprintf(" on %vs", time.Weekday((phase+1)%scenarios.DaysPerWeek)))
			for i := range all.out {
				all.out[i].Weekdays = append(all.out[i].Weekdays, day.out[i])
			}
		}
	}
	r.Estimate, r.HalfWidth, r.Batches = all.out[estimates], all.out[halfWidths], all.out[firstBatch:]
	return d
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
	whole   *sums
	batches []*sums
	out     []scenarios.Performance
	doubts  *doubts
	label   string // added to a measure's name, to say which days it covers

	student float64
	parts   []ratio
}

// newEstimator looks at the days whose phase is from ≤ phase < to.
func newEstimator(tallies []tally, beds, from, to int, d *doubts, label string) *estimator {
	e := &estimator{
		whole: new(sums), out: make([]scenarios.Performance, firstBatch+len(tallies)), doubts: d, label: label,
		student: studentQuantile(len(tallies)), parts: make([]ratio, len(tallies)),
	}
	for i := range tallies {
		batch := sumsOf(&tallies[i], beds, from, to)
		e.batches = append(e.batches, batch)
		e.whole.add(beds, batch.midnights, batch.hours[:])
	}
	return e
}

// field points to one measure in a Performance.
type field func(*scenarios.Performance) *float64

// interval is that of a measure, which it leaves in e.parts for each batch.
func (e *estimator) interval(k kind, measure func(*sums) ratio) interval {
	for i, batch := range e.batches {
		e.parts[i] = measure(batch)
	}
	return newInterval(e.parts, k, e.student)
}

// put works out a measure and stores it in every output.
func (e *estimator) put(name string, k kind, at field, measure func(*sums) ratio) {
	in := e.interval(k, measure)
	*at(&e.out[estimates]), *at(&e.out[halfWidths]) = in.estimate, in.halfWidth
	for i, part := range e.parts {
		*at(&e.out[firstBatch+i]) = part.value()
	}
	e.doubts.note(name+e.label, in)
}

func (e *estimator) midnight(beds int) {
	e.put("the midnight mean", amount, func(p *scenarios.Performance) *float64 { return &p.Midnight.Mean },
		func(s *sums) ratio { return s.perDay(func(count int) float64 { return float64(count) }) })
	e.put("mean_queue", amount, func(p *scenarios.Performance) *float64 { return &p.Midnight.MeanQueue },
		func(s *sums) ratio { return s.queue(0) })
	e.put("p_full", chance, func(p *scenarios.Performance) *float64 { return &p.Midnight.PFull },
		func(s *sums) ratio { return s.perDay(func(count int) float64 { return float64(oneIf(count >= beds)) }) })
	e.spread()
	e.law()
}

// spread gives the standard deviation. Every batch measures it about the whole
// run's mean, since about its own it would come out too small.
func (e *estimator) spread() {
	mean := e.out[estimates].Midnight.Mean
	e.put("the midnight sd", variance, func(p *scenarios.Performance) *float64 { return &p.Midnight.SD },
		func(s *sums) ratio {
			return s.perDay(func(count int) float64 { return (float64(count) - mean) * (float64(count) - mean) })
		})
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
	e.out[estimates].Midnight.Law = law
	e.out[halfWidths].Midnight.Law = scenarios.Law{First: law.First, PMF: widths}
	for i, batch := range e.batches {
		e.out[firstBatch+i].Midnight.Law = batch.law()
	}
}

func (e *estimator) hourly() {
	for i := range e.out {
		e.out[i].Overall, e.out[i].Hourly = new(scenarios.Waits), make([]scenarios.Hour, hoursPerDay)
		for h := range hoursPerDay {
			e.out[i].Hourly[h].Hour = h
		}
	}
	e.waits(" over all hours", 0, hoursPerDay, func(p *scenarios.Performance) *scenarios.Waits { return p.Overall })
	for h := range hoursPerDay {
		when := fmt.Sprintf(" at hour %d", h)
		e.put("queue"+when, amount, func(p *scenarios.Performance) *float64 { return &p.Hourly[h].Queue },
			func(s *sums) ratio { return s.queue(h) })
		e.waits(when, h, h+1, func(p *scenarios.Performance) *scenarios.Waits { return &p.Hourly[h].Waits })
	}
}

// waits gives the measures of those who arrived in the hours from ≤ hour < to.
func (e *estimator) waits(when string, from, to int, at func(*scenarios.Performance) *scenarios.Waits) {
	perPatient := func(total func(slot) float64) func(*sums) ratio {
		return func(s *sums) ratio {
			patients := s.arrivedIn(from, to)
			return ratio{total(patients), float64(patients.arrivals)}
		}
	}
	e.put("p_wait"+when, chance, func(p *scenarios.Performance) *float64 { return &at(p).PWait },
		perPatient(func(s slot) float64 { return float64(s.waited) }))
	e.put("wait_hours"+when, amount, func(p *scenarios.Performance) *float64 { return &at(p).WaitHours },
		perPatient(func(s slot) float64 { return s.waitHours }))
	e.put("p_wait_over"+when, chance, func(p *scenarios.Performance) *float64 { return &at(p).PWaitOver },
		perPatient(func(s slot) float64 { return float64(s.waitedOver) }))
}
