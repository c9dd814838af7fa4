package export

import (
	"maps"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// A date is an outlier if a gap with no admission or discharge parts it from the
// bulk of the file. The gap must be longer than all of the following.
const (
	// shortestGap, in days, is less than a mistyped year leaves in a short file.
	shortestGap = 120
	// longStaysInGap, times the 95th percentile of the stays, spares a true long stay.
	longStaysInGap = 8
	// spacingsInGap, times the mean gap between admissions, spares a sparse file.
	spacingsInGap = 30
)

const (
	// oneOutlierIn bounds the outliers at each end. More are a period of their own.
	oneOutlierIn = 20
	// LongestStay, in midnights, is ten years.
	LongestStay = 3653
)

// rejectOutliers rejects the rows whose dates would stretch the file over empty years.
func (e *Export) rejectOutliers() {
	if len(e.Stays) == 0 {
		return
	}
	first, last := bulk(e.Stays)
	e.Stays = slices.DeleteFunc(e.Stays, func(s Stay) bool {
		outlier := s.Admitted.Day() < first || s.Admitted.Day() > last ||
			!s.Open() && (s.Discharged.Day() > last || s.Midnights() > LongestStay)
		if outlier {
			e.Rejected = append(e.Rejected, Rejection{s.Line, Outlier})
		}
		return outlier
	})
}

// bulk walks out from the middle of the file, each way, to the first long gap.
func bulk(stays []Stay) (first, last stamp.Day) {
	admissions, lengths, active := map[stamp.Day]int{}, map[int]int{}, map[stamp.Day]int{}
	finished := 0
	for _, s := range stays {
		admissions[s.Admitted.Day()]++
		active[s.Admitted.Day()]++
		if !s.Open() {
			active[s.Discharged.Day()]++
			lengths[s.Midnights()]++
			finished++
		}
	}
	outer := min(max(1, len(stays)/oneOutlierIn), (len(stays)-1)/2)
	first, last = ranked(admissions, outer), ranked(admissions, len(stays)-1-outer)
	longStay := ranked(lengths, finished-2-finished/oneOutlierIn)
	gap := stamp.Day(max(shortestGap, longStaysInGap*longStay, spacingsInGap*int(last-first)/len(stays)))
	days := slices.Sorted(maps.Keys(active))
	for _, day := range days {
		if day > last && day-last <= gap {
			last = day
		}
	}
	for _, day := range slices.Backward(days) {
		if day < first && first-day <= gap {
			first = day
		}
	}
	return first, last
}

// ranked is the value with that many before it, given how often each occurs.
func ranked[T stamp.Day | int](counts map[T]int, rank int) (value T) {
	for _, value = range slices.Sorted(maps.Keys(counts)) {
		if rank -= counts[value]; rank < 0 {
			break
		}
	}
	return value
}
