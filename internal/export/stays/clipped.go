package stays

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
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
	return standsOut(lists.Map(rows, admissionOf), slices.Min)
}

// ClippedEnd finds the time that stands for "not yet discharged".
func ClippedEnd(rows []Row) (stamp.Time, bool) {
	times := lists.Map(rows, func(r Row) stamp.Time { return r.Discharged })
	return standsOut(slices.DeleteFunc(times, func(t stamp.Time) bool { return t == NotYet }), slices.Max)
}

func standsOut(times []stamp.Time, extreme func([]stamp.Time) stamp.Time) (stamp.Time, bool) {
	if len(times) == 0 {
		return 0, false
	}
	end := extreme(times)
	all := len(times)
	others := slices.DeleteFunc(times, func(t stamp.Time) bool { return t == end })
	shared := all - len(others)
	if shared < fewestClipped || shared >= len(others) {
		return end, false
	}
	slices.Sort(others)
	// In sorted times, a run of n+1 equal ones has equal ends.
	for i, n := 0, int(float64(shared)/clippedFactor); i+n < len(others); i++ {
		if others[i] == others[i+n] {
			return end, false
		}
	}
	return end, true
}
