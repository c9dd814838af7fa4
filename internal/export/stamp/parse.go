package stamp

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// maxLength is the most bytes in a date, with room for "Wednesday, 30 September
// 2023 at 02:05:00.000000000 PM +01:00" in any language.
const maxLength = 100

// Parser reads cells. The zero Parser is right for all but some workbooks.
type Parser struct {
	// Date1904 says that serial numbers count from 1904 and not from 1900.
	Date1904 bool
	// Epoch, if not 0, is the year from whose start numbers count days, seconds or
	// milliseconds: 1960 in SAS and Stata, and 1970 in R.
	Epoch int
	// Exact says that numbers have all their digits, as in a workbook. In text,
	// 4.53E+04 is what a spreadsheet showed of some date near 45300.
	Exact bool
}

// Parse reads a date with an optional time of day and offset from UTC.
func (p Parser) Parse(cell string) Stamp {
	if s, ok := parseISO(cell); ok {
		return s.checked()
	}
	cell = trim(cell)
	if !strings.ContainsFunc(cell, isDigit) {
		return noDate(cell)
	}
	if plain, padded, ok := withoutExponent(cell); ok {
		return p.scientific(plain, padded)
	}
	if whole, fraction, ok := splitNumber(cell); ok && !compactLength(len(whole)) {
		return p.number(whole, fraction)
	}
	var t text
	if !t.scan(cell) {
		return noDate(cell)
	}
	s, ok := t.stamp()
	if !ok {
		return noDate(cell)
	}
	if runLength(cell, isDigit) == len(cell) {
		s.flags |= bare
	}
	switch {
	case !s.Bare() || s.Fits(DayFirst):
	case roundedDate.MatchString(cell):
		return Stamp{flags: unreadable | rounded}
	case s.placeholder() && !noDay.MatchString(cell): // such as the identifier 40001234, whose "year" is no placeholder
		return Stamp{flags: unreadable}
	}
	return s.checked()
}

// parseISO is a short cut for the commonest spellings, 2023-03-01 with 14:05, 14:05:00 or no time.
func parseISO(cell string) (Stamp, bool) {
	const form, date, toMinute = "0000-00-00 00:00:00", 10, 16
	if n := len(cell); n != date && n != toMinute && n != len(form) {
		return Stamp{}, false
	}
	for i, c := range []byte(cell) {
		if want := form[i]; want == '0' && !isDigit(rune(c)) || want != '0' && c != want && (want != ' ' || c != 'T') {
			return Stamp{}, false
		}
	}
	s := Stamp{year: int16(atoi(cell[:4])), month: uint8(atoi(cell[5:7])), day: uint8(atoi(cell[8:10])), flags: valid}
	if len(cell) == date {
		return s, s.year < firstBuddhistYear
	}
	hour, minute := atoi(cell[11:13]), atoi(cell[14:16])
	s.minute, s.flags = int16(hour*MinutesPerHour+minute), valid|timed
	return s, s.year < firstBuddhistYear && hour < 24 && minute < MinutesPerHour
}

// trim removes spaces, and the quotes with which people keep a date from Excel.
func trim(cell string) string {
	return strings.TrimFunc(Narrow(cell), func(r rune) bool {
		return r == '\'' || r == '"' || r == '=' || unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
	})
}

// Narrow spells the full-width digits and signs of East Asian text as ASCII.
func Narrow(cell string) string {
	const lead = 0xEF // of their UTF-8
	if strings.IndexByte(cell, lead) < 0 {
		return cell
	}
	return width.Fold.String(cell)
}

// Blank reports whether a cell is empty, or says "no value" as NULL and N/A do.
func Blank(cell string) bool {
	return len(cell) <= maxLength && !strings.ContainsFunc(cell, isDigit) &&
		slices.Contains(missingWords, strings.ToLower(strings.Trim(cell, " ()<>[]-–—./:?\\_")))
}

// noDate tells a cell that says "no value" from one that cannot be read.
func noDate(cell string) Stamp {
	if Blank(cell) {
		return Stamp{}
	}
	if strings.ContainsAny(cell, ":#") && cutShort.MatchString(cell) {
		return Stamp{flags: unreadable | rounded}
	}
	return Stamp{flags: unreadable}
}

func (t *text) stamp() (Stamp, bool) {
	t.expandCompact()
	if t.count < 3 {
		return Stamp{}, false
	}
	t.putDateFirst()
	s, ok := dateOf(t.fields[0], t.fields[1], t.fields[2])
	if !ok || t.count == 3 || strings.HasPrefix(t.fields[3].digits, "99") { // 99:99 is an unknown time
		return s, ok && t.half == nothing
	}
	clock, ok := t.timeOfDay(t.fields[3:t.count])
	return s.At(clock), ok
}

// compactLength reports whether so many digits may be a date with no separators:
// 20230301, 202303011405 or 20230301140500.
func compactLength(n int) bool { return n == 8 || n == 12 || n == 14 }

// expandCompact splits a date with no separators into its fields.
func (t *text) expandCompact() {
	run := t.fields[0].digits
	if !compactLength(len(run)) || t.count+3 > maxFields {
		return
	}
	parts := [4]field{{digits: run[:4]}, {digits: run[4:6]}, {digits: run[6:8]}, {digits: run[8:]}}
	// A year at the end puts 19 or 20 where the month would be.
	if century := run[4:6]; century == "19" || century == "20" {
		parts[0].digits, parts[1].digits, parts[2].digits = run[:2], run[2:4], run[4:8]
	}
	n := len(parts)
	if len(run) == 8 {
		n--
	}
	copy(t.fields[n:], t.fields[1:t.count])
	copy(t.fields[:], parts[:n])
	t.count += n - 1
}

// putDateFirst reorders "14:05 01/03/2023" and "Mar 1 14:05:00 2023".
func (t *text) putDateFirst() {
	f := t.fields[:t.count]
	last := f[len(f)-1]
	switch {
	case f[1].before == ':' && len(f) > 3:
		rotate(f, len(f)-3)
	case len(f) > 4 && f[3].before == ':' && len(f[2].digits) <= 2 && len(last.digits) == 4 && last.before == ' ':
		rotate(f[2:], len(f)-3)
	}
}

// rotate moves the first n fields to the end.
func rotate(f []field, n int) {
	slices.Reverse(f[:n])
	slices.Reverse(f[n:])
	slices.Reverse(f)
}

func dateOf(a, b, c field) (Stamp, bool) {
	year, month, day, kind := c, b, a, valid
	switch {
	case len(a.digits) == 4:
		year, day = a, c
	case a.month != 0:
		month, day = a, b
	case b.month == 0:
		kind |= unordered
	}
	short := len(year.digits) == 2
	if !short && len(year.digits) != 4 || !day.small() || month.month == 0 && !month.small() {
		return Stamp{}, false
	}
	y := year.value()
	if y >= firstBuddhistYear && y < firstBuddhistYear+100 {
		y -= buddhistEra
	}
	if short && kind&unordered != 0 {
		kind |= shortYear
	} else if short {
		y = fullYear(y)
	}
	return Stamp{year: int16(y), month: uint8(month.value()), day: uint8(day.value()), flags: kind}, true
}
