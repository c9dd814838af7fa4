package export

import (
	"time"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// longestWait, in days, is the most that a request may precede its admission. An
// earlier one is a place on a waiting list or a mistake, not a patient waiting for a bed.
const longestWait = 90

// timedFields says which of a row's fields have a time of day anywhere in the file.
type timedFields struct{ requested, admitted, discharged bool }

func (f *timedFields) add(r row) {
	f.requested = f.requested || r.requested.Timed()
	f.admitted = f.admitted || r.admitted.Timed()
	f.discharged = f.discharged || r.discharged.Timed()
}

// converter puts stamps on the ward's clock.
type converter struct {
	order stamp.Order
	zone  *time.Location
	// utc says that stamps with no offset are in UTC.
	utc    bool
	timed  timedFields
	length length
	// Of the admissions: all are in UTC, none states an offset.
	allUTC, allLocal bool
}

func (r *rows) converter(order stamp.Order, t *layout) converter {
	z, utc := r.zones, t.options.UTC || t.saysUTC()
	return converter{
		order: order, zone: t.options.Zone, utc: utc, timed: r.timed, length: t.length,
		allUTC:   z.other == 0 && (z.none == 0 || utc),
		allLocal: z.utc+z.other == 0 && !utc,
	}
}

func (c converter) warnings() []string {
	switch {
	case !c.timed.admitted:
	case c.zone == nil && c.allUTC:
		return []string{"The stamps are in UTC, and their hours are taken as written. If the ward's clock is not on UTC, " +
			"give its zone, as in --timezone Europe/Berlin."}
	case c.zone != nil && c.allLocal:
		return []string{"--timezone changed nothing: the stamps state no zone, so they are taken to be on the ward's clock " +
			"already. If they are in UTC, add --utc."}
	}
	return nil
}

// time leaves a column of dates alone where it is, whatever the zone.
func (c converter) time(s stamp.Stamp, timed bool) stamp.Time {
	t := s.Time(c.order)
	if offset, stated := s.Offset(); c.zone != nil && (stated || c.utc) && timed {
		return (t - stamp.Time(offset)).In(c.zone)
	}
	return t
}

// before compares instants, since the clock itself goes back an hour in autumn.
// A date with no time of day is not before any time on that date.
func (c converter) before(a, b stamp.Stamp) bool {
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

func (c converter) stay(r row) (Stay, Reason) {
	if !r.admitted.Fits(c.order) || r.discharged.Valid() && !r.discharged.Fits(c.order) {
		return Stay{}, WrongOrder
	}
	s, backwards := NewOpenStay(r.line, c.time(r.admitted, c.timed.admitted)), false
	if r.length != noLength {
		s.Discharged = c.length.discharge(s.Admitted, r.length, c.timed.admitted)
		backwards = r.length < 0 || s.Midnights() < 0
	} else if !r.discharged.Missing() {
		s.Discharged = max(c.time(r.discharged, c.timed.discharged), s.Admitted.Day().Start())
		backwards = c.before(r.discharged, r.admitted)
	}
	if backwards {
		return s, Backwards
	}
	return s, ""
}

// request is the time at which the bed was asked for, if the row has one that can be used.
func (c converter) request(r row, admitted stamp.Time) (stamp.Time, bool) {
	if !r.requested.Fits(c.order) || c.before(r.admitted, r.requested) {
		return admitted, false
	}
	t := c.time(r.requested, c.timed.requested)
	return t, admitted.Day()-t.Day() <= longestWait
}
