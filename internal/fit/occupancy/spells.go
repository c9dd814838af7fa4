package occupancy

import (
	"maps"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// Spells are the times at which a ward was full, as the minutes at which it turned
// from having a bed free to having none, and back, in order. Nil is never full.
type Spells []stamp.Time

// FullSpells finds the minutes that began with so many patients in beds, or more.
func FullSpells(stays []export.Stay, beds int) (turns Spells) {
	changes, census := make(map[stamp.Time]int, len(stays)), 0
	for _, s := range stays {
		if s.Discharged > s.Admitted {
			changes[s.Admitted]++
			changes[s.Discharged]--
		}
	}
	delete(changes, math.MaxInt32) // an open stay's discharge
	for _, now := range slices.Sorted(maps.Keys(changes)) {
		census += changes[now]
		if wasFull := len(turns)%2 == 1; wasFull != (census >= beds) {
			turns = append(turns, now+1)
		}
	}
	return turns
}

// turnsBy counts the turns up to and including t.
func (s Spells) turnsBy(t stamp.Time) int {
	n, _ := slices.BinarySearch(s, t+1)
	return n
}

// Full reports whether the ward was full as the minute began.
func (s Spells) Full(t stamp.Time) bool { return s.turnsBy(t)%2 == 1 }

// FreeShare is the share of the hour from t in which a bed was free. The last bed goes,
// on average, half way through the minute before a spell begins.
func (s Spells) FreeShare(t stamp.Time) float64 {
	end, free := t+stamp.MinutesPerHour, 0.0
	for i := s.turnsBy(t); t < end; i++ {
		next, early := end, 0.0
		if i < len(s) && s[i] <= end {
			next, early = s[i], 0.5
		}
		if i%2 == 0 {
			free += float64(next-t) - early
		}
		t = next
	}
	return free / stamp.MinutesPerHour
}
