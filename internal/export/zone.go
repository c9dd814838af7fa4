package export

import "github.com/wardsim/wardsim/internal/export/stamp"

// inUTC reports whether stamps with no offset are in UTC, by the user's word or by
// headings such as "admit_utc".
func (t *layout) inUTC() bool {
	utc := vocabulary{words: "utc"}
	return t.options.UTC || t.admitted.date.name.has(utc) && (t.discharged.date == nil || t.discharged.date.name.has(utc))
}

// countZone counts an admission by the offset that it states.
func (r *rows) countZone(s stamp.Stamp) {
	switch offset, stated := s.Offset(); {
	case !s.Timed():
	case !stated:
		r.zones.none++
	case offset == 0:
		r.zones.utc++
	default:
		r.zones.other++
	}
}

func (r *rows) warnOfZone(e *Export) {
	switch z := r.zones; {
	case !r.timed[admission]:
	case r.options.Zone == nil && z.other == 0 && (z.none == 0 || r.utc):
		e.warnf("The stamps are in UTC, and their hours are taken as written. If the ward's clock is not on UTC, " +
			"give its zone, as in --timezone Europe/Berlin.")
	case r.options.Zone != nil && z.utc+z.other == 0 && !r.utc:
		e.warnf("--timezone changed nothing: the stamps state no zone, so they are taken to be on the ward's clock " +
			"already. If they are in UTC, add --utc.")
	}
}

// time puts one of a row's stamps on the ward's clock. It leaves a column of dates alone
// where it is, whatever the zone.
func (r *rows) time(in row, event role) stamp.Time {
	t := in.at[event].Time(r.order)
	if offset, stated := in.at[event].Offset(); r.options.Zone != nil && (stated || r.utc) && r.timed[event] {
		return (t - stamp.Time(offset)).In(r.options.Zone)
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
