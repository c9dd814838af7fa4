package stamp

import (
	"math"
	"strconv"
	"strings"
	"time"
)

const (
	secondsPerDay = MinutesPerDay * secondsPerMinute

	// Serial numbers count days from 30 December 1899, or from 1904. Those from 1954
	// to 2447 are taken as dates; the last is 31 December 9999, a placeholder.
	serialOf1970            = 25569
	serialOf1904            = 1462
	firstSerial, lastSerial = 20_000, 200_000
	placeholderSerial       = "2958465"

	// Unix times are taken from 2001 to 2030. Later ones could as well be dates
	// spelt yymmddhhmm.
	firstUnix, lastUnix   = 1_000_000_000, 1_900_000_000
	unixDigits, msDigits  = 10, 13
	mostDigitsOfSerialDay = 6
)

// splitNumber cuts an unsigned decimal number at its point or comma.
func splitNumber(cell string) (whole, fraction string, ok bool) {
	n := runLength(cell, isDigit)
	whole, rest := cell[:n], cell[n:]
	if n == 0 || rest == "" {
		return whole, "", n > 0
	}
	fraction = rest[1:]
	return whole, fraction, (rest[0] == '.' || rest[0] == ',') && runLength(fraction, isDigit) == len(fraction)
}

// number reads a spreadsheet's serial number or a Unix time.
func (p Parser) number(whole, fraction string) Stamp {
	kind := valid | timed
	if fraction == "" {
		kind |= bare
	}
	switch {
	case strings.Trim(whole+fraction, "0") == "" || whole == placeholderSerial:
		return Stamp{}
	case len(whole) == unixDigits || len(whole) == msDigits:
		if seconds := atoi(whole[:unixDigits]); seconds >= firstUnix && seconds < lastUnix {
			return fromSeconds(int64(seconds), kind|zoned)
		}
	case len(whole) <= mostDigitsOfSerialDay:
		days := atoi(whole)
		if p.Date1904 {
			days += serialOf1904
		}
		part, err := strconv.ParseFloat("0."+fraction, 64)
		if err == nil && days >= firstSerial && days <= lastSerial {
			return fromSeconds(int64(days-serialOf1970)*secondsPerDay+wholeSeconds(part), kind)
		}
	}
	return Stamp{flags: unreadable}
}

// wholeSeconds rounds a part of a day, because 14:00 is stored as 13:59:59.99….
func wholeSeconds(partOfDay float64) int64 { return int64(math.Round(partOfDay * secondsPerDay)) }

func fromSeconds(unix int64, kind flags) Stamp {
	t := time.Unix(unix, 0).UTC()
	year, month, day := t.Date()
	return Stamp{
		year: int16(year), month: uint8(month), day: uint8(day),
		minute: int16(t.Hour()*MinutesPerHour + t.Minute()), flags: kind,
	}.checked()
}
