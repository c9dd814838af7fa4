package export

import "github.com/wardsim/wardsim/internal/export/stamp"

// inUTC reports whether stamps with no offset are in UTC, by the user's word or by
// headings such as "admit_utc".
func (t *layout) inUTC() bool {
	utc := vocabulary{words: "utc"}
	return t.options.UTC || t.first().name.has(utc) && (t.discharged.date == nil || t.discharged.date.name.has(utc))
}

// zones is what a file's stamps say of their zone.
type zones struct {
	// utc says that stamps with no offset are in UTC.
	utc bool
	// Of each time, so many stamps state no offset, that of UTC, and another.
	none, zero, other [roles]int
	least, most       int
	// Of the admissions on the day of the last, sameDay state an offset and changed another than it did.
	last             stamp.Stamp
	sameDay, changed int
	// local is the one end of the stay that states the ward's offset, if the other is in UTC.
	local role
	// inDoubt says that a warning speaks of the zone.
	inDoubt bool
}

func (z *zones) add(s stamp.Stamp, event role) {
	offset, stated := s.Offset()
	switch {
	case !s.Timed() || event == request:
		return
	case !stated:
		z.none[event]++
		return
	case z.stated() == 0:
		z.least, z.most = offset, offset
	}
	z.least, z.most = min(z.least, offset), max(z.most, offset)
	if event == admission {
		if before, _ := z.last.Offset(); z.last.Time(stamp.DayFirst).Day() == s.Time(stamp.DayFirst).Day() {
			z.sameDay, z.changed = z.sameDay+1, z.changed+min(1, max(offset-before, before-offset))
		}
		z.last = s
	}
	if offset == 0 {
		z.zero[event]++
	} else {
		z.other[event]++
	}
}

func both(counts [roles]int) int { return counts[admission] + counts[discharge] }

func (z *zones) stated() int { return both(z.zero) + both(z.other) }

// mixed reports whether the offsets differ by more, or more often, than the clocks change.
func (z *zones) mixed() bool {
	return z.most-z.least > stamp.MinutesPerHour || z.changed > max(fewestForPattern, z.sameDay/oneTypoIn) ||
		min(both(z.zero), both(z.none))*oneTypoIn > z.stated()+both(z.none)
}

// settleZone warns of stamps that are not, or not all, on the ward's clock, and reports whether it did.
func (r *rows) settleZone(e *Export) bool {
	const cure = "give the ward's zone, as in --timezone Europe/Berlin."
	const mixed = "The export's stamps are in several zones, so its hours may not be those of the ward's clock."
	z := &r.zones
	for end, other := range map[role]role{admission: discharge, discharge: admission} {
		if z.other[end]*oneTypoIn > z.zero[end] && z.other[other] == 0 && z.zero[other] > 0 {
			z.local = end
		}
	}
	switch {
	case z.stated()+both(z.none) == 0:
		return false
	case r.options.Zone != nil && z.stated() == 0 && !z.utc && !r.length.elapsed:
		e.warnf("--timezone changed nothing: the stamps state no zone, so they are taken to be on the ward's clock " +
			"already. If they are in UTC, add --utc.")
	case r.options.Zone != nil:
		return false
	case z.local != noRole:
		e.warnf("One end of each stay states a local offset and the other is in UTC, so that one is moved to the same offset. " +
			"Across a change of the clocks it is an hour off, unless you " + cure)
	case both(z.other) == 0 && (both(z.none) == 0 || z.utc):
		e.warnf("The stamps are in UTC, and their hours are taken as written. If the ward's clock is not on UTC, " +
			"give its zone, as in --timezone Europe/Berlin.")
	case z.mixed():
		e.doubtf(WrongTimes, 0, mixed, "The stamps are not all in one zone, and their hours are taken as written. To put them on one clock, "+cure)
	default:
		return false
	}
	return true
}

// time puts one of a row's stamps on the ward's clock. It leaves a date alone where it is, whatever the zone.
func (r *rows) time(in row, event role) stamp.Time {
	s := in.at[event]
	t := s.Time(r.order)
	switch offset, stated := s.Offset(); {
	case !stated && !r.zones.utc || !r.timed[event] || r.untimed[event] && !s.Timed():
		return t
	case r.options.Zone != nil:
		return (t - stamp.Time(offset)).In(r.options.Zone)
	case r.zones.local != noRole:
		local, _ := in.at[r.zones.local].Offset()
		return t + stamp.Time(local-offset)
	}
	return t
}

// before compares instants, since the clock itself goes back an hour in autumn.
// A date with no time of day is not before any time on that date.
func (r *rows) before(a, b stamp.Stamp) bool {
	ta, tb := a.Time(r.order), b.Time(r.order)
	offsetA, statedA := a.Offset()
	offsetB, statedB := b.Offset()
	switch {
	case !a.Timed() && ta.Day() == tb.Day():
		return false
	case statedA && statedB:
		return ta-stamp.Time(offsetA) < tb-stamp.Time(offsetB)
	}
	return ta < tb
}
