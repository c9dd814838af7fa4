package export

import (
	"time"

	"github.com/wardsim/wardsim/internal/fit/stamp"
)

// longestWait, in days, is the most that a request may precede its admission. An
// earlier one is a place on a waiting list or a mistake, not a patient waiting for a bed.
const longestWait = 90

// clock puts stamps on the ward's clock.
type clock struct {
	order stamp.Order
	zone  *time.Location
	// utc says that stamps with no offset are in UTC.
	utc bool
	// Of the admissions: there are none with a time, all are in UTC, none states an offset.
	datesOnly, allUTC, allLocal bool
}

func (r *rows) clock(order stamp.Order, o Options, headedUTC bool) clock {
	z, utc := r.zones, o.UTC || headedUTC
	return clock{
		order: order, zone: o.Zone, utc: utc,
		datesOnly: z.none+z.utc+z.other == 0,
		allUTC:    z.other == 0 && (z.none == 0 || utc),
		allLocal:  z.utc+z.other == 0 && !utc,
	}
}

func (c clock) warnings() []string {
	switch {
	case c.datesOnly:
	case c.zone == nil && c.allUTC:
		return []string{"The stamps are in UTC, and their hours are taken as written. If the ward's clock is not on UTC, " +
			"give its zone, as in --timezone Europe/Berlin."}
	case c.zone != nil && c.allLocal:
		return []string{"--timezone changed nothing: the stamps state no zone, so they are taken to be on the ward's clock " +
			"already. If they are in UTC, add --utc."}
	}
	return nil
}

// time leaves a date with no time of day where it is, whatever the zone.
func (c clock) time(s stamp.Stamp) stamp.Time {
	t := s.Time(c.order)
	if offset, stated := s.Offset(); c.zone != nil && (stated || c.utc) && !c.datesOnly {
		return (t - stamp.Time(offset)).In(c.zone)
	}
	return t
}

// before compares instants, since the clock itself goes back an hour in autumn.
// A date with no time of day is not before any time on that date.
func (c clock) before(a, b stamp.Stamp) bool {
	ta, tb := a.Time(c.order), b.Time(c.order)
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

func (c clock) stay(r row) (Stay, Reason, bool) {
	if !r.admitted.Fits(c.order) || r.discharged.Valid() && !r.discharged.Fits(c.order) {
		return Stay{}, WrongOrder, false
	}
	s := NewOpenStay(r.line, c.time(r.admitted))
	if r.discharged.Missing() {
		return s, 0, true
	}
	s.Discharged = max(c.time(r.discharged), s.Admitted.Day().Start())
	return s, Backwards, !c.before(r.discharged, r.admitted)
}

// request is the time at which the bed was asked for, or else the admission.
func (c clock) request(r row, admitted stamp.Time) (stamp.Time, bool) {
	if !r.requested.Fits(c.order) || c.before(r.admitted, r.requested) {
		return admitted, false
	}
	if t := c.time(r.requested); admitted.Day()-t.Day() <= longestWait {
		return t, true
	}
	return admitted, false
}
