package stamp

// Order says how to read a date such as 01/03/23.
type Order string

// The orders. YearFirst matters only to dates whose year has two digits.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
	YearFirst  Order = "ymd"
)

// Stamp is a parsed cell. The zero Stamp is a cell with no value. It takes eight
// bytes, because a file's stamps are all kept until its date order is known.
type Stamp struct {
	year       int16
	month, day uint8 // in an unordered date, its second and its first number
	minute     int16 // from 1440 on, it is on the next day
	offset     int8  // from UTC, in quarters of an hour
	flags      flags
}

type flags uint8

const (
	valid flags = 1 << iota
	unreadable
	unordered // day and month may be the other way round
	shortYear // unordered, and the year is as written, in two digits
	timed
	zoned
	bare    // a whole number, which may as well be an identifier
	rounded // unreadable, and in a form in which a spreadsheet leaves a date
)

const (
	minutesPerQuarter = 15

	// Years outside these are placeholders for "no date", such as 1900-01-01 and
	// 9999-12-31.
	firstYear, lastYear = 1905, 2998

	// Thai systems count years from 543 BC, which moves the weekdays and the leap years.
	firstBuddhistYear, buddhistEra = 2520, 543

	// centuryPivot is the first two-digit year that belongs to the 1900s, as in POSIX.
	centuryPivot = 69
)

// Valid reports whether the cell holds a date.
func (s Stamp) Valid() bool { return s.flags&valid != 0 }

// Missing reports whether the cell is empty or says that there is no value.
func (s Stamp) Missing() bool { return s.flags == 0 }

// Unordered reports whether the date needs an [Order].
func (s Stamp) Unordered() bool { return s.flags&unordered != 0 }

// Timed reports whether the cell has a time of day other than midnight. Midnight
// does not count, because many programs write it for a date alone.
func (s Stamp) Timed() bool { return s.flags&timed != 0 && s.minute != 0 }

// DateAlone reports whether the cell has no time of day at all, not even midnight.
func (s Stamp) DateAlone() bool { return s.flags&timed == 0 }

// Bare reports whether the cell is a whole number, and so weak evidence of a date.
func (s Stamp) Bare() bool { return s.flags&bare != 0 }

// Rounded reports whether the cell is what a spreadsheet leaves of a date that it
// showed in too few digits: 2.02403E+11, 202403000000, 46:00.0 or ########.
func (s Stamp) Rounded() bool { return s.flags&rounded != 0 }

// MinuteOfDay is the time of day as written.
func (s Stamp) MinuteOfDay() int { return int(s.minute) }

// Offset gives the minutes by which the cell says that it is ahead of UTC.
func (s Stamp) Offset() (minutes int, stated bool) {
	return int(s.offset) * minutesPerQuarter, s.flags&zoned != 0
}

// ShortEnds gives the first and last numbers of a date such as 23/03/01, either
// of which may be the year.
func (s Stamp) ShortEnds() (first, last int, short bool) {
	return int(s.day), int(s.year), s.flags&shortYear != 0
}

// DayOfMonth is the day of a date that needs no [Order].
func (s Stamp) DayOfMonth() int { return int(s.day) }

// DayLater returns the same time on the next day.
func (s Stamp) DayLater() Stamp {
	s.minute += MinutesPerDay
	return s
}

// At returns the date with the time of day of a stamp from [ClockStyle.Parse].
func (s Stamp) At(clock Stamp) Stamp {
	switch {
	case !s.Valid() || clock.Missing():
		return s
	case !clock.Valid():
		return clock
	}
	s.minute, s.offset = clock.minute, clock.offset
	s.flags = s.flags&^zoned | clock.flags
	return s
}

// Fits reports whether the stamp is a date of the calendar in that order.
func (s Stamp) Fits(order Order) bool {
	year, month, day := s.date(order)
	if !s.Valid() || month < 1 || month > 12 || day < 1 {
		return false
	}
	const shortestMonth = 28
	return day <= shortestMonth || Date(year, month, day) < Date(year, month+1, 1)
}

// Time is the stamp as written, its offset from UTC ignored. The stamp must fit
// the order.
func (s Stamp) Time(order Order) Time { return Date(s.date(order)).Start() + Time(s.minute) }

func (s Stamp) date(order Order) (year, month, day int) {
	year, month, day = int(s.year), int(s.month), int(s.day)
	if s.Unordered() && order == MonthFirst {
		month, day = day, month
	}
	if s.flags&shortYear != 0 {
		if order == YearFirst {
			year, day = day, year
		}
		year = fullYear(year)
	}
	return year, month, day
}

func fullYear(twoDigits int) int {
	if twoDigits >= centuryPivot {
		return 1900 + twoDigits
	}
	return 2000 + twoDigits
}

// placeholder reports whether the date is one that databases store for "none".
func (s Stamp) placeholder() bool {
	if s.flags&shortYear != 0 {
		return s.year == 0 && (s.month == 0 || s.day == 0) // Excel shows a zero as 00/01/00
	}
	if s.year < firstYear || s.year > lastYear {
		return true
	}
	newYear := s.month == 1 && s.day == 1 && s.minute == 0
	yearEnd := max(s.month, s.day) == 31 && min(s.month, s.day) == 12 && (s.minute == 0 || s.minute == MinutesPerDay-1)
	return newYear && s.year == 1970 || yearEnd && s.year == 2099
}

// checked turns a placeholder into no value and an impossible date into an
// unreadable one.
func (s Stamp) checked() Stamp {
	switch {
	case s.placeholder():
		return Stamp{}
	case s.Fits(DayFirst) || s.Fits(MonthFirst) || s.Fits(YearFirst):
		return s
	}
	return Stamp{flags: unreadable}
}
