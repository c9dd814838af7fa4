package sim

import "math/bits"

// original is the mechanism of [Original]: each patient who gets a bed draws a
// stay, and is entered in a calendar under the day of leaving.
type original struct {
	beds int
	// stays serves admissions, and firstStays those in a bed from the start.
	stays, firstStays staySource
	// calendar counts the leavers of each coming day. It is a ring, longer than
	// any stay, and its length is a power of two.
	calendar []int32
	today    int
}

func newOriginal(beds int, whole, remaining *stayLaw) *original {
	return &original{
		beds:       beds,
		stays:      staySource{law: whole},
		firstStays: staySource{law: remaining},
		calendar:   make([]int32, 1<<bits.Len(uint(max(whole.longest, remaining.longest)))),
	}
}

func (o *original) open(k key) {
	o.stays.open(k, forStays, forStayDetail)
	o.firstStays.open(k, forFirstStays, forFirstStayDetail)
}

func (o *original) start(count int) {
	clear(o.calendar)
	o.today = 0
	for _, stay := range o.firstStays.take(min(count, o.beds)) {
		o.calendar[stay-1]++
	}
}

func (o *original) advance(p Path) {
	calendar, ring, today := o.calendar, len(o.calendar)-1, o.today
	count := p.Counts[0]
	for day, arrivals := range p.Arrivals {
		leaving := int(calendar[today])
		calendar[today] = 0
		staying := min(count, o.beds) - leaving
		count += arrivals - leaving
		for _, stay := range o.stays.take(min(count, o.beds) - staying) {
			calendar[(today+int(stay))&ring]++
		}
		p.Discharges[day], p.Counts[day+1] = leaving, count
		today = (today + 1) & ring
	}
	o.today = today
}
