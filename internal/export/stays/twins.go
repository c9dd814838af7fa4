package stays

import (
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// Twins are rows with the same admission and discharge. With round times, or booked
// patients, chance makes many. Its measure is the pairs that are alike but for a shift
// of one or two weeks: of all these pairs, a fifth should be twins. twinShare allows
// for busy days, and for the ends of a short export.
const (
	twinShare      = 0.4
	twinFalseAlarm = 1e-4
	// fewestTwins is the share of the rows below which they do not matter.
	fewestTwins = 0.005
	// A time on no multiple of roundMinutes is taken as exact. Even at 200 visits a
	// day, only 1 in 300 with exact times has a twin by chance.
	roundMinutes = 5
)

// Twins counts the finished stays that repeat the times of another, if they are too
// many for chance. It needs no identifier.
func Twins(rows []Row) int {
	keys := make([]int64, 0, len(rows)) // the admission, and below it the length
	for _, r := range rows {
		if !r.Open() {
			keys = append(keys, int64(r.Admitted)<<32|int64(uint32(r.Discharged-r.Admitted)))
		}
	}
	slices.Sort(keys)
	twins, exact := 0, 0
	for i := 1; i < len(keys); i++ {
		if in, length := stamp.Time(keys[i]>>32), stamp.Time(keys[i]); keys[i] == keys[i-1] {
			twins++
			if in%roundMinutes != 0 && (in+length)%roundMinutes != 0 {
				exact++
			}
		}
	}
	if float64(twins) < fewestTwins*float64(len(rows)) {
		return 0
	}
	const aWeek = week * stamp.MinutesPerDay << 32
	same, shifted := (matches(keys, 0)-len(keys))/2, matches(keys, aWeek)+matches(keys, 2*aWeek)
	if allDoubled(keys) || binomialTail(same, same+shifted, twinShare) < twinFalseAlarm || float64(exact) >= fewestTwins*float64(len(rows)) && exact > shifted {
		return twins
	}
	return 0
}

// allDoubled reports whether the sorted keys all come in pairs, as in a file that was
// pasted twice. For fewest pairs, chance does that less than once in a million times.
func allDoubled(keys []int64) bool {
	const fewest = 20
	for i := 0; i < len(keys); i += 2 {
		if i+1 == len(keys) || keys[i] != keys[i+1] {
			return false
		}
	}
	return len(keys) >= 2*fewest
}

// matches counts the ordered pairs of sorted keys that are so far apart.
func matches(keys []int64, shift int64) (n int) {
	below, upTo := cursor[int64]{times: keys}, cursor[int64]{times: keys}
	for _, key := range keys {
		below.reach(key + shift - 1)
		upTo.reach(key + shift)
		n += upTo.passed - below.passed
	}
	return n
}
