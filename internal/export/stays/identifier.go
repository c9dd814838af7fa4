package stays

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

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
	// In a full ward the stays in one bed follow on too. But there are at most
	// bedsPerPatient for each patient on the fullest day, and far more stays.
	bedsPerPatient = 1.5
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
		if timed || trust != ByValues { // under an unknown heading, it may be the day of admission by another name
			c.of[sameDates] += c.of[sameStart]
		} else {
			c.of[overlaps] += c.of[sameStart]
		}
		c.links = c.of[sameDates] + c.of[followsOn]
		j.endEvents = 2*c.openEnds > len(rows)-c.links
		j.nextDay = 2*c.nextDay > c.repeats-c.links && c.nextDay > overChance*(c.near-c.nextDay+1)
		if j.nextDay {
			c.links, c.near = c.links+c.nextDay, c.near-c.nextDay
		}
		if n := c.links + c.of[overlaps]; n > most && (trust == ByUser || j.identifies(rows, c, trust)) {
			best, most = j, n
		}
	}
	return best, most > 0
}

// linkCounts is how the rows that share a value stand to each other.
type linkCounts struct {
	// repeats counts the rows that have an earlier one's value, and pairs all pairs that share one.
	repeats int
	pairs   float64
	// of counts the repeats by their link, and links those that speak for an identifier.
	of    [overlaps + 1]int
	links int
	// Of the repeats, near begin within nearWindows of following on.
	near, nextDay int
	// openEnds counts the open rows that follow on.
	openEnds int
}

func (j Joiner) count(rows []Row) (c linkCounts) {
	j.eachRepeat(rows, func(r repeat) {
		c.repeats++
		c.pairs += float64(r.earlier)
		c.of[r.link]++
		if r.link == followsOn && r.row.Open() {
			c.openEnds++
		} else if r.link == apart {
			c.addGap(j, r.stay, r.row.Stay)
		}
	})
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
	if c.links == 0 || trust == ByValues && share < fewestLinked {
		return false
	}
	// The rows of a stay may have the same dates, but those of a bed do not.
	if trust == ByValues && 2*c.of[sameDates] < c.links && float64(len(rows)-c.repeats) <= bedsPerPatient*float64(mostAtOnce(rows)) {
		return false
	}
	// The count of near ones is itself uncertain, so take it one standard error up.
	returns := (float64(c.near) + math.Sqrt(float64(c.near))) / nearWindows
	if !j.Timed { // a readmission on the day of discharge is a real thing, however rare
		returns += 1.0 / nearWindows
	}
	vouched := trust == ByName && share >= nearlyAll
	if !vouched && float64(c.links) <= overChance*returns { // this spares a large file a sort
		return false
	}
	allPairs := float64(len(rows)) * float64(len(rows)-1) / 2
	chance := c.pairs / allPairs * j.linkedPairs(rows)
	usual := distuv.Poisson{Lambda: chance + returns}
	return vouched && float64(c.links) > overChance*chance ||
		float64(c.links) > overChance*usual.Lambda && usual.Survival(float64(c.links-1)) < linkFalseAlarm
}

// mostAtOnce is the most rows that cover one day.
func mostAtOnce(rows []Row) (most int) {
	change := map[stamp.Day]int{}
	for _, r := range rows {
		change[r.Admitted.Day()]++
		change[r.Discharged.Day()+1]--
	}
	n := 0
	for _, day := range slices.Sorted(maps.Keys(change)) {
		n += change[day]
		most = max(most, n)
	}
	return most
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
		equal++
		if i == 0 || ends[i-1]>>32 != both>>32 {
			equal = 0
		}
		linked += float64(equal)
		if discharge := int(int32(both)); discharge != j.tick(NotYet) {
			linked += float64(max(0, admittedBefore(discharge+late+1)-max(i+1, admittedBefore(discharge-j.slack()))))
		}
	}
	return linked
}
