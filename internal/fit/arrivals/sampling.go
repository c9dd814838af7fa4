package arrivals

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/stats"
)

// lateWeight is the weight of an admission to a full ward whose time of request is not
// known. It is small, since that time is a discharge's, but gives a rate to an hour in
// which no bed was ever free.
const lateWeight = 0.02

// Sampling says which arrivals stand for the demand. All who came while a bed was
// free are in the export, at their own times. Those who came to a full ward may be
// missing or late, so they count for less. The zero value counts all alike.
type Sampling struct {
	// Bound says that the ward hides its demand.
	Bound bool
	full  occupancy.Spells
	// An arrival to a full ward has this weight, and is in the export with this chance.
	weight, chance float64
}

// Full reports whether the sampling allows for times at which the ward was full.
func (s Sampling) Full() bool { return s.Bound || s.full != nil }

// onRecord lists the days of a record, each seen whole.
func onRecord(r occupancy.Record) Days { return Counted(r.From, make([]int, r.Days())) }

// NewSampling finds the times at which so many beds were full, and the share of those
// who came then that the ward admitted.
func NewSampling(r occupancy.Record, stays []export.Stay, beds int, requested bool) Sampling {
	days, by := onRecord(r), Sampling{full: occupancy.FullSpells(stays, beds), weight: lateWeight}
	if requested {
		by.weight = 1
	}
	free := newGrid(days, stays, Sampling{full: by.full})
	counts, _ := free.daily().byWeekday()
	seen := floats.Sum(counts[:])
	due := free.rate()*float64(len(days)) - seen
	by.chance = min(1, stats.Ratio(requests(r, stays)-seen, due, 1))
	return by
}

// DailyDispersion is the variance of the days' arrivals about their weekdays' means, over the mean.
func DailyDispersion(r occupancy.Record, stays []export.Stay) float64 {
	daily := newGrid(onRecord(r), stays, Sampling{}).daily()
	return daily.pooledDispersion(daily.weekdayMeans())
}

// FreeRate estimates the demand from the times at which a bed was free, when nobody is
// turned away or kept waiting, and divides it by the admissions. It allows for the
// hour, the weekday and the level. The errors are the standard errors of its logarithm,
// and of the ratio itself if all were admitted.
func FreeRate(r occupancy.Record, stays []export.Stay, beds int) (rate, logError, excessError float64) {
	days := onRecord(r)
	free := newGrid(days, stays, Sampling{full: occupancy.FullSpells(stays, beds)})
	shares := free.profile()
	daily := free.days(shares, stats.WholeDay)
	if l := daily.Levels(); l.Steady.Fails() {
		free = l.levelled(free, days)
		days, shares = days.atLevels(l), free.profile()
		daily = free.days(shares, stats.WholeDay)
	}
	means := daily.weekdayMeans()
	var due stats.Weekly // the arrivals of each weekday, seen or not
	for _, d := range days {
		due[d.weekday] += means[d.weekday] * d.seen
	}
	demand, admitted := floats.Sum(due[:]), requests(r, stays)
	variance := 0.0 // each hour's count is Poisson, and is scaled up to all days
	for hour, share := range shares {
		variance += stats.Ratio(share*demand*share*demand, free.inHour(hour), 0)
	}
	if demand == 0 {
		return math.NaN(), math.NaN(), math.NaN()
	}
	inflation := max(1, daily.pooledDispersion(means))
	return demand / admitted, math.Sqrt(inflation*variance) / demand, math.Sqrt(inflation*max(1, variance-demand)) / demand
}

// requests counts the stays that asked for a bed on the days of a record.
func requests(r occupancy.Record, stays []export.Stay) float64 {
	return float64(lists.Count(stays, func(s export.Stay) bool { return s.Requested.Day() >= r.From && s.Requested.Day() <= r.To() }))
}
