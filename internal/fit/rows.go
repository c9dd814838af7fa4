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
	// fewLong is the share of a day unit's stays that may last a day or more. Past it they
	// are a stream of their own.
	fewLong = 0.01
)

// Rows accounts for the rows of the export.
type Rows struct {
	// Used stays ended after at least one midnight.
	Used, SameDay, Open int
	// Joined rows are further parts of those stays.
	Joined   int
	Rejected []export.Rejection
	// Filtered rows were left out by --where, --from or --to. They do not count as read.
	Filtered int
	// SameDayBedHours is NaN for an export with dates alone.
	SameDayBedHours float64
	// DayUnit says that nearly all stays last less than a day.
	DayUnit bool
}

// Read is the number of rows that are accounted for.
func (r Rows) Read() int { return r.Used + r.SameDay + r.Open + r.Joined + len(r.Rejected) }

// finished counts the stays on which the law of stay rests.
func (r Rows) finished() int {
	if r.DayUnit {
		return r.Used + r.SameDay
	}
	return r.Used
}

func (s Settings) covers(stay export.Stay) bool {
	day := stay.Admitted.Day()
	return (s.From == nil || day >= *s.From) && (s.To == nil || day <= *s.To)
}

// inModel reports whether the stay lasted, or may yet last, past a midnight.
func inModel(stay export.Stay) bool { return stay.Open() || stay.Midnights() > 0 }

func (r *Result) countRows(e export.Export, s Settings) error {
	rows := Rows{Rejected: e.Rejected, Filtered: e.Filtered, Joined: e.Joined, Open: e.Unfollowed}
	long := 0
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
			if stay.Discharged-stay.Admitted >= stamp.MinutesPerDay {
				long++
			}
		default:
			rows.SameDay++
			rows.SameDayBedHours += float64(max(0, stay.Discharged-stay.Admitted)) / stamp.MinutesPerHour
		}
	}
	stays := rows.Used + rows.SameDay + rows.Open
	rows.DayUnit = 2*rows.SameDay > stays && float64(long) < max(fewestForEdges, fewLong*float64(stays))
	r.Rows = rows
	switch {
	case stays == 0:
		return fmt.Errorf("no admission lies within --from and --to; they run from %s to %s", first, last)
	case 2*rows.SameDay > stays && !s.Detailed:
		return fmt.Errorf("%d of %d stays end on the day that they begin, and a plain fit leaves such stays out; add "+
			"--detailed to fit them. The times were read from %s and %s; choose a ward with --where, "+
			"or other columns with --admitted and --discharged", rows.SameDay, stays, e.Source.Admitted, e.Source.Discharged)
	case rows.finished() == 0:
		return errors.New("no overnight stay has ended, so the length of stay is unknown; export a longer period, " +
			"or name the right column with --discharged")
	}
	r.warnOfRows()
	return nil
}

func (r *Result) warnOfRows() {
	if lost := float64(len(r.Rows.Rejected)) / float64(r.Rows.Read()); lost > manyRejected {
		r.doubtf("", "%.0f%% of the rows were rejected. If they are real stays, the arrival rate is too low by as much.", 100*lost)
	}
	kind := map[bool]string{false: "overnight "}[r.Rows.DayUnit]
	if n := r.Rows.finished(); n < fewStays {
		r.doubtf("Export a longer period.", "With only %d finished %sstays, every estimate is rough.", n, kind)
	}
}
