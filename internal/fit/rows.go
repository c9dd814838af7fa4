package fit

import (
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/window"
)

const (
	// manyRejected is the share of rows past which their loss shows in the rate.
	manyRejected = 0.02
	// fewStays gives a rate and a mean stay that are each good to about 20%.
	fewStays = 100
	// fewLong is the share of a day unit's stays that may last a day or more. Past it they
	// are a stream of their own, if they are fewestLong or more, enough to find a window.
	fewLong, fewestLong = 0.01, 30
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

// Lost is the share of them that were rejected.
func (r Rows) Lost() float64 { return float64(len(r.Rejected)) / float64(r.Read()) }

// SameDayShare is the share of the finished stays that are same-day.
func (r Rows) SameDayShare() float64 { return float64(r.SameDay) / float64(r.SameDay+r.Used) }

func (r Rows) stays() int { return r.Used + r.SameDay + r.Open }

func (r Rows) mostlySameDay() bool { return 2*r.SameDay > r.stays() }

// Finished counts the stays on which the law of stay rests.
func (r Rows) Finished() int {
	if r.DayUnit {
		return r.Used + r.SameDay
	}
	return r.Used
}

func countRows(e export.Export, asked window.Period) Rows {
	rows := Rows{Rejected: e.Rejected, Filtered: e.Filtered, Joined: e.Joined, Open: e.Unfollowed}
	long := 0
	for _, stay := range e.Stays {
		switch {
		case !asked.Covers(stay):
			rows.Filtered++
		case stay.Open():
			rows.Open++
		case window.Overnight(stay):
			rows.Used++
			if stay.Discharged-stay.Admitted >= stamp.MinutesPerDay {
				long++
			}
		default:
			rows.SameDay++
			rows.SameDayBedHours += float64(max(0, stay.Discharged-stay.Admitted)) / stamp.MinutesPerHour
		}
	}
	rows.DayUnit = rows.mostlySameDay() && float64(long) < max(fewestLong, fewLong*float64(rows.stays()))
	return rows
}
