package stays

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

// oneOutlierIn bounds the outliers at each end. More are a period of their own.
const oneOutlierIn = 20

// Longest is ten years, in midnights.
const Longest = 3653

// Outliers returns a test for the rows whose dates would stretch the file over empty years.
func Outliers(rows []Row) func(Row) bool {
	first, last := bulk(rows)
	return func(r Row) bool {
		return r.Admitted.Day() < first || r.Admitted.Day() > last ||
			!r.Open() && (r.Discharged.Day() > last || r.Midnights() > Longest)
	}
}

// bulk walks out from the middle of the file, each way, to the first long gap.
func bulk(rows []Row) (first, last stamp.Day) {
	admissions, lengths, active := map[stamp.Day]int{}, map[int]int{}, map[stamp.Day]int{}
	finished := 0
	for _, s := range rows {
		admissions[s.Admitted.Day()]++
		active[s.Admitted.Day()]++
		if !s.Open() {
			active[s.Discharged.Day()]++
			lengths[s.Midnights()]++
			finished++
		}
	}
	outer := min(max(1, len(rows)/oneOutlierIn), (len(rows)-1)/2)
	first, last = ranked(admissions, outer), ranked(admissions, len(rows)-1-outer)
	longStay := ranked(lengths, finished-2-finished/oneOutlierIn)
	gap := stamp.Day(max(shortestGap, longStaysInGap*longStay, spacingsInGap*int(last-first)/len(rows)))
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
		rank -= counts[value]
		if rank < 0 {
			break
		}
	}
	return value
}
