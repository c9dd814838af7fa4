package occupancy

import (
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
	const never = math.MaxInt32 // an open stay's discharge, which ends both lists
	in, out := []stamp.Time{never}, []stamp.Time{never}
	for _, s := range stays {
		if s.Discharged > s.Admitted {
			in, out = append(in, s.Admitted), append(out, s.Discharged)
		}
	}
	slices.Sort(in)
	slices.Sort(out)
	for i, o := 0, 0; min(in[i], out[o]) < never; {
		now := min(in[i], out[o])
		for in[i] == now {
			i++
		}
		for out[o] == now {
			o++
		}
		if wasFull := len(turns)%2 == 1; wasFull != (i-o >= beds) {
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
