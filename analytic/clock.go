package analytic

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/scenarios"
)

// hourTolerance is the error allowed in an average over an hour, relative where
// the average exceeds 1.
const hourTolerance = 1e-8

// profile is the share of a day's events that is due by each whole hour.
type profile [scenarios.HoursPerDay + 1]float64

func profileOf(shares [scenarios.HoursPerDay]float64) (p profile) {
	for h, share := range shares {
		p[h+1] = p[h] + share
	}
	for h := range p {
		p[h] /= p[scenarios.HoursPerDay]
	}
	return p
}

// by is the share that is due by a time of day in hours.
func (p *profile) by(hour float64) float64 {
	hour = clamp(hour, 0, scenarios.HoursPerDay)
	h := min(int(hour), scenarios.HoursPerDay-1)
	return min(p[h]+(hour-float64(h))*(p[h+1]-p[h]), p[h+1])
}

// clock gives the queue and the waits at any time of one day. Times are in hours.
//
// Whether a patient is still waiting depends on two numbers only: the share of
// the day's arrivals due before the patient came, and the share of the current
// day's discharges due by now. The surfaces are functions of those two.
type clock struct {
	backlog
	rule                hourlyRule
	arrived, discharged profile
	today               *surface // the chance of still waiting on the day of arrival
	later               *surface // that chance summed over all later days
}

// newQueueClock makes a clock that can only tell the queue.
func newQueueClock(w scenarios.Ward, d day, law scenarios.Law, method HourlyMethod) *clock {
	c := &clock{
		backlog: newBacklog(d, law), rule: exactRule{},
		arrived: profileOf(w.ArrivalShares()), discharged: profileOf(w.DischargeShares()),
	}
	if method == HourlyNormal {
		c.rule = normalRule{}
	}
	return c
}

func newClock(ctx context.Context, w scenarios.Ward, d day, law scenarios.Law, method HourlyMethod) (*clock, error) {
	c := newQueueClock(w, d, law, method)
	later, err := c.rule.laterDays(c.backlog)
	if err != nil {
		return nil, err
	}
	c.today = newSurface(ctx, c.waiting(c.after(0)))
	c.later = newSurface(ctx, c.waiting(later))
	return c, nil
}

// err says whether the values given so far are void.
func (c *clock) err() error { return cmp.Or(c.today.err, c.later.err) }

// waiting gives a function that fills a table, over the two shares, with the
// chance of waiting that the parts of an excess have in all.
func (c *clock) waiting(parts []excess) func(table) {
	return func(t table) {
		floats.Scale(c.arrivals, t.x)
		floats.Scale(c.mu, t.y)
		for i := range parts {
			c.rule.addWaiting(&parts[i], t)
		}
	}
}

// queue is E Q(t).
func (c *clock) queue(t float64) float64 {
	sum := 0.0
	for _, z := range c.after(0) {
		sum += c.rule.queue(&z, c.arrivals*c.arrived.by(t), c.mu*c.discharged.by(t))
	}
	return max(0, sum)
}

// waitsLonger is P(W(t) > hours).
func (c *clock) waitsLonger(t, hours float64) float64 {
	midnights := math.Floor((t + hours) / scenarios.HoursPerDay)
	arrived, discharged := c.arrived.by(t), c.discharged.by(t+hours-midnights*scenarios.HoursPerDay)
	if midnights == 0 {
		return c.today.at(arrived, discharged)
	}
	point := tableAt(arrived, discharged)
	c.waiting(c.after(int(midnights)))(point)
	return point.values[0]
}

// wait is E W(t): the chance of still waiting, integrated over all time to come.
func (c *clock) wait(t float64) float64 {
	return c.hoursWaiting(c.today, t, t) + c.hoursWaiting(c.later, t, 0)
}

// hoursWaiting integrates a surface, for one who came at t, from a time of day to midnight.
func (c *clock) hoursWaiting(s *surface, t, from float64) float64 {
	waiting := s.section(c.arrived.by(t), interval{c.discharged.by(from), 1})
	sum := 0.0
	for h := int(from); h < scenarios.HoursPerDay; h++ {
		start := max(from, float64(h))
		sum += (float64(h+1) - start) * waiting.mean(interval{c.discharged.by(start), c.discharged[h+1]})
	}
	return sum
}

// waitsAt describes W(t).
func (c *clock) waitsAt(t, threshold float64) scenarios.Waits {
	return possible(scenarios.Waits{PWait: c.waitsLonger(t, 0), WaitHours: c.wait(t), PWaitOver: c.waitsLonger(t, threshold)})
}

// hour averages the waits over an hour.
func (c *clock) hour(h int, threshold float64) scenarios.Hour {
	whole := interval{float64(h), float64(h + 1)}
	longerThan := func(hours float64) float64 {
		chance := func(t float64) float64 { return c.waitsLonger(t, hours) }
		kink := whole.lo + math.Ceil(hours) - hours // where t + hours enters a new hour
		return integrate(chance, interval{whole.lo, kink}, hourTolerance) + integrate(chance, interval{kink, whole.hi}, hourTolerance)
	}
	return scenarios.Hour{Hour: h, Queue: c.queue(whole.lo), Waits: possible(scenarios.Waits{
		PWait: longerThan(0), WaitHours: integrate(c.wait, whole, hourTolerance), PWaitOver: longerThan(threshold),
	})}
}

// possible removes the rounding errors that take a measure out of its range.
func possible(w scenarios.Waits) scenarios.Waits {
	return scenarios.Waits{PWait: clamp(w.PWait, 0, 1), WaitHours: max(w.WaitHours, 0), PWaitOver: clamp(w.PWaitOver, 0, 1)}
}
