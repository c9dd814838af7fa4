package export

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

const (
	// noLength is the length of an open stay, and badLength one that cannot be read.
	noLength, badLength float32 = -math.MaxFloat32, -math.MaxFloat32 / 2

	// A column with no unit is in days, unless its median is over longestMedian: then it
	// may as well be in hours.
	longestMedian = 20
	// fractionalShare of the lengths with a fraction shows that they measure time, and
	// do not count days.
	fractionalShare = 0.1
)

var (
	// numberOfUnits is 3, 3.5, 3,5 or "3 days".
	numberOfUnits = regexp.MustCompile(`^([-+]?[\d.,' ]*\d(?:[eE][-+]?\d+)?)\s*(\pL*)\.?$`)
	// duration is 76:30, or "3 days 04:30:00" as pandas and PostgreSQL write it.
	duration = regexp.MustCompile(`^(?:(\d+)(?: ?d(?:ays?)?,? ?|[ .]))?(\d+):([0-5]\d)(?::[0-5]\d(?:\.\d+)?)?$`)
)

// length is a column of lengths of stay. The zero length is absent.
type length struct {
	column       *column
	unit         Unit
	decimalComma bool
	// elapsed says that it measures time, and does not count midnights.
	elapsed bool
	// assumed says that the user gave no unit, and hasZero that some stay has length 0.
	assumed, hasZero bool
	// zeroIsBlank says that 0 beside no discharge stands for "not yet known".
	zeroIsBlank bool
}

func (t *layout) namedLength() (*column, error) {
	c, err := t.namedColumn("--stay", t.options.Stay)
	switch {
	case c == nil:
		return nil, err
	case c.spoilt():
		return nil, fmt.Errorf("--stay: %w", c.damage())
	case !c.holdsLengths():
		return nil, fmt.Errorf("--stay: %q holds no lengths of stay, such as 3 or 2.5; a column of dates goes with --discharged", t.options.Stay)
	}
	return c, nil
}

func (c *column) holdsLengths() bool {
	if c.holdsDates() && c.bare < c.dates {
		return false
	}
	return len(c.cells) == 0 || c.most(func(cell string) bool {
		cell = stamp.Narrow(cell)
		return numberOfUnits.MatchString(cell) || duration.MatchString(cell)
	})
}

func (c *column) namesLength() bool {
	return c.name.has(lengthOfStay) && !c.name.has(otherLengths) && !c.name.has(otherEvents) && !c.name.has(anyIdentifier) &&
		!c.name.has(serialNumbers) && len(c.cells) > 0 && c.holdsLengths()
}

func unitNamed(n name) Unit {
	for _, u := range unitNames {
		if n.has(u.vocabulary) {
			return u.Unit
		}
	}
	return ""
}

// describe settles the unit: the user's, or else that of the cells or of the heading.
func (l *length) describe(given Unit) error {
	c := l.column
	var written Unit
	commas, grouped := 0, 0
	for _, cell := range c.cells {
		if m := numberOfUnits.FindStringSubmatch(cell); m != nil && m[2] != "" && written == "" {
			written = unitNamed(newName(m[2]))
		} else if duration.MatchString(cell) {
			written, l.elapsed = cmp.Or(written, Hours), true
		}
		if stamp.MayBeThousands(cell) {
			grouped++
		} else if strings.Contains(cell, ",") {
			commas++
		}
	}
	l.decimalComma = commas > 0 || 2*grouped > len(c.cells)
	named := cmp.Or(written, unitNamed(c.name))
	l.unit, l.assumed = cmp.Or(given, named, Days), given == ""
	values := lists.Filter(lists.Map(c.cells, l.parse), func(x float32) bool { return x >= 0 })
	slices.Sort(values)
	fractions := lists.Count(values, func(x float32) bool { return x != float32(int(x)) })
	l.elapsed = l.elapsed || l.unit == Hours || l.unit == Minutes || float64(fractions) > fractionalShare*float64(len(values))
	l.hasZero = c.zero || len(values) > 0 && values[0] == 0
	if given == "" && named == "" && len(values) > 0 && values[len(values)/2] > longestMedian {
		return fmt.Errorf("%s does not say what it counts, and its values are large for days; give --stay-unit %s", c, spelling.Or(Units()))
	}
	return nil
}

func (l length) read(cells []string) float32 {
	if l.column == nil {
		return noLength
	}
	return l.parse(l.column.in(cells))
}

// parse gives a length in the column's unit.
func (l length) parse(cell string) float32 {
	cell = stamp.Narrow(cell)
	number := func(digits string) float64 { x, _ := strconv.ParseFloat(digits, 64); return x } // 0 if there are none
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil || l.decimalComma || math.IsNaN(x) || math.IsInf(x, 0) {
		if m := duration.FindStringSubmatch(cell); m != nil {
			x, err = (number(m[1])*stamp.MinutesPerDay+number(m[2])*stamp.MinutesPerHour+number(m[3]))/l.unit.minutes(), nil
		} else if m := numberOfUnits.FindStringSubmatch(cell); m != nil {
			x, err = l.withUnit(m[1], m[2])
		} else if stamp.Blank(cell) {
			return noLength
		} else {
			return badLength
		}
	}
	if err != nil || math.Abs(x)*l.unit.minutes() > 2*LongestStay*stamp.MinutesPerDay {
		return badLength
	}
	return float32(x)
}

func (l length) withUnit(digits, word string) (float64, error) {
	x, err := stamp.Decimal(digits, l.decimalComma)
	if word == "" {
		return x, err
	}
	unit := unitNamed(newName(word))
	if unit == "" {
		return 0, strconv.ErrSyntax
	}
	return x * unit.minutes() / l.unit.minutes(), err
}

// otherEnd gives that end of a stay from the one that is known. It has a time of day only if the
// known one has and the length measures time, and then counts real hours in the zone, if one is given.
// From a date alone, the nearest whole number of days is the likeliest number of midnights.
func (l length) otherEnd(known stamp.Time, x float32, end role, timed bool, zone *time.Location) stamp.Time {
	minutes := float64(x) * l.unit.minutes()
	if l.unit == InclusiveDays {
		minutes -= stamp.MinutesPerDay
	}
	if end == admission {
		minutes = -minutes
	}
	if l.elapsed && timed {
		return known.Add(stamp.Time(math.Round(minutes)), zone)
	}
	return (known.Day() + stamp.Day(math.Round(minutes/stamp.MinutesPerDay))).Start()
}

// remark says how the lengths were counted. It is a warning where the day of
// admission may have been counted too.
func (l length) remark(e *Export, timed, zoned bool) {
	const elapsed = "%s is taken as the %s from admission to discharge, so the day of admission does not count as a whole day."
	const midnights = "%s is taken as midnights, so the day of admission does not count as an extra day: Monday to Wednesday is 2."
	switch {
	case l.column == nil:
	case l.elapsed && timed && zoned:
		e.notef(elapsed, l.column, l.unit)
	case l.elapsed && timed:
		e.notef(elapsed+" Give --timezone, or a stay across a change of the clocks is an hour off.", l.column, l.unit)
	case l.elapsed:
		e.notef(elapsed+" With dates alone, each stay is rounded to the nearest number of midnights.", l.column, l.unit)
	case l.unit == InclusiveDays:
		e.notef("%s is taken to count the day of admission as well as that of discharge: Monday to Wednesday is 3.", l.column)
	case l.unit == Days && l.assumed && !l.hasZero:
		e.warnf(midnights+" But no stay is 0. If yours would be 3, give --stay-unit %s, and every stay is a day shorter; "+
			"if not, --stay-unit %s.", l.column, InclusiveDays, Nights)
	default:
		e.notef(midnights, l.column)
	}
}
