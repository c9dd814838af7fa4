package stays

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

const (
	// LongestMove is in minutes. It allows for a porter, and for two clerks' clocks. After
	// a longer gap the bed was free, and the next row is a readmission.
	LongestMove = 60
	// mostRowsOfID is a row a day for years. A value with more, such as 0 or XXXX,
	// stands for "no identifier".
	mostRowsOfID = 2000
)

// Joiner joins the rows of one stay: episodes, which repeat its dates, and moves
// between wards or beds, each of which follows on from the last.
type Joiner struct {
	// Timed says that both ends of a stay have times of day. Otherwise days are compared.
	Timed bool
	// ID is the index in [Row.IDs] of the column that the rows share.
	ID int
	// nextDay says that a row begins on the day after the last one ends, as where
	// both of its dates count as days in the bed.
	nextDay bool
	// endEvents says that a stay's last row is its discharge, an event with no end.
	endEvents bool
}

// link is how a row stands to the stay before it under the same identifier.
type link int

const (
	apart link = iota
	sameDates
	sameStart
	followsOn
	overlaps
)

// tick is a time in the unit in which rows are compared.
func (j Joiner) tick(t stamp.Time) int {
	if j.Timed {
		return int(t)
	}
	return int(t.Day())
}

// slack, in ticks, is how far from the end of one row the next may begin and follow on.
func (j Joiner) slack() int {
	if j.Timed {
		return LongestMove
	}
	return 0
}

func (j Joiner) gap(stay, next Stay) int { return j.tick(next.Admitted) - j.tick(stay.Discharged) }

func (j Joiner) link(stay, next Stay) link {
	together := j.tick(stay.Admitted) == j.tick(next.Admitted)
	switch gap := j.gap(stay, next); {
	case together && j.tick(stay.Discharged) == j.tick(next.Discharged):
		return sameDates
	case together && (next.Open() || gap < 0):
		return sameStart
	case stay.Open(): // its discharge is missing, and the patient has come back
		return apart
	case gap < -j.slack():
		return overlaps
	case gap <= j.slack() || j.nextDay && gap == 1:
		return followsOn
	}
	return apart
}

// extend adds a linked row to a stay. An open row that begins with it leaves it ended:
// it is an older copy, or an episode that was not the last and so has no discharge.
func (j Joiner) extend(stay *Stay, next Stay) {
	if !next.Open() || !j.endEvents && j.tick(next.Admitted) != j.tick(stay.Admitted) {
		stay.Discharged = max(stay.Discharged, next.Discharged)
	}
}

// repeat is a row that has the identifier of an earlier one.
type repeat struct {
	// stay is the one that the earlier rows make so far, and link how row stands to it.
	stay Stay
	link link
	// first is the row that began that stay, and earlier counts the rows before with the identifier.
	first, row *Row
	earlier    int
}

// eachRepeat visits the rows of each identifier after its first, in order of time.
func (j Joiner) eachRepeat(rows []Row, visit func(repeat)) {
	keys := make([]uint64, 0, len(rows)) // the identifier, and below it the index
	for i, r := range rows {
		if r.IDs[j.ID] != 0 {
			keys = append(keys, uint64(r.IDs[j.ID])<<32|uint64(i))
		}
	}
	slices.Sort(keys)
	var run []*Row
	for i, key := range keys {
		run = append(run, &rows[uint32(key)])
		if i+1 < len(keys) && keys[i+1]>>32 == key>>32 {
			continue
		}
		if len(run) <= mostRowsOfID {
			j.walk(run, visit)
		}
		run = run[:0]
	}
}

func (j Joiner) walk(run []*Row, visit func(repeat)) {
	slices.SortStableFunc(run, func(a, b *Row) int {
		return cmp.Or(cmp.Compare(a.Admitted, b.Admitted), cmp.Compare(a.Discharged, b.Discharged))
	})
	first, stay := run[0], run[0].Stay
	for i, row := range run[1:] {
		link := j.link(stay, row.Stay)
		visit(repeat{stay, link, first, row, i + 1})
		if link == apart {
			first, stay = row, row.Stay
		}
		j.extend(&stay, row.Stay)
	}
}

// Join returns the stays, each in the place of its first row, and counts the further
// rows that had the same admission. It overwrites rows.
func (j Joiner) Join(rows []Row) (joined []Row, repeated int) {
	const gone = -1
	j.eachRepeat(rows, func(r repeat) {
		if r.link == sameDates || r.link == sameStart {
			repeated++
		}
		if r.link != apart {
			j.extend(&r.first.Stay, r.row.Stay)
			r.row.Line = gone
		}
	})
	return slices.DeleteFunc(rows, func(r Row) bool { return r.Line == gone }), repeated
}
