package stays

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// A column identifies stays if rows that share its value are linked, by the same
// dates or by following on, far more often than chance would have it.
const (
	// linkFalseAlarm is the chance that a column of no meaning passes for one, and
	// overChance keeps a slight excess in a large file from doing so.
	linkFalseAlarm = 1e-4
	overChance     = 3
	// nearlyAll of the repeats linked is enough under a heading such as "spell", in
	// however small a file. Under an unknown heading, fewestLinked of them must be.
	nearlyAll, fewestLinked = 0.8, 1.0 / 3
	// nearWindows gaps, each as wide as that of a link, show how often patients come
	// back soon after they leave. As many would follow on by chance.
	nearWindows = 7
	// In a full ward the stays in one bed follow on too. But a bed has more than
	// rowsOfBed rows, and they span more than spanOfBed of the export.
	rowsOfBed, spanOfBed = 3, 1.0 / 3
)

// Trust is how far a column's heading shows it to be an identifier.
type Trust int

// The degrees of trust.
const (
	ByValues Trust = iota
	ByName
	ByUser
)

// FindJoiner chooses, of the columns in [Row.IDs], the one that links the most rows.
func FindJoiner(rows []Row, columns []Trust, timed bool) (best Joiner, found bool) {
	most := 0
	for id, trust := range columns {
		j := Joiner{Timed: timed, ID: id}
		c := j.count(rows)
		if j.nextDay = 2*c.nextDay > c.repeats-c.links && c.nextDay > overChance*(c.near-c.nextDay+1); j.nextDay {
			c.links, c.near = c.links+c.nextDay, c.near-c.nextDay
		}
		if n := c.links + c.overlaps; n > most && (trust == ByUser || j.identifies(rows, c, trust)) {
			best, most = j, n
		}
	}
	return best, most > 0
}

// linkCounts is how the rows that share a value stand to each other.
type linkCounts struct {
	// values counts those that repeat, repeats their rows after the first, and pairs
	// all pairs of rows that share one. span adds up the ticks that each value covers.
	values, repeats int
	pairs, span     float64
	// Of the repeats, near begin within nearWindows of following on.
	links, overlaps, near, nextDay int
}

func (j Joiner) count(rows []Row) (c linkCounts) {
	for run := range j.repeats(rows) {
		c.values++
		c.repeats += len(run) - 1
		c.pairs += pairs(len(run))
		c.span += float64(j.tick(run[len(run)-1].Admitted) - j.tick(run[0].Admitted))
		stay := run[0].Stay
		for _, next := range run[1:] {
			switch j.link(stay, next.Stay) {
			case sameDates, followsOn:
				c.links++
			case overlaps:
				c.overlaps++
			case apart:
				c.addGap(j, stay, next.Stay)
				stay = next.Stay
			}
			j.extend(&stay, next.Stay)
		}
	}
	return c
}

func (c *linkCounts) addGap(j Joiner, stay, next Stay) {
	gap := j.gap(stay, next)
	if stay.Open() || gap > j.slack()+nearWindows*max(1, j.slack()) {
		return
	}
	c.near++
	if !j.Timed && gap == 1 && stay.Midnights()+next.Midnights() > 0 { // and not visits on days in a row
		c.nextDay++
	}
}

func (j Joiner) identifies(rows []Row, c linkCounts, trust Trust) bool {
	share := float64(c.links) / float64(c.repeats)
	if c.links == 0 || trust == ByValues && (share < fewestLinked || j.isBed(rows, c)) {
		return false
	}
	chance := c.pairs / pairs(len(rows)) * j.linkedPairs(rows)
	if trust == ByName && share >= nearlyAll && float64(c.links) > overChance*chance {
		return true
	}
	// The count of near ones is itself uncertain, so take it one standard error up.
	chance += (float64(c.near) + math.Sqrt(float64(c.near))) / nearWindows
	if !j.Timed { // a readmission on the day of discharge is a real thing, however rare
		chance += 1.0 / nearWindows
	}
	return float64(c.links) > overChance*chance && poissonTail(c.links, chance) < linkFalseAlarm
}

func (j Joiner) isBed(rows []Row, c linkCounts) bool {
	whole := j.tick(slices.MaxFunc(rows, byAdmission).Admitted) - j.tick(slices.MinFunc(rows, byAdmission).Admitted)
	return c.repeats > rowsOfBed*c.values && c.span > spanOfBed*float64(c.values)*float64(whole)
}

// linkedPairs counts the pairs of rows that would be linked if they shared an identifier.
func (j Joiner) linkedPairs(rows []Row) (linked float64) {
	ends := make([]int64, len(rows)) // the admission, and below it the discharge
	for i, r := range rows {
		ends[i] = int64(j.tick(r.Admitted))<<32 | int64(uint32(j.tick(r.Discharged)))
	}
	slices.Sort(ends)
	admittedBefore := func(tick int) int {
		n, _ := slices.BinarySearch(ends, int64(tick)<<32)
		return n
	}
	equal, late := 0, j.slack()
	if j.nextDay {
		late = 1
	}
	for i, both := range ends {
		if equal++; i == 0 || ends[i-1] != both {
			equal = 0
		}
		linked += float64(equal)
		if discharge := int(int32(both)); discharge != j.tick(NotYet) {
			linked += float64(max(0, admittedBefore(discharge+late+1)-max(i+1, admittedBefore(discharge-j.slack()))))
		}
	}
	return linked
}

func pairs(n int) float64 { return float64(n) * float64(n-1) / 2 }

// Twins counts the finished stays that share both their times with an earlier one,
// if they are too many for chance. It needs no identifier, and so leaves out the
// round times that unrelated patients share.
func Twins(rows []Row) int {
	// At 200 visits a day of about two hours each, 1 in 300 has a twin by chance.
	const fewestShare, fewest, roundMinutes = 0.05, 5, 5
	exact := func(t stamp.Time) bool { return t.MinuteOfDay()%roundMinutes != 0 }
	var both []int64
	for _, r := range rows {
		if !r.Open() && exact(r.Admitted) && exact(r.Discharged) {
			both = append(both, int64(r.Admitted)<<32|int64(uint32(r.Discharged)))
		}
	}
	slices.Sort(both)
	all := len(both)
	if twins := all - len(slices.Compact(both)); twins >= fewest && float64(twins) >= fewestShare*float64(all) {
		return twins
	}
	return 0
}
