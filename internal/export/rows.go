package export

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// chunkRows is the rows in one allocation. One growing slice would need twice the memory.
const chunkRows = 1 << 13

// row is a row's times, before the order of day and month is known.
type row struct {
	line                            int32
	requested, admitted, discharged stamp.Stamp
}

// rows is all that is kept of a file.
type rows struct {
	chunks   [][]row
	count    int
	rejected []Rejection
	filtered int
	// cutShort has the lines of a text file that end before their discharge cell,
	// and openInFull says that other open stays are written out in full.
	cutShort   map[int32]bool
	openInFull bool

	evidence orderEvidence
	repeats  repeats
	timed    timedFields
	// zones counts the admissions that state no offset, that of UTC, and another.
	zones struct{ none, utc, other int }
}

func (t *layout) readRows(ctx context.Context) (*rows, error) {
	r := &rows{cutShort: map[int32]bool{}, repeats: newRepeats(t)}
	for _, sampled := range t.sample {
		r.add(t, sampled)
	}
	for {
		next, err := t.nextFilled(ctx)
		if errors.Is(err, io.EOF) {
			return r, nil
		} else if err != nil {
			return nil, err
		}
		r.add(t, next)
	}
}

func (r *rows) add(t *layout, in sheet.Row) {
	out := row{
		line:      int32(in.Line),
		requested: t.requested.read(in.Cells, t.Dates), admitted: t.admitted.read(in.Cells, t.Dates),
		discharged: t.discharged.read(in.Cells, t.Dates),
	}
	for _, s := range [...]stamp.Stamp{out.requested, out.admitted, out.discharged} {
		r.evidence.add(s, in.Line)
	}
	if !t.passesFilters(in.Cells) {
		r.filtered++
		return
	}
	if reason, bad := t.fault(in.Cells, out); bad {
		r.rejected = append(r.rejected, Rejection{out.line, reason})
		return
	}
	if out.discharged.Missing() && t.Name == "" && len(in.Cells) <= t.discharged.date.index {
		r.cutShort[out.line] = true
	} else if out.discharged.Missing() {
		r.openInFull = true
	}
	r.countZone(out.admitted)
	r.timed.add(out)
	r.repeats.add(in.Cells)
	if r.count%chunkRows == 0 {
		r.chunks = append(r.chunks, make([]row, 0, chunkRows))
	}
	r.chunks[r.count/chunkRows] = append(r.chunks[r.count/chunkRows], out)
	r.count++
}

// fault finds what is wrong with a row in any order of day and month.
func (t *layout) fault(cells []string, r row) (Reason, bool) {
	switch admitted := t.admitted.date; {
	case r.admitted.Missing():
		return NoAdmission, true
	case !r.admitted.Valid() && admitted.heading != "" && newName(cellAt(cells, admitted.index)).joined == admitted.name.joined:
		return RepeatedHeader, true
	case t.mayBeShifted(cells, r):
		return Ragged, true
	case !r.admitted.Valid():
		return UnreadableAdmission, true
	case !r.discharged.Valid() && !r.discharged.Missing():
		return UnreadableDischarge, true
	}
	return 0, false
}

// mayBeShifted reports whether a separator inside a cell may have pushed other
// values under the two headings. A row that is too wide is still trusted if both
// of its dates can be read and the column before the first has none to push.
func (t *layout) mayBeShifted(cells []string, r row) bool {
	width := max(t.width, len(t.header.Cells))
	if t.Name != "" || len(cells) <= width || strings.Join(cells[width:], "") == "" {
		return false
	}
	first := min(t.admitted.date.index, t.discharged.date.index)
	return !r.admitted.Valid() || !r.discharged.Valid() || first > 0 && t.columns[first-1].surelyDates()
}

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

// resolve turns the rows into stays, and frees them as it goes.
func (e *Export) resolve(r *rows, c converter) {
	e.Stays = make([]Stay, 0, r.count)
	unrequested := 0
	for i, chunk := range r.chunks {
		for _, in := range chunk {
			stay, reason, ok := c.stay(in)
			if ok && r.openInFull && r.cutShort[in.line] {
				reason, ok = Ragged, false
			}
			if !ok {
				e.Rejected = append(e.Rejected, Rejection{in.line, reason})
				continue
			}
			if stay.Requested, ok = c.request(in, stay.Admitted); !ok {
				unrequested++
			}
			e.Stays = append(e.Stays, stay)
		}
		r.chunks[i] = nil
	}
	if e.Source.Requested != "" && unrequested > 0 {
		e.warnf("%d of %d stays have no usable time in %s: none, or not in the %d days up to the admission. "+
			"Their admission time stands in for it.", unrequested, len(e.Stays), e.Source.Requested, longestWait)
	}
}
