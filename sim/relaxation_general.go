package sim

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/runlength"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

const (
	// leastDispersion stands in for a booked list's, whose whole numbers vary a little.
	leastDispersion = 0.25
	// seasonDays is the most that a season too busy for the beds adds to the
	// relaxation time. Its queue is cleared within the year, which a warm-up then covers.
	seasonDays = 1.0 * scenarios.DaysPerYear / runlength.Warmup
	// turnoverStep is the ratio between the times at which a tail is looked at.
	turnoverStep = 1.1
	// loadMagnifier gives the load of a full ward to nine digits.
	loadMagnifier = 1e9
)

// demand sums up the patients of some streams.
type demand struct {
	arrivals float64 // a day
	// load is the beds that they ask for, and peakLoad the same in the busiest week.
	load, peakLoad float64
	// workVariance is that of the bed-days that one day's arrivals ask for.
	workVariance float64
	// patience is the longest wait before being placed elsewhere, in days. It may be +Inf.
	patience float64
}

// generalMixing is that of any ward, by the same reasoning as [simpleMixing]. queue is
// the time in which its queue drains.
func generalMixing(w scenarios.Ward, stays []stayLaw, queue float64) mixing {
	days := max(1, generalTurnoverDays(stays)) + queue // every ward has the day's rhythm
	if w.Weekly() {
		days += scenarios.DaysPerWeek
	}
	square := lists.Sum(stays, func(l stayLaw) float64 { return l.moment(2) })
	fourth := lists.Sum(stays, func(l stayLaw) float64 { return l.moment(4) })
	arrivals := w.TotalArrivalsPerDay()
	honest := max(runlength.Honest*days, longStayDays(square/arrivals, fourth/arrivals, arrivals))
	if w.Features()&scenarios.HasSeasonalArrivals != 0 {
		honest = max(honest, output.UsualBatches*scenarios.DaysPerYear)
	}
	return mixing{days, roundUp(honest)}
}

// generalQueueDays adds the queue's time for the streams that wait until they get a bed,
// whose load in a full ward is given, and that for all patients if some are placed elsewhere.
func generalQueueDays(beds float64, streams []demand, waitingLoad float64) (days float64) {
	var all, waiting demand
	for _, d := range streams {
		all.add(d)
		if math.IsInf(d.patience, 1) {
			waiting.add(d)
		} else {
			all.patience = max(all.patience, d.patience)
		}
	}
	if waiting.arrivals > 0 {
		days = waiting.queueDays(beds, waitingLoad)
	}
	if waiting.arrivals < all.arrivals {
		days += all.boundedQueueDays(beds)
	}
	return days
}

// fullWardLoad is the load of the waiting streams in a ward that is always full,
// which decides whether it is stable. It is the beds that a far larger copy needs.
func fullWardLoad(w scenarios.Ward) float64 {
	streams := w.AllStreams()
	for i := range streams {
		streams[i].ArrivalsPerDay *= loadMagnifier
	}
	return float64(w.WithStreams(streams).FewestStableBeds()-1) / loadMagnifier
}

// demandsOf has the demand of each of the ward's streams.
func demandsOf(w scenarios.Ward, stays []stayLaw) (demands []demand) {
	for i, s := range w.AllStreams() {
		busiest := 0.0
		for week := range slices.Chunk(s.ArrivalsByDay(), scenarios.DaysPerWeek) {
			busiest = max(busiest, floats.Sum(week)/scenarios.DaysPerWeek)
		}
		mean, dispersion := s.MeanStayDays(), max(leastDispersion, s.ArrivalCount(1).Dispersion)
		fromStays := max(0, stays[i].moment(2)-s.ArrivalsPerDay*mean*mean)
		fromArrivals := dispersion * s.ArrivalsPerDay * mean * mean
		held := mean + w.CleaningHours/scenarios.HoursPerDay
		d := demand{s.ArrivalsPerDay, s.ArrivalsPerDay * held, busiest * held, fromStays + fromArrivals, math.Inf(1)}
		if s.ElsewhereAfterHours != nil {
			d.patience = *s.ElsewhereAfterHours / scenarios.HoursPerDay
		}
		demands = append(demands, d)
	}
	return demands
}

func (d *demand) add(other demand) {
	d.arrivals += other.arrivals
	d.load += other.load
	d.peakLoad += other.peakLoad
	d.workVariance += other.workVariance
}

// queueDays is the queue's time if nobody leaves it and the beds bear this load: that at
// the mean load or, if it is longer, that of the busiest season.
func (d demand) queueDays(beds, load float64) float64 {
	at := func(load float64) float64 {
		if load >= beds {
			return math.Inf(1)
		}
		return queueDays(d.arrivals*beds/load, d.arrivals, d.workVariance*d.arrivals/(d.load*d.load))
	}
	return max(at(load), min(at(load*d.peakLoad/d.load), seasonDays))
}

// boundedQueueDays is the queue's time if nobody waits longer than patience. The
// work that waits then lies between 0 and beds × patience. It crosses that range
// by its drift or, as a reflected Brownian motion, by its noise.
func (d demand) boundedQueueDays(beds float64) float64 {
	if d.patience == 0 {
		return 0
	}
	span := beds * d.patience
	crossing := 2 * span * span / (math.Pi * math.Pi * d.workVariance)
	if d.load > beds {
		crossing = min(crossing, span/(d.load-beds))
	}
	return min(d.queueDays(beds, d.load), d.patience+crossing)
}

// stayLaw is the stays of a stream with so many arrivals a day.
type stayLaw struct {
	arrivals      float64
	days, chances []float64
}

// stayLaws has the law of each of the ward's streams.
func (m *model) stayLaws() (stays []stayLaw) {
	for i, s := range m.Ward.AllStreams() {
		days, chances := m.events.Stays(i)
		stays = append(stays, stayLaw{s.ArrivalsPerDay, days, chances})
	}
	return stays
}

// moment is the sum of a power of the stays over a day's arrivals.
func (l stayLaw) moment(power int) (sum float64) {
	for i, days := range l.days {
		term := l.chances[i]
		for range power {
			term *= days
		}
		sum += term
	}
	return l.arrivals * sum
}

// beyond is the number in beds who will still be there in t days.
func (l stayLaw) beyond(t float64) (sum float64) {
	for i, days := range l.days {
		sum += l.chances[i] * max(0, days-t)
	}
	return l.arrivals * sum
}

// generalTurnoverDays is like [turnoverDays], but looks only as far as the share
// that a warm-up may leave, since no exponential bounds all of a lognormal's tail.
func generalTurnoverDays(stays []stayLaw) float64 {
	arrivals := lists.Sum(stays, func(l stayLaw) float64 { return l.arrivals })
	load := lists.Sum(stays, func(l stayLaw) float64 { return l.beyond(0) })
	days := load / arrivals
	for t := days; ; t *= turnoverStep {
		still := lists.Sum(stays, func(l stayLaw) float64 { return l.beyond(t) / load })
		decay := 1 - math.Log(still)
		days = max(days, t/min(decay, runlength.Warmup))
		if !(decay < runlength.Warmup) {
			return days
		}
	}
}
