package hourly

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/chain"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

func integral(f func(hour float64) float64, from, to float64) float64 {
	const tolerance = 1e-8 // of an average over an hour, relative where that exceeds 1
	return numeric.Integrate(f, numeric.Interval{Lo: from, Hi: to}, tolerance)
}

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
	hour = numeric.Clamp(hour, 0, scenarios.HoursPerDay)
	h := min(int(hour), scenarios.HoursPerDay-1)
	return min(p[h]+(hour-float64(h))*(p[h+1]-p[h]), p[h+1])
}

// Day gives the queue and the waits at any time of one day. Times are in hours.
//
// Whether a patient is still waiting depends on two numbers only: the share of
// the day's arrivals due before the patient came, and the share of the current
// day's discharges due by now. The surfaces are functions of those two.
type Day struct {
	backlog
	rule                Rule
	arrived, discharged profile
	today               *numeric.Surface // the chance of still waiting on the day of arrival
	later               *numeric.Surface // that chance summed over all later days
}

// newQueueDay makes a Day that can only tell the queue.
func newQueueDay(w scenarios.Ward, weekday int, law scenarios.Law, rule Rule) *Day {
	return &Day{
		backlog: newBacklog(chain.DaysOf(w), weekday, law), rule: rule,
		arrived: profileOf(w.AllStreams()[0].ArrivalShares(weekday)), discharged: profileOf(w.DischargeShares()),
	}
}

// NewDay makes one that can tell the waits too.
func NewDay(ctx context.Context, w scenarios.Ward, weekday int, law scenarios.Law, rule Rule) (*Day, error) {
	d := newQueueDay(w, weekday, law, rule)
	later, err := d.rule.laterDays(d.backlog)
	if err != nil {
		return nil, err
	}
	d.today = numeric.NewSurface(ctx, d.waiting(d.after(0)))
	d.later = numeric.NewSurface(ctx, d.waiting(later))
	return d, nil
}

// Err says whether the values given so far are void.
func (d *Day) Err() error { return cmp.Or(d.today.Err, d.later.Err) }

// waiting gives a function that fills a grid, over the two shares, with the
// chance of waiting that the parts of an excess have in all.
func (d *Day) waiting(parts []excess) func(numeric.Grid) {
	return func(grid numeric.Grid) {
		floats.Scale(d.Arrivals, grid.X)
		due := slices.Clone(grid.Y)
		for i := range parts {
			floats.ScaleTo(grid.Y, parts[i].present.mu, due)
			d.rule.addWaiting(&parts[i], grid)
		}
	}
}

// Queue is E Q(t).
func (d *Day) Queue(t float64) float64 {
	sum := 0.0
	for _, z := range d.after(0) {
		sum += d.rule.queue(&z, d.Arrivals*d.arrived.by(t), d.Mu*d.discharged.by(t))
	}
	return max(0, sum)
}

// inBeds is the mean number in beds at t, given the mean queue then.
func (d *Day) inBeds(t, queue float64) float64 {
	count := linear{slope: 1}
	free, full := d.freeCounts.sumOf(count, 0, len(d.free.PMF)), d.fullCounts.sumOf(count, 0, len(d.full.PMF))
	leaving := d.Mu * (free + float64(d.Beds)*d.fullCounts.massFrom[0])
	return numeric.Clamp(free+full+d.Arrivals*d.arrived.by(t)-leaving*d.discharged.by(t)-queue, 0, float64(d.Beds))
}

// waitsLonger is P(W(t) > hours).
func (d *Day) waitsLonger(t, hours float64) float64 {
	midnights := math.Floor((t + hours) / scenarios.HoursPerDay)
	arrived, discharged := d.arrived.by(t), d.discharged.by(t+hours-midnights*scenarios.HoursPerDay)
	if midnights == 0 {
		return d.today.At(arrived, discharged)
	}
	point := numeric.GridAt(arrived, discharged)
	d.waiting(d.after(int(midnights)))(point)
	return point.Values[0]
}

// wait is E W(t): the chance of still waiting, integrated over all time to come.
func (d *Day) wait(t float64) float64 {
	return d.hoursWaiting(d.today, t, t) + d.hoursWaiting(d.later, t, 0)
}

// hoursWaiting integrates a surface, for one who came at t, from a time of day to midnight.
func (d *Day) hoursWaiting(s *numeric.Surface, t, from float64) float64 {
	waiting := s.Section(d.arrived.by(t), numeric.Interval{Lo: d.discharged.by(from), Hi: 1})
	sum := 0.0
	for h := int(from); h < scenarios.HoursPerDay; h++ {
		start := max(from, float64(h))
		sum += (float64(h+1) - start) * waiting.Mean(numeric.Interval{Lo: d.discharged.by(start), Hi: d.discharged[h+1]})
	}
	return sum
}

// WaitsAt describes W(t).
func (d *Day) WaitsAt(t, threshold float64) scenarios.Waits {
	return possible(scenarios.Waits{PWait: d.waitsLonger(t, 0), WaitHours: d.wait(t), PWaitOver: d.waitsLonger(t, threshold)})
}

// hour averages the waits over an hour.
func (d *Day) hour(h int, threshold float64) scenarios.Hour {
	start := float64(h)
	longerThan := func(hours float64) float64 {
		chance := func(t float64) float64 { return d.waitsLonger(t, hours) }
		kink := start + math.Ceil(hours) - hours // where t + hours enters a new hour
		return integral(chance, start, kink) + integral(chance, kink, start+1)
	}
	queue := d.Queue(start)
	return scenarios.Hour{Hour: h, Queue: queue, InBeds: d.inBeds(start, queue), Waits: possible(scenarios.Waits{
		PWait: longerThan(0), WaitHours: integral(d.wait, start, start+1), PWaitOver: longerThan(threshold),
	})}
}

// possible removes the rounding errors that take a measure out of its range.
func possible(w scenarios.Waits) scenarios.Waits {
	return scenarios.Waits{PWait: numeric.Clamp(w.PWait, 0, 1), WaitHours: max(w.WaitHours, 0), PWaitOver: numeric.Clamp(w.PWaitOver, 0, 1)}
}
