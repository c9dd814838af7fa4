package stays

import (
	"math"
	"slices"
	"sort"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// A minute of the day is a spike if it has overRounding times the stamps that
// rounding would put there, and the excess is beyond chance and can move a profile.
const (
	overRounding      = 4
	defaultFalseAlarm = 1e-4 / stamp.MinutesPerDay
	leastExcess       = 0.03
	// fewestTrue is the share of the stamps that must be left to stand for the rest.
	fewestTrue = 0.1
	// Where all times are on the hour, one hour must stand out from others by a factor,
	// and by spikeMargin more so that chance cannot do it. Few come or go at midnight,
	// so it needs the smaller factor.
	overOtherHours, overNextHours, spikeMargin = 3, 5, 10
)

// Minutes counts stamps by their minute of the day.
type Minutes [stamp.MinutesPerDay]int

// MinutesOf counts the rows' times of one event.
func MinutesOf(rows []Row, e Event) *Minutes {
	m := new(Minutes)
	for i := range rows {
		if t, _, _ := rows[i].time(e); t != nil {
			m[t.MinuteOfDay()]++
		}
	}
	return m
}

// Total counts all the stamps.
func (m *Minutes) Total() int { return sum(m[:]) }

func (m *Minutes) hour(h int) []int { return m[h*stamp.MinutesPerHour:][:stamp.MinutesPerHour] }

// At counts the stamps at those minutes.
func (m *Minutes) At(minutes ...int) int {
	return lists.Sum(minutes, func(minute int) int { return m[minute] })
}

// FewBut reports whether too few stamps are at other minutes than these to make a profile.
func (m *Minutes) FewBut(minutes ...int) bool {
	return float64(m.Total()-m.At(minutes...)) < fewestTrue*float64(m.Total())
}

// Spikes lists the minutes that too many stamps share, as they do a default time.
func (m *Minutes) Spikes() (minutes []int) {
	// A second default on the same minute of another hour hides the first, as if
	// both were rounding. So each of the two fullest minutes is judged with the other levelled.
	var large []int
	total := float64(m.Total())
	for minute, n := range m {
		if n > 0 && float64(n) >= leastExcess*total {
			large = append(large, minute)
		}
	}
	slices.SortStableFunc(large, func(a, b int) int { return m[b] - m[a] })
	for i, minute := range large {
		rest := *m
		if i < 2 && len(large) > 1 {
			other := large[1-i]
			alike := slices.Sorted(slices.Values(m.onMinute(other)))
			rest[other] = min(rest[other], alike[len(alike)-3]) // the third highest
		}
		if rest.beyondRounding(minute) || m.beyondOtherHours(minute) {
			minutes = append(minutes, minute)
		}
	}
	slices.Sort(minutes)
	return minutes
}

// onMinute has the counts on that minute of each hour.
func (m *Minutes) onMinute(minute int) (counts []int) {
	for at := minute % stamp.MinutesPerHour; at < len(m); at += stamp.MinutesPerHour {
		counts = append(counts, m[at])
	}
	return counts
}

// beyondRounding holds the odds of a minute within its hour against those of the
// same minute in the other hours, so neither a busy hour nor round times count.
func (m *Minutes) beyondRounding(minute int) bool {
	n, inHour := m[minute], sum(m.hour(minute/stamp.MinutesPerHour))
	alike := sum(m.onMinute(minute)) - n
	// The share elsewhere is taken two standard errors up, and no lower than an even spread.
	high := float64(alike) + 2*math.Sqrt(float64(alike))
	share := max(1.0/stamp.MinutesPerHour, high/float64(max(1, m.Total()-inHour)))
	if share >= 1 {
		return false
	}
	expected := share / (1 - share) * float64(inHour-n)
	return float64(n) > overRounding*expected && float64(n)-expected >= leastExcess*float64(m.Total()) &&
		binomialTail(n, inHour, share) < defaultFalseAlarm
}

// beyondOtherHours is for times that are rounded to the hour.
func (m *Minutes) beyondOtherHours(minute int) bool {
	const hour = stamp.MinutesPerHour
	if minute == 0 {
		most := max(slices.Max(m[1:hour]), slices.Max(m.onMinute(0)[1:]))
		return m[0] > overOtherHours*most+spikeMargin
	}
	before, after := m[(minute+len(m)-hour)%len(m)], m[(minute+hour)%len(m)]
	return minute%hour == 0 && min(before, after) > 0 && m[minute] > overNextHours*max(before, after)+spikeMargin
}

// Redraw replaces the event's times that are at the default minutes by times on the same day,
// spread like those at other minutes than the spikes. A time stays if none of those is within its bounds.
func (m *Minutes) Redraw(rows []Row, e Event, defaults, spikes []int) {
	before := make([]int, len(m)+1) // the true stamps before each minute
	for minute, n := range m {
		before[minute+1] = before[minute]
		if !slices.Contains(spikes, minute) {
			before[minute+1] += n
		}
	}
	drawn := 0.0
	for i := range rows {
		s := &rows[i].Stay
		t, earliest, latest := s.time(e)
		if t == nil || !slices.Contains(defaults, t.MinuteOfDay()) {
			continue
		}
		start, unrequested := t.Day().Start(), s.Requested == s.Admitted
		from, to := max(0, int(earliest)-int(start)), min(len(m), int(latest)-int(start)+1)
		if from >= to || before[from] == before[to] {
			continue
		}
		// Multiples of the golden ratio fill the unit interval evenly, so the draws follow
		// the true stamps closely and need no seed.
		drawn++
		_, u := math.Modf(drawn * math.Phi)
		*t = start + stamp.Time(sort.SearchInts(before[1:], before[from]+int(u*float64(before[to]-before[from]))+1))
		if unrequested || s.Requested > s.Admitted {
			s.Requested = s.Admitted
		}
	}
}

// InTenthsOfDay reports whether the stamps are serial numbers rounded to one decimal.
func (m *Minutes) InTenthsOfDay() bool {
	const tenth, fewestSeen = stamp.MinutesPerDay / 10, 3
	on, seen := 0, 0
	for minute := 0; minute < len(m); minute += tenth {
		on, seen = on+m[minute], seen+min(1, m[minute])
	}
	return on == m.Total() && seen >= fewestSeen
}

func sum(counts []int) int { return lists.Sum(counts, func(n int) int { return n }) }
