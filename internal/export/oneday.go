package export

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// longestPastMidnight, in minutes, is the longest stay that is taken to end on the next day
// because its time out is before its time in. A longer one is more likely a slip of typing.
const longestPastMidnight = 18 * stamp.MinutesPerHour

// sharesDate reports whether both ends of the stay have one column of dates, as in a day unit's list.
func (t *layout) sharesDate() bool {
	return t.admitted.clock != nil && t.discharged.clock != nil && t.admitted.date == t.discharged.date
}

// findTimesOfOneDay is for a sheet whose only dates are in that column. It takes the times in
// and out if their names are clear, and otherwise says how to name them.
func (t *layout) findTimesOfOneDay(date *column) error {
	clocks := t.columnsThat(func(c *column) bool { return c != date && c.surelyClocks() && c.mayBeClockOfStay() })
	refusal := fmt.Errorf("only %s holds dates; the export needs both an admission and a discharge for each stay, "+
		"or a length of stay, named with --stay COLUMN, or a row for each event, with a column that says admit or discharge and "+
		"an identifier, named with --id COLUMN", date)
	if len(clocks) < 2 {
		return refusal
	}
	ins := lists.Filter(clocks, func(c *column) bool { return c.role == admission })
	outs := lists.Filter(clocks, func(c *column) bool { return c.role == discharge })
	ownDate := t.columnsThat(func(c *column) bool { return c.role == discharge && c.name.has(dateWords) && !c.surelyClocks() })
	if len(ins) != 1 || len(outs) != 1 || len(ownDate) > 0 || t.options.Admitted+t.options.Discharged != "" {
		guess := *t
		guess.admitted, guess.discharged = field{date: date, clock: clocks[0]}, field{date: date, clock: clocks[1]}
		return fmt.Errorf("%w; if every stay lasts under a day, name its times in and out, as in %s", refusal, guess.flags())
	}
	t.admitted, t.discharged = field{date: date, clock: ins[0]}, field{date: date, clock: outs[0]}
	return nil
}

// endOnSharedDate moves a time out that is before the time in to the next day. A row with no
// time out has no discharge, since its date is only that of the admission.
func (t *layout) endOnSharedDate(cells []string, admitted, discharged stamp.Stamp) stamp.Stamp {
	if clock := t.discharged.clock.timeIn(cells); !clock.Valid() {
		return clock
	}
	minutes := discharged.MinuteOfDay() - admitted.MinuteOfDay()
	if discharged.Valid() && minutes < 0 && minutes+stamp.MinutesPerDay <= longestPastMidnight {
		return discharged.DayLater()
	}
	return discharged
}

// remarkOnSharedDate is a warning unless the user chose the columns: a ward's export that
// lacks its dates of discharge looks the same.
func (t *layout) remarkOnSharedDate(e *Export) {
	const rule = "Both ends of a stay take their date from %s, so every stay is taken to last under a day, and a time out " +
		"before its time in is on the next day."
	switch {
	case !t.sharesDate():
	case t.options.Admitted != "":
		e.notef(rule, t.admitted.date)
	default:
		e.warnf(rule+" If some stay longer, export the date of discharge too.", t.admitted.date)
	}
}
