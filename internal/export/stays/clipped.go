package stays

import (
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// A query may write the ends of its period in place of an earlier admission, or of a
// discharge that has not happened. Then a ward's worth of patients share one stamp,
// the first or the last: at least fewestClipped, and clippedFactor times as many as
// share any other.
const (
	fewestClipped = 8
	clippedFactor = 2.5
)

// ClippedStart finds the time that stands for all admissions before the export began.
func ClippedStart(rows []Row) (stamp.Time, bool) {
	times := make([]stamp.Time, len(rows))
	for i, r := range rows {
		times[i] = r.Admitted
	}
	first := slices.Min(times)
	return first, standsOut(times, first)
}

// ClippedEnd finds the time that stands for "not yet discharged".
func ClippedEnd(rows []Row) (stamp.Time, bool) {
	times := make([]stamp.Time, 0, len(rows))
	for _, r := range rows {
		if !r.Open() {
			times = append(times, r.Discharged)
		}
	}
	if len(times) == 0 {
		return 0, false
	}
	last := slices.Max(times)
	return last, standsOut(times, last)
}

func standsOut(times []stamp.Time, end stamp.Time) bool {
	all := len(times)
	others := slices.DeleteFunc(times, func(t stamp.Time) bool { return t == end })
	shared := all - len(others)
	if shared < fewestClipped || shared >= len(others) {
		return false
	}
	slices.Sort(others)
	// In sorted times, a run of n+1 equal ones has equal ends.
	for i, n := 0, int(float64(shared)/clippedFactor); i+n < len(others); i++ {
		if others[i] == others[i+n] {
			return false
		}
	}
	return true
}
