package stamp

import (
	"strconv"
	"strings"
)

// mostOffsetHours is the furthest that any zone is from UTC.
const mostOffsetHours = 14

// timeOfDay reads the fields of a time of day: hour, minute, second, fraction, offset.
func (t *text) timeOfDay(f []field) (Stamp, bool) {
	hour, minute, f, ok := hourAndMinute(f)
	if t.half != nothing && hour <= 12 {
		hour %= 12
		if t.half == pm {
			hour += 12
		}
	}
	s := Stamp{minute: int16(hour*MinutesPerHour + minute), flags: valid | timed}
	if t.utc || len(f) > 0 {
		s.flags |= zoned
	}
	if ok && len(f) > 0 {
		s.offset, ok = offsetOf(f)
	}
	return s, ok && minute < MinutesPerHour && s.minute <= MinutesPerDay && (t.half != am || hour < 12)
}

// hourAndMinute drops seconds and their fraction, and returns the fields after them.
func hourAndMinute(f []field) (hour, minute int, rest []field, ok bool) {
	first := f[0].digits
	rest = f[1:]
	next := func(leads string) bool { return len(rest) > 0 && strings.IndexByte(leads, rest[0].before) >= 0 }
	switch len(first) {
	case 1, 2:
		hour = atoi(first)
		if !next(":.-") {
			return hour, 0, rest, true
		}
		if !rest[0].small() {
			return 0, 0, nil, false
		}
		minute = rest[0].value()
		lead := string(rune(rest[0].before))
		rest = rest[1:]
		if next(lead) && rest[0].small() {
			rest = rest[1:]
		}
	case 3, 4:
		hour, minute = atoi(first)/100, atoi(first)%100
	case 6:
		hour, minute = atoi(first[:2]), atoi(first[2:4])
	default:
		return 0, 0, nil, false
	}
	if next(".,:") {
		rest = rest[1:]
	}
	return hour, minute, rest, true
}

// offsetOf reads +01, +0100 or +01:00.
func offsetOf(f []field) (quarters int8, ok bool) {
	var hours, minutes int
	switch {
	case len(f) == 1 && len(f[0].digits) == 4:
		hours, minutes = f[0].value()/100, f[0].value()%100
	case len(f) == 1 && f[0].small():
		hours = f[0].value()
	case len(f) == 2 && f[0].small() && f[1].small() && f[1].before == ':':
		hours, minutes = f[0].value(), f[1].value()
	default:
		return 0, false
	}
	quarters = int8((hours*MinutesPerHour + minutes) / minutesPerQuarter)
	if f[0].before == '-' {
		quarters = -quarters
	}
	return quarters, (f[0].before == '+' || f[0].before == '-') && hours <= mostOffsetHours && minutes < MinutesPerHour
}

// ClockStyle is how a column of times of day writes those that are plain numbers.
// Only the whole column can tell: 5 is 05:00 among hours and 00:05 among 1405s.
type ClockStyle int

// The styles.
const (
	Spelt     ClockStyle = iota // 14:05, 2:05 PM or 14.05
	PartOfDay                   // 0.5868, as in a spreadsheet
	Hours                       // 14
	HHMM                        // 1405
	HHMMSS                      // 140500
)

// ClockStyles lists the styles so that the first to fit a column is the right one.
func ClockStyles() []ClockStyle { return []ClockStyle{PartOfDay, Hours, HHMM, HHMMSS, Spelt} }

// Parse reads a time of day, for [Stamp.At].
func (style ClockStyle) Parse(cell string) Stamp {
	cell = trim(cell)
	if len(cell) >= len("9999") && strings.Trim(cell, "9:.") == "" && strings.HasPrefix(cell, "99") { // "unknown"
		return Stamp{}
	}
	if part, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); style == PartOfDay && err == nil && part >= 0 && part <= 1 {
		return Stamp{minute: int16(wholeSeconds(part) / secondsPerMinute), flags: valid | timed}
	}
	if whole, fraction, ok := splitNumber(cell); ok {
		if cell, ok = style.spell(whole, fraction); !ok {
			return Stamp{flags: unreadable}
		}
	}
	var t text
	if !t.scan(cell) || t.count == 0 {
		return noDate(cell)
	}
	f := t.fields[:t.count]
	if len(f) > 4 { // databases with no type for a time alone put 1899-12-30 before it
		if date, ok := dateOf(f[0], f[1], f[2]); ok && date.flags&shortYear == 0 && date.year <= 1970 {
			f = f[3:]
		}
	}
	isRange := len(f) > 1 && f[1].before == '-' // such as the ages 10-14
	if s, ok := t.timeOfDay(f); ok && !isRange {
		return s
	}
	return Stamp{flags: unreadable}
}

// spell restores the zeros that a time of day lost when it was stored as a number.
func (style ClockStyle) spell(whole, fraction string) (string, bool) {
	if style == Spelt {
		return whole + ":" + (fraction + "00")[:2], len(whole) <= 2 && len(fraction) <= 2
	}
	width := [...]int{Hours: 2, HHMM: 4, HHMMSS: 6}[style]
	return strings.Repeat("0", max(0, width-len(whole))) + whole, len(whole) <= width && strings.Trim(fraction, "0") == ""
}
