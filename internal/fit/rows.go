package fit

import (
	"errors"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

const (
	// manyRejected is the share of rows past which their loss shows in the rate.
	manyRejected = 0.02
	// fewStays gives a rate and a mean stay that are each good to about 20%.
	fewStays = 100
)

// Rows accounts for the rows of the export.
type Rows struct {
	// Used stays ended after at least one midnight.
	Used, SameDay, Open int
	Rejected            []export.Rejection
	// Filtered rows were left out by --where, --from or --to. They do not count as read.
	Filtered int
	// SameDayBedHours is NaN for an export with dates alone.
	SameDayBedHours float64
}

// Read is the number of rows that are accounted for.
func (r Rows) Read() int { return r.Used + r.SameDay + r.Open + len(r.Rejected) }

func (s Settings) covers(stay export.Stay) bool {
	day := stay.Admitted.Day()
	return (s.From == nil || day >= *s.From) && (s.To == nil || day <= *s.To)
}

// inModel reports whether the stay lasted, or may yet last, past a midnight.
func inModel(stay export.Stay) bool { return stay.Open() || stay.Midnights() > 0 }

func (r *Result) countRows(e export.Export, s Settings) error {
	rows := Rows{Rejected: e.Rejected, Filtered: e.Filtered}
	first, last := stamp.Day(math.MaxInt32), stamp.Day(math.MinInt32)
	for _, stay := range e.Stays {
		first, last = min(first, stay.Admitted.Day()), max(last, stay.Admitted.Day())
		switch {
		case !s.covers(stay):
			rows.Filtered++
		case stay.Open():
			rows.Open++
		case inModel(stay):
			rows.Used++
		default:
			rows.SameDay++
			rows.SameDayBedHours += float64(max(0, stay.Discharged-stay.Admitted)) / stamp.MinutesPerHour
		}
	}
	r.Rows = rows
	switch stays := rows.Used + rows.SameDay + rows.Open; {
	case stays == 0:
		return fmt.Errorf("no admission lies within --from and --to; they run from %s to %s", first, last)
	case 2*rows.SameDay > stays:
		return fmt.Errorf("%d of %d stays end on the day that they begin, and the model has no same-day stays: it is for "+
			"wards where patients stay overnight. The times were read from %s and %s; choose such a ward with --where, "+
			"or other columns with --admitted and --discharged", rows.SameDay, stays, e.Source.Admitted, e.Source.Discharged)
	case rows.Used == 0:
		return errors.New("no overnight stay has ended, so the length of stay is unknown; export a longer period, " +
			"or name the right column with --discharged")
	}
	r.warnOfRows()
	return nil
}

func (r *Result) warnOfRows() {
	if lost := float64(len(r.Rows.Rejected)) / float64(r.Rows.Read()); lost > manyRejected {
		r.warnf("%.0f%% of the rows were rejected. If they are real stays, the arrival rate is too low by as much.", 100*lost)
	}
	if r.Rows.Used < fewStays {
		r.warnf("With only %d finished overnight stays, every estimate is rough. Export a longer period.", r.Rows.Used)
	}
}
