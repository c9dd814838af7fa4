package export

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/pairing"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// mostEvents is more than the kinds of event that HL7 has for a stay.
const mostEvents = 70

// eventLog is a sheet with a row for each admission and each discharge, and not for each
// stay. The layout's admitted field has the time of every event.
type eventLog struct {
	kind, id *column
	// plain says for which ends some value is plainly named. Beside "admit", "arrive" is another event.
	plain [roles]bool
	// byPlace says that the user chooses or parts the rows, so that a transfer ends a stay and begins one.
	byPlace bool
	known   map[string]meaning
}

// meaning is what an event does to a stay. One that is undone never happened.
type meaning struct{ begins, ends, undoes bool }

// loggedRow is an event's row, with whether a stay that it begins passes the filters.
type loggedRow struct {
	row
	meaning
	kept bool
}

func (l *eventLog) meaningOf(value string) meaning {
	if m, ok := l.known[value]; ok {
		return m
	}
	var m meaning
	v := newName(value)
	end, surely := v.role()
	switch {
	case v.has(cancelledAdmission) || v.has(cancelled) && end == admission:
		m = meaning{ends: true, undoes: true}
	case v.has(cancelled) || v.has(notYetEvents):
	case v.has(transfers):
		m = meaning{begins: l.byPlace && end != discharge, ends: l.byPlace && end != admission}
	case v.has(admissionCodes) || v.has(dischargeCodes) || v.has(deaths):
		m = meaning{begins: v.has(admissionCodes), ends: !v.has(admissionCodes)}
	case surely == plainlyNamed || !l.plain[end]:
		m = meaning{begins: end == admission, ends: end == discharge}
	}
	if len(l.known) < MaxGroups {
		l.known[strings.Clone(value)] = m
	}
	return m
}

// findEvents takes the sheet for a log if no column is named as a discharge beside an
// admission, one says which event a row is, and under another most discharges have an admission.
func (t *layout) findEvents() (found bool, err error) {
	_, dischargeClaim := t.bestNamed(discharge)
	times := t.plainDates()
	if t.length.column != nil || t.discharged.date != nil || len(times) == 0 || len(times) > 1 && dischargeClaim != unnamed {
		return false, nil
	}
	ids := t.columnsThat(func(c *column) bool { _, ok := c.asIdentifier(); return ok })
	if given, _ := t.namedColumn("--id", t.options.ID); given != nil {
		ids = []*column{given}
	}
	most := 0
	for _, kind := range t.columnsThat(func(c *column) bool { return len(c.values()) <= mostEvents }) {
		l := eventLog{kind: kind, known: map[string]meaning{}, byPlace: len(t.options.Where) > 0 || t.options.By+t.options.Ward != ""}
		for _, value := range kind.values() {
			end, surely := newName(value).role()
			l.plain[end] = l.plain[end] || surely == plainlyNamed
		}
		for _, l.id = range lists.First(ids, mostCandidates) {
			if n := t.wholeStays(&l); n > most {
				t.log, most = new(l), n
			}
		}
	}
	if t.log == nil || t.admitted.date != nil {
		return t.log != nil, nil
	}
	times = t.withoutCopies(times)
	if named := lists.Filter(times, func(c *column) bool { return c.name.has(eventWords) }); len(named) > 0 {
		times = named
	}
	if len(times) > 1 {
		return true, fmt.Errorf("the rows are the events in %s, and %s may each be their time; name one, as in --admitted %q",
			t.log.kind, headings(times), t.argument(times[0]))
	}
	t.admitted.date = times[0]
	return true, nil
}

// wholeStays counts the identifiers in the sample that have both a beginning and an end. It
// is 0 if they are a small part of the rows, as where "Discharged" is the state of a stay.
func (t *layout) wholeStays(l *eventLog) int {
	const rowsPerStay = 20 // with its transfers and updates
	if !slices.ContainsFunc(l.kind.values(), func(value string) bool { return l.meaningOf(value).begins }) {
		return 0
	}
	seen := map[string]meaning{}
	for _, row := range t.sample {
		id, now := l.id.identifierIn(row.Cells), l.meaningOf(l.kind.in(row.Cells))
		seen[id] = meaning{begins: seen[id].begins || now.begins, ends: seen[id].ends || now.ends}
	}
	n := lists.Count(slices.Collect(maps.Values(seen)), func(m meaning) bool { return m.begins && m.ends })
	if 2*n < len(seen) && n*rowsPerStay < len(t.sample) {
		return 0
	}
	return n
}

// addEvent keeps a row of a log until the order of day and month is known.
func (r *rows) addEvent(cells []string, in row) {
	m, id := r.log.meaningOf(r.log.kind.in(cells)), r.log.id.identifierIn(cells)
	if !m.begins && !m.ends || r.void(cells) {
		r.skipped++
		return
	}
	if reason := r.fault(cells, in); reason != "" || stamp.Blank(id) {
		r.reject(cells, in.line, cmp.Or(reason, NoIdentifier))
		return
	}
	e := pairing.Event[loggedRow]{Who: r.who[id], Data: loggedRow{in, m, m.begins && r.passesFilters(cells)}}
	if e.Who == 0 {
		e.Who = int32(len(r.who) + 1)
		r.who[strings.Clone(id)] = e.Who
	}
	if e.Data.kept {
		e.Data.place = r.place(cells)
		e.Data.ids = r.identifiers(cells, e.Data.place)
		r.tally(in)
	}
	if m.ends {
		e.Step = pairing.Discharge
		r.events = append(r.events, e)
	}
	if m.begins {
		e.Step = pairing.Admission
		r.events = append(r.events, e)
	}
	r.logged++
}

// pairEvents makes a row of each admission and the discharge that follows it under its identifier.
func (r *rows) pairEvents(e *Export) {
	for i, event := range r.events {
		offset, _ := event.Data.at[admission].Offset()
		r.events[i].Time = float64(event.Data.at[admission].Time(r.order) - stamp.Time(offset))
	}
	left := r.logged
	for stay := range pairing.Stays(r.events) {
		in, out, used := stay[pairing.Admission], stay[pairing.Discharge], 1
		if in == nil || out != nil && out.Data.undoes {
			continue
		}
		joined := in.Data.row
		if out != nil {
			joined.at[discharge] = out.Data.at[admission]
		}
		if out != nil && !out.Data.begins { // a transfer's row counts with the stay that it begins
			used++
		}
		left -= used
		if in.Data.kept {
			r.keep(joined)
			r.joined += used - 1
		} else {
			r.filtered += used
		}
	}
	r.events, r.who, r.skipped = nil, nil, r.skipped+left
	e.notef("The rows are the events in %s. An admission and the next discharge with its %s make a stay.", r.log.kind, r.log.id)
	if r.skipped > 0 {
		e.notef("%d rows are in no stay: other events, cancelled ones, and discharges with no admission.", r.skipped)
	}
}
