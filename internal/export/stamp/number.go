package stamp

import (
	"math"
	"regexp"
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

var (
	// roundedDate is yyyymmdd, with or without a time, rounded to its month or its year.
	roundedDate = regexp.MustCompile(`^(19|20)\d{4}(00|0{6}|0{8})$`)
	// cutShort is how Excel saves a time with fractions of a second, and a date in a narrow column.
	cutShort = regexp.MustCompile(`^(\d\d:\d\d[.,]\d|#{3,})$`)
)

// withoutExponent spells 4.5292E+04 as 45292. padded says that it had to add zeros.
func withoutExponent(cell string) (plain string, padded, ok bool) {
	const mostDigits = 14 // of 20230301140500
	e := max(strings.LastIndexByte(cell, 'E'), strings.LastIndexByte(cell, 'e'))
	if e < 1 {
		return "", false, false
	}
	whole, fraction, ok := splitNumber(cell[:e])
	if !ok {
		return "", false, false
	}
	power, err := strconv.Atoi(cell[e+1:])
	switch {
	case err != nil || power < 0 || power > mostDigits:
		return "", false, false
	case power < len(fraction):
		return whole + fraction[:power] + "." + fraction[power:], false, true
	}
	return whole + fraction + strings.Repeat("0", power-len(fraction)), power > len(fraction), true
}

// scientific reads a number that was written with an exponent.
func (p Parser) scientific(plain string, padded bool) Stamp {
	// A spreadsheet shows six digits, and a program that keeps them all drops only
	// the zeros at the end, as of a time on the hour.
	const fewestKept = 9
	if whole, fraction, _ := splitNumber(plain); strings.Trim(fraction, "0") == "" {
		plain = whole
	}
	s := p.Parse(plain)
	if s.Valid() && padded && !p.Exact && len(strings.TrimRight(plain, "0")) < fewestKept {
		return Stamp{flags: unreadable | rounded}
	}
	return s
}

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
	case p.Epoch != 0:
		return p.sinceEpoch(whole, fraction, kind)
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

// sinceEpoch tells days, seconds and milliseconds by their digits. They are on the ward's clock,
// but for Unix times.
func (p Parser) sinceEpoch(whole, fraction string, kind flags) Stamp {
	const dayDigits = 5 // from 27 years after the epoch
	start := int64(Date(p.Epoch, 1, 1)) * secondsPerDay
	switch len(whole) {
	case dayDigits:
		part, _ := strconv.ParseFloat("0."+fraction, 64) // all digits
		return fromSeconds(start+int64(atoi(whole))*secondsPerDay+wholeSeconds(part), kind)
	case unixDigits, msDigits:
		if start == 0 {
			kind |= zoned
		}
		return fromSeconds(start+int64(atoi(whole[:unixDigits])), kind)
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
