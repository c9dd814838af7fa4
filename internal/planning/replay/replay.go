// Package replay serves an export's own patients with a given number of beds. It
// needs no model, so it is a second opinion on a fitted ward.
//
// Each patient asks for a bed at the recorded time, and beds are given first come,
// first served. A same-day stay keeps its length. Any other keeps its number of
// midnights and its time of discharge, so a wait within the day costs no bed.
package replay

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

// Record is the patients to serve.
type Record struct {
	// Stays are in the order of their requests, and none is open.
	Stays []export.Stay
	// From and To are the first and last days whose requests are counted. Earlier
	// stays only fill the beds.
	From, To stamp.Day

	// taken has the minutes, in order, at which those who are in beds at the start leave.
	taken []int64
}

// Pool is the record of several wards as one, over the days that all of them cover.
func Pool(records []Record) Record {
	pool := Record{From: math.MinInt32, To: math.MaxInt32}
	for _, r := range records {
		pool = Record{Stays: append(pool.Stays, r.Stays...), From: max(pool.From, r.From), To: min(pool.To, r.To)}
	}
	slices.SortStableFunc(pool.Stays, func(a, b export.Stay) int { return cmp.Compare(a.Requested, b.Requested) })
	return pool
}

// Rules say when a wait is too long.
type Rules struct {
	ThresholdHours float64
	// ElsewhereAfterHours is as in a scenario. With nil all wait for their bed.
	ElsewhereAfterHours *float64
}

// Waits gives the waits of the counted patients, or NaN if there are none.
func (r Record) Waits(beds int, rules Rules) scenarios.Waits {
	patience := math.Inf(1)
	if rules.ElsewhereAfterHours != nil {
		patience = *rules.ElsewhereAfterHours
	}
	tally := Tally{ThresholdHours: rules.ThresholdHours}
	// If more are in at the start than there are beds, the first to leave free none.
	free := freeTimes(append(slices.Repeat([]int64{math.MinInt64}, beds), r.taken...))[len(r.taken):]
	for _, s := range r.Stays {
		day := s.Requested.Day()
		if day > r.To {
			break
		}
		given := max(int64(s.Requested), free[0])
		wait := float64(given-int64(s.Requested)) / stamp.MinutesPerHour
		if wait <= patience {
			free.take(departure(s, given))
		}
		if day >= r.From {
			tally.Add(min(wait, patience), wait > patience, false)
		}
	}
	return tally.Waits()
}

// FewestBeds is the least number of beds whose waits are good enough, or 0 if no
// patient is counted.
func (r Record) FewestBeds(rules Rules, enough func(scenarios.Waits) bool) int {
	if math.IsNaN(r.Waits(1, rules).PWait) {
		return 0
	}
	return Fewest(0, func(beds int) bool { return enough(r.Waits(beds, rules)) })
}

// Fewest is the least number of beds, from 1, that are enough. It bisects, since a further bed
// lengthens no wait, and the answer is seldom more than a standard deviation or two from the
// mean census. That may be given as 0.
func Fewest(census int, enough func(beds int) bool) int {
	stride := int(math.Sqrt(float64(census))) + 1
	few, plenty := census, census+stride
	for ; !enough(plenty); stride *= 2 {
		few, plenty = plenty, plenty+stride
	}
	for few <= census && few > 0 && enough(few) {
		few, plenty = max(0, few-stride), few
	}
	return few + 1 + sort.Search(plenty-few-1, func(i int) bool { return enough(few + 1 + i) })
}

// departure is the minute at which a patient leaves a bed given at that minute.
func departure(s export.Stay, given int64) int64 {
	if s.Midnights() == 0 {
		return given + int64(s.Discharged-s.Admitted)
	}
	const day = stamp.MinutesPerDay
	midnight := given - (given%day+day)%day
	return midnight + int64(s.Midnights())*day + int64(s.Discharged.MinuteOfDay())
}

// freeTimes is a heap of the minutes at which the beds come free, the soonest first.
// They are wider than a [stamp.Time], since too few beds put them centuries off.
type freeTimes []int64

// take fills the bed that comes free soonest until the given minute.
func (f freeTimes) take(until int64) {
	at := 0
	for child := 1; child < len(f); child = 2*at + 1 {
		if child+1 < len(f) && f[child+1] < f[child] {
			child++
		}
		if until <= f[child] {
			break
		}
		f[at], at = f[child], child
	}
	f[at] = until
}
