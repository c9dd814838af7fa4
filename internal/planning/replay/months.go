package replay

import (
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// fewestDays of a month must be on record for it to stand for that month.
	fewestDays = 14
	// seasonMonths is the length of a season, such as winter.
	seasonMonths = 3
)

// Span is the days from one to another, both included.
type Span struct{ From, To stamp.Day }

// Need is the fewest beds that were good enough for the patients of some days.
type Need struct {
	Span
	// Beds is 0 if there were no patients.
	Patients, Beds int
}

// Months cuts the days into calendar months, and leaves out one at either end that
// has too few of them.
func Months(from, to stamp.Day) (months []Span) {
	for from <= to {
		year, month, _ := from.Start().UTC().Date()
		next := stamp.Date(year, int(month)+1, 1)
		if last := min(next-1, to); last-from+1 >= fewestDays {
			months = append(months, Span{from, last})
		}
		from = next
	}
	return months
}

// Part is the record of some days alone. It starts with the patients who really were
// in beds then, so that a quiet month is not charged with the queue that its few beds
// would have built up in a busy one.
func (r Record) Part(s Span) Record {
	firstOn := func(day stamp.Day) int {
		return sort.Search(len(r.Stays), func(i int) bool { return r.Stays[i].Requested >= day.Start() })
	}
	first := firstOn(s.From)
	part := Record{Stays: r.Stays[first:firstOn(s.To+1)], From: s.From, To: s.To}
	for _, stay := range r.Stays[:first] {
		if stay.Discharged > s.From.Start() {
			part.taken = append(part.taken, int64(stay.Discharged))
		}
	}
	slices.Sort(part.taken)
	return part
}

// ByMonth gives the need of each calendar month, and that of the three in a row whose
// needs add up to most. The latter is empty unless there are more months than that.
func (r Record) ByMonth(rules Rules, enough func(scenarios.Waits) bool) (months []Need, season Need) {
	need := func(s Span) Need {
		part := r.Part(s)
		return Need{s, len(part.Stays), part.FewestBeds(rules, enough)}
	}
	months = lists.Map(Months(r.From, r.To), need)
	if len(months) <= seasonMonths {
		return months, Need{}
	}
	first := HighestRun(lists.Map(months, func(n Need) float64 { return float64(n.Beds) }), seasonMonths)
	return months, need(Span{months[first].From, months[first+seasonMonths-1].To})
}

// HighestRun is where the run of so many values with the highest sum begins.
func HighestRun(values []float64, length int) int {
	return floats.MaxIdx(lists.Make(len(values)-length+1, func(first int) float64 { return floats.Sum(values[first : first+length]) }))
}
