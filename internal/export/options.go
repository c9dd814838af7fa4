package export

import (
	"errors"
	"slices"
	"time"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// Options say what the file cannot. The zero Options find everything out.
type Options struct {
	// Admitted, Discharged and Requested each give a column by name or by number,
	// or several as DATE+TIME or YEAR+MONTH+DAY.
	Admitted, Discharged, Requested string
	// Stay gives a column of lengths of stay, in place of Admitted or Discharged.
	Stay     string
	StayUnit Unit
	// ID gives the column that the rows of one stay share.
	ID string
	// By gives the column by which to part the stays into [Export.Groups].
	By string
	// Ward and Specialty give the columns of [Export.Hospital].
	Ward, Specialty string
	// Sheet names a workbook's sheet.
	Sheet string
	// Where keeps the rows that pass. The values of filters on one column add up.
	Where []Filter
	Order stamp.Order
	// Zone is the ward's time zone, to which stamps that state an offset are moved.
	Zone *time.Location
	// UTC says that stamps which state no offset are in UTC.
	UTC bool
	// Epoch, if not zero, is the year from which dates that are numbers count.
	Epoch int
	// KeepRows takes each row as a stay, KeepTimes each time of day as true, and KeepDates each date.
	KeepRows, KeepTimes, KeepDates bool
	// MaxOpenDays, if not zero, rejects the stays that have been open for longer.
	MaxOpenDays int
}

// Unit is what a length of stay counts.
type Unit string

// The units. A stay from Monday to Wednesday is 2 nights, 2 days or 3 inclusive days.
const (
	Nights        Unit = "nights"
	Days          Unit = "days"
	InclusiveDays Unit = "inclusive-days"
	Hours         Unit = "hours"
	Minutes       Unit = "minutes"
)

// Units lists the units.
func Units() []Unit { return []Unit{Nights, Days, InclusiveDays, Hours, Minutes} }

func (u Unit) minutes() float64 {
	switch u {
	case Minutes:
		return 1
	case Hours:
		return stamp.MinutesPerHour
	}
	return stamp.MinutesPerDay
}

// Check refuses options that contradict each other.
func (o Options) Check() error {
	var errs []error
	if o.Admitted != "" && o.Discharged != "" && (o.Stay != "" || o.StayUnit != "") {
		errs = append(errs, errors.New("--stay and --stay-unit stand in for --admitted or --discharged; leave out one or the other"))
	}
	if o.ID != "" && o.KeepRows {
		errs = append(errs, errors.New("--id joins rows and --keep-rows keeps them apart; give one or the other"))
	}
	if (o.Ward == "") != (o.Specialty == "") {
		errs = append(errs, errors.New("--ward and --specialty fit a hospital together; give both, or choose one ward with --where"))
	}
	if o.Ward != "" && o.By != "" {
		errs = append(errs, errors.New("--ward takes the wards together and --by takes them in turn; give one or the other"))
	}
	return errors.Join(errs...)
}

// names reports whether the options choose or part the rows by a column with that heading.
func (o Options) names(heading string) bool {
	same := func(column string) bool { return newName(column).joined == heading }
	return same(o.By) || same(o.Ward) || slices.ContainsFunc(o.Where, func(f Filter) bool { return same(f.Column) })
}

// groupFlag is the flag that parts the rows, and the most values that its column may have.
func (o Options) groupFlag() (flag string, limit int) {
	if o.Ward != "" {
		return "--ward", MaxLabels
	}
	return "--by", MaxGroups
}
