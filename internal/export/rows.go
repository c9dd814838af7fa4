package export

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
)

// chunkRows is the rows in one allocation. One growing slice would need twice the memory.
const chunkRows = 1 << 13

// row is a row's times, before the order of day and month is known.
type row struct {
	line   int32
	at     [roles]stamp.Stamp
	length float32
	ids    [stays.MaxIDs]uint32
	place  Place
}

// rows is all that is kept of a file.
type rows struct {
	*layout
	chunks            [][]row
	count             int
	rejected          []rejection
	filtered, skipped int
	// deaths counts the rows whose time of death stands in for their discharge.
	deaths int
	// cutShort has the lines of a text file that end before their discharge cell,
	// and openInFull says that other open stays are written out in full.
	cutShort   map[int32]bool
	openInFull bool

	evidence            orderEvidence
	order               stamp.Order
	swaps               stays.Swaps
	groups, specialties *labels
	suspects            []*suspect
	// rowGroups are the suspects' groups of the row in hand.
	rowGroups []*group
	losses    losses
	// timed says which times have a time of day anywhere in the file.
	timed [roles]bool
	// utc says that stamps with no offset are in UTC.
	utc bool
	// zones counts the admissions that state no offset, that of UTC, and another.
	zones struct{ none, utc, other int }
}

// sampled starts on the rows with those of the sample.
func (t *layout) sampled() *rows {
	flag, limit := t.options.groupFlag()
	r := &rows{
		layout: t, utc: t.inUTC(), cutShort: map[int32]bool{}, suspects: t.suspects(),
		groups: newLabels(t.by, flag, limit), specialties: newLabels(t.specialty, "--specialty", MaxLabels),
	}
	for _, row := range t.sample {
		r.add(row)
	}
	return r
}

func (t *layout) readRows(ctx context.Context) (*rows, error) {
	for r := t.sampled(); ; {
		if err := cmp.Or(r.groups.check(), r.specialties.check()); err != nil {
			return nil, err
		}
		next, err := t.nextFilled(ctx)
		if errors.Is(err, io.EOF) {
			return r, nil
		} else if err != nil {
			return nil, err
		}
		r.add(next)
	}
}

func (r *rows) add(in sheet.Row) {
	t, out := r.layout, row{line: int32(in.Line), length: r.length.read(in.Cells)}
	for event := range roles {
		out.at[event] = t.field(event).read(in.Cells, t.Dates)
	}
	if t.sharesDate() {
		out.at[discharge] = t.endOnSharedDate(in.Cells, out.at[admission], out.at[discharge])
	}
	death := t.died.read(in.Cells, t.Dates)
	died := out.at[discharge].Missing() && death.Valid()
	if died {
		out.at[discharge] = death
	}
	for _, s := range out.at {
		r.evidence.add(s, in.Line)
	}
	r.losses.add(t, in)
	if !t.passesFilters(in.Cells) {
		r.filtered++
		return
	}
	if r.void(in.Cells) {
		r.skipped++
		return
	}
	if reason := t.fault(in.Cells, out); reason != "" {
		r.rejected = append(r.rejected, rejection{Rejection{out.line, reason}, r.groupOfRejected(in.Cells, reason)})
		return
	}
	if died {
		r.deaths++
	}
	out.place = r.place(in.Cells)
	out.ids = t.identifiers(in.Cells, out.place)
	open := out.at[discharge].Missing() && out.length == noLength
	if open && t.Name == "" && len(in.Cells) <= t.end().index {
		r.cutShort[out.line] = true
	} else if open {
		r.openInFull = true
	}
	r.tally(out)
	r.countZone(out.at[admission])
	for event, s := range out.at {
		r.timed[event] = r.timed[event] || s.Timed()
	}
	if r.count%chunkRows == 0 {
		r.chunks = append(r.chunks, make([]row, 0, chunkRows))
	}
	r.chunks[r.count/chunkRows] = append(r.chunks[r.count/chunkRows], out)
	r.count++
}

// fault finds what is wrong with a row in any order of day and month.
func (t *layout) fault(cells []string, r row) Reason {
	switch admitted := t.admitted.date; {
	case r.at[admission].Missing():
		return NoAdmission
	case !r.at[admission].Valid() && admitted.heading != "" && newName(admitted.in(cells)).joined == admitted.name.joined:
		return RepeatedHeader
	case t.mayBeShifted(cells, r):
		return Ragged
	case r.at[admission].Rounded() || r.at[discharge].Rounded():
		return Rounded
	case t.uncomputed(cells):
		return Uncomputed
	case !r.at[admission].Valid():
		return UnreadableAdmission
	case !r.at[discharge].Valid() && !r.at[discharge].Missing():
		return UnreadableDischarge
	case r.length == badLength:
		return UnreadableStay
	}
	return ""
}

// end is the column that says when a stay ends.
func (t *layout) end() *column { return cmp.Or(t.length.column, t.discharged.date) }

// mayBeShifted reports whether a separator inside a cell may have pushed other
// values under the two headings. A row that is too wide is still trusted if both
// of its dates can be read and the column before the first has none to push.
func (t *layout) mayBeShifted(cells []string, r row) bool {
	width := max(t.width, len(t.header.Cells))
	if t.Name != "" || len(cells) <= width || strings.Join(cells[width:], "") == "" {
		return false
	}
	first := min(t.admitted.date.index, t.end().index)
	return !r.at[admission].Valid() || !r.at[discharge].Valid() || first > 0 && t.columns[first-1].surelyDates()
}

// remark says what the rows as a whole put in doubt.
func (r *rows) remark(e *Export) {
	r.losses.warn(e)
	if r.deaths > 0 {
		e.notef("%d rows have no discharge but a time in %s, which is taken as the end of the stay.", r.deaths, r.died)
	}
	r.remarkOnSuspects(e)
}
