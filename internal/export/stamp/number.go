package stamp

import (
	"cmp"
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
	epochDayDigits        = 5 // from 27 years after the epoch
)

var (
	// roundedDate is yyyymmdd, with or without a time, rounded to its month or its year.
	roundedDate = regexp.MustCompile(`^(19|20)\d{4}(00|0{6}|0{8})$`)
	// noDay is what programs write for "none" in place of yyyymmdd, though no calendar has it.
	noDay = regexp.MustCompile(`^(0+$|8{8}|9{8}|99990000|19000100)`)
	// cutShort is how Excel saves a time with fractions of a second, and a date in a narrow column.
	cutShort = regexp.MustCompile(`^(\d\d:\d\d[.,]\d|#{3,})$`)
)

// withoutExponent spells 4.5292E+04 as 45292. padded says that it had to add zeros.
func withoutExponent(cell string) (plain string, padded, ok bool) {
	const mostDigits = 14 // of 20230301140500
	e := max(strings.LastIndexByte(cell, 'E'), strings.LastIndexByte(cell, 'e'))
	whole, fraction, ok := splitNumber(cell[:max(0, e)])
	if !ok {
		return "", false, false
	}
	power, err := strconv.Atoi(cell[e+1:])
	if err != nil || power < 0 || power > mostDigits {
		return "", false, false
	}
	padding := strings.Repeat("0", max(0, power-len(fraction)))
	fraction += padding
	return strings.TrimSuffix(whole+fraction[:power]+"."+strings.TrimRight(fraction[power:], "0"), "."), padding != "", true
}

// Identifier spells 7.0E+03 and 7000.0 as 7000, and leaves other text as it is. padded says that
// it had to add zeros, which may stand for digits that were lost.
func Identifier(cell string) (plain string, padded bool) {
	cell = Narrow(cell)
	if strings.Contains(cell, "+") { // 12E3 may be a code
		if plain, padded, ok := withoutExponent(cell); ok {
			return plain, padded
		}
	}
	return strings.TrimSuffix(cell, ".0"), false
}

// scientific reads a number that was written with an exponent.
func (p Parser) scientific(plain string, padded bool) Stamp {
	// A spreadsheet shows six digits, and a program that keeps them all drops only
	// the zeros at the end, as of a time on the hour.
	const fewestKept = 9
	s := p.Parse(plain)
	if s.Valid() && padded && !p.Exact && len(strings.TrimRight(plain, "0")) < fewestKept {
		return Stamp{flags: unreadable | rounded}
	}
	return s
}

var (
	// thousands is 1,234, 1,234.5 or, as in India, 1,23,456.
	thousands     = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?$`)
	withoutGroups = strings.NewReplacer(",", "", "'", "", " ", "", "\u00a0", "", "\u202f", "")
)

// MayBeThousands reports whether a number's commas may part its thousands.
func MayBeThousands(cell string) bool { return thousands.MatchString(cell) }

// Decimal reads a number that may have a decimal comma, or marks between its thousands.
// Only 1,234 may have either, and there decimalComma says which.
func Decimal(cell string, decimalComma bool) (float64, error) {
	cell = Narrow(cell)
	whole, fraction, _ := strings.Cut(cell, ",")
	if fraction != "" && !strings.ContainsAny(fraction, ",.") && (decimalComma || !MayBeThousands(cell)) {
		cell = strings.ReplaceAll(whole, ".", "") + "." + fraction
	} else if fraction != "" && !MayBeThousands(cell) {
		return 0, strconv.ErrSyntax
	}
	return strconv.ParseFloat(withoutGroups.Replace(cell), 64)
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

// number reads a spreadsheet's serial number, a Unix time, or a count from the epoch, whose digits
// tell days, seconds and milliseconds apart. All but Unix times are on the ward's clock.
func (p Parser) number(whole, fraction string) Stamp {
	kind := valid | timed
	if fraction == "" {
		kind |= bare
	}
	epoch, n := int64(Date(cmp.Or(p.Epoch, 1970), 1, 1)), int64(atoi(whole[:min(len(whole), unixDigits)]))
	serial := n
	if p.Date1904 {
		serial += serialOf1904
	}
	partOfDay, _ := strconv.ParseFloat("0."+fraction, 64) // all digits
	switch {
	case strings.Trim(whole+fraction, "0") == "" || whole == placeholderSerial:
		return Stamp{}
	case (len(whole) == unixDigits || len(whole) == msDigits) && (p.Epoch != 0 || n >= firstUnix && n < lastUnix):
		if epoch == 0 {
			kind |= zoned
		}
		return fromSeconds(epoch*secondsPerDay+n, kind)
	case p.Epoch != 0 && len(whole) == epochDayDigits:
		return fromSeconds((epoch+n)*secondsPerDay+wholeSeconds(partOfDay), kind)
	case p.Epoch == 0 && len(whole) <= mostDigitsOfSerialDay && serial >= firstSerial && serial <= lastSerial:
		return fromSeconds((serial-serialOf1970)*secondsPerDay+wholeSeconds(partOfDay), kind)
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
