package stamp

import "time"

// Lengths of time in minutes.
const (
	MinutesPerHour = 60
	MinutesPerDay  = 24 * MinutesPerHour
)

const secondsPerMinute = 60

// Time is a reading of the ward's clock, in minutes from the start of 1970.
type Time int32

// Day is a date, in days from the start of 1970.
type Day int32

// Day is the date on which t falls.
func (t Time) Day() Day { return Day(t.sinceLongAgo()/MinutesPerDay) - longAgo }

// MinuteOfDay counts the minutes since midnight.
func (t Time) MinuteOfDay() int { return int(t.sinceLongAgo() % MinutesPerDay) }

// longAgo, in days, is before any Time. Counted from then none is negative, so division rounds down.
const longAgo = 1 << 21

func (t Time) sinceLongAgo() uint64 { return uint64(int64(t) + longAgo*MinutesPerDay) }

// Date returns the day with that year, month and day of the month. It is far quicker than
// time.Date. In a year that begins in March the leap day comes last, and five months have 153 days.
func Date(year, month, day int) Day {
	const daysTo1970 = 719_468 // from 1 March of the year 0
	if month < 3 {
		year, month = year-1, month+12
	}
	return Day(365*year + year/4 - year/100 + year/400 + (153*(month-3)+2)/5 + day - 1 - daysTo1970)
}

// Start is the midnight at which the day begins.
func (d Day) Start() Time { return Time(d) * MinutesPerDay }

// Weekday is 0 for Monday and 6 for Sunday.
func (d Day) Weekday() int { return (int(d.Start().UTC().Weekday()) + 6) % 7 }

// String spells the day as 2023-03-01.
func (d Day) String() string { return d.Start().UTC().Format(time.DateOnly) }

// UTC is the instant at which a clock on UTC reads t.
func (t Time) UTC() time.Time { return time.Unix(int64(t)*secondsPerMinute, 0).UTC() }

// Add is what a clock in the zone reads so many minutes after it read t.
func (t Time) Add(minutes Time, zone *time.Location) Time {
	if zone == nil {
		return t + minutes
	}
	instant := time.Date(1970, 1, 1+int(t.Day()), 0, t.MinuteOfDay(), 0, 0, zone)
	return (Time(instant.Unix()/secondsPerMinute) + minutes).In(zone)
}

// In is what a clock in the zone reads when a clock on UTC reads t.
func (t Time) In(zone *time.Location) Time {
	_, seconds := t.UTC().In(zone).Zone()
	return t + Time(seconds/secondsPerMinute)
}
