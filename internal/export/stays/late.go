package stays

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// shortfall is a way in which the last discharges may be missing: only a share of
// them is entered, for at least so many days. It is found if those days are likelier
// so than as usual by the factor e^evidence, which by Ville's inequality befalls a
// steady Poisson series at most once in e^evidence.
type shortfall struct {
	share, evidence float64
	days            int
}

// The second asks for more, since a week of holidays looks much like it.
var shortfalls = []shortfall{{share: 0.05, evidence: 7, days: 2}, {share: 0.4, evidence: 10, days: 7}}

const (
	week = 7
	// recentDays of admissions give the ward's present size.
	recentDays = 4 * week
)

// LastFullDay finds the day after which discharges stop, or mostly stop, while
// admissions go on. Their stays look open, since the clerks have not reached them.
func LastFullDay(rows []Row) (day stamp.Day, found bool) {
	first, last := FirstAdmission(rows), LastAdmission(rows)
	admitted, discharged := make([]float64, last-first+1), make([]float64, last-first+1)
	open := 0.0
	for _, r := range rows {
		switch {
		case r.Open():
			open++
		case r.Midnights() == 0: // they take no part in the census, and may be entered apart
			continue
		case r.Discharged.Day() <= last:
			discharged[r.Discharged.Day()-first]++
		}
		admitted[r.Admitted.Day()-first]++
	}
	usual := usualDischarges(admitted, discharged)
	for _, s := range shortfalls {
		start, best := 0, s.evidence
		var logRatio, missing, growth float64
		for d := len(admitted) - 2; d > 0; d-- { // the last day may not be over
			n, mean := discharged[d], usual[d%week]
			logRatio += n*math.Log(s.share) + (1-s.share)*mean
			missing, growth = missing+mean-n, growth+admitted[d]-n
			// Those who are missing must be there as open stays, and swell the census.
			if logRatio > best && len(admitted)-1-d >= s.days && min(open, growth) >= missing/2 {
				start, best = d, logRatio
			}
		}
		for start > 0 && discharged[start-1] == 0 {
			start--
		}
		if start > 0 {
			return first + stamp.Day(start-1), true
		}
	}
	return 0, false
}

// usualDischarges is the mean on each day of the week, counted from the first day.
// It rests on the middle four fifths of the discharges, which no thin end reaches,
// and is scaled down if the ward has shrunk.
func usualDischarges(admitted, discharged []float64) (usual [week]float64) {
	const end = 0.1
	from, to := reaching(discharged, end), reaching(discharged, 1-end)
	var days [week]float64
	for d := from; d <= to; d++ {
		usual[d%week] += discharged[d]
		days[d%week]++
	}
	// Admissions may thin out too, into a few bookings far ahead.
	const bulk = 0.99
	until := reaching(admitted, bulk) + 1
	recent := admitted[max(0, until-recentDays):until]
	scale := min(1, stat.Mean(recent, nil)/stat.Mean(discharged[from:to+1], nil))
	for d := range usual {
		if usual[d] > 0 {
			usual[d] *= scale / days[d]
		}
	}
	return usual
}

// reaching is the first day by which that share of the events has happened.
func reaching(daily []float64, share float64) int {
	sums := floats.CumSum(make([]float64, len(daily)), daily)
	return sort.SearchFloat64s(sums, share*sums[len(sums)-1])
}

// CutAt makes the rows what an export at the end of that day would have had. It
// overwrites them.
func CutAt(rows []Row, day stamp.Day) []Row {
	rows = slices.DeleteFunc(rows, func(r Row) bool { return r.Admitted.Day() > day })
	for i, r := range rows {
		if r.Discharged.Day() > day {
			rows[i].Discharged = NotYet
		}
	}
	return rows
}
