package export

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"regexp"
	"strings"

	"github.com/wardsim/wardsim/internal/export/pairing"
	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
)

// chunkRows is the rows in one allocation. One growing slice would need twice the memory.
// chunksToFree, some 12 MiB, are worth a collection of their own.
const chunkRows, chunksToFree = 1 << 13, 32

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
	chunks                    [][]row
	count                     int
	rejected                  []rejection
	filtered, skipped, joined int
	// totals counts those of the skipped rows that add up the others.
	totals int
	// above is the last row that had its own identifier, if only first rows have one.
	above []string
	// events are a log's, from so many logged rows, and who numbers their identifiers.
	events []pairing.Event[loggedRow]
	logged int
	who    map[string]int32
	// deaths and measured count the rows whose time of death, or spare length, stands in for an end.
	deaths, measured int
	// today is the last day in the file, once it has been read.
	today stamp.Day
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
	// timed says which times have a time of day anywhere in the file, and untimed which are
	// in some row known to lack it.
	timed, untimed [roles]bool
	zones          zones
}

// sampled starts on the rows with those of the sample.
func (t *layout) sampled() *rows {
	flag, limit := t.options.groupFlag()
	r := &rows{
		layout: t, zones: zones{utc: t.inUTC()}, today: math.MaxInt32, who: map[string]int32{},
		cutShort: map[int32]bool{}, suspects: t.suspects(),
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

// rowCount is the last line of a SQL client's table, such as "(80 rows affected)".
var rowCount = regexp.MustCompile(`^\(?\d+ \pL[\pL ()]*(\([\d.,]+ sec)?[).] *$`)

func (r *rows) add(in sheet.Row) {
	repeats := r.fillDown(&in)
	out, died := r.readTimes(in.Cells)
	out.line = int32(in.Line)
	for _, s := range out.at {
		r.evidence.add(s, in.Line)
	}
	r.losses.add(r.layout, in)
	switch {
	case !out.at[admission].Valid() && rowCount.MatchString(strings.Join(in.Cells, " ")):
	case r.log != nil:
		r.addEvent(in.Cells, out)
	case !r.passesFilters(in.Cells):
		r.filtered++
	case r.void(in.Cells):
		r.skipped++
	case repeats:
		r.joined++
	default:
		r.addStay(in.Cells, out, died)
	}
}

func (r *rows) addStay(cells []string, out row, died bool) {
	switch reason := r.fault(cells, out); {
	case reason == "":
		r.accept(cells, out, died)
	case reason == RepeatedHeader && r.Separator == " ": // a SQL client heads every page
	case !out.at[admission].Valid() && newName(cmp.Or(cells...)).is(totals):
		r.skipped, r.totals = r.skipped+1, r.totals+1
	default:
		r.reject(cells, out.line, reason)
	}
}

func (r *rows) accept(cells []string, out row, died bool) {
	if died {
		r.deaths++
	}
	out.place = r.place(cells)
	out.ids = r.identifiers(cells, out.place)
	open := out.at[discharge].Missing() && out.length == noLength
	if open && r.Name == "" && r.end().parts == nil && len(cells) <= r.end().index {
		r.cutShort[out.line] = true
	} else if open {
		r.openInFull = true
	}
	r.keep(out)
	r.tally(out)
}

func (r *rows) reject(cells []string, line int32, reason Reason) {
	r.rejected = append(r.rejected, rejection{Rejection{line, reason}, r.groupOfRejected(cells, reason)})
}

func (r *rows) keep(out row) {
	for event := range roles {
		s, f := out.at[event], r.field(event)
		r.timed[event] = r.timed[event] || s.Timed()
		dateAlone := s.DateAlone() || s.Bare() && f.clock == nil && !s.Timed()
		r.untimed[event] = r.untimed[event] || s.Valid() && dateAlone && (f.spare != nil || f.clock != nil)
		r.zones.add(s, event)
	}
	if r.count%chunkRows == 0 {
		r.chunks = append(r.chunks, make([]row, 0, chunkRows))
	}
	r.chunks[r.count/chunkRows] = append(r.chunks[r.count/chunkRows], out)
	r.count++
}

// fault finds what is wrong with a row in any order of day and month.
func (t *layout) fault(cells []string, r row) Reason {
	in, out, first := r.at[admission], r.at[discharge], t.first()
	switch {
	case !in.Valid() && !out.Valid() && first.heading != "" && newName(first.in(cells)).joined == first.name.joined:
		return RepeatedHeader
	case in.Missing() && (out.Missing() || r.length == noLength):
		return NoAdmission
	case t.mayBeShifted(cells, r):
		return Ragged
	case in.Rounded() || out.Rounded():
		return Rounded
	case t.Name != "" && t.uncomputed(cells):
		return Uncomputed
	case !in.Valid() && !in.Missing():
		return UnreadableAdmission
	case !out.Valid() && !out.Missing():
		return UnreadableDischarge
	case r.length == badLength:
		return UnreadableStay
	}
	return ""
}

// mayBeShifted reports whether a separator inside a cell may have pushed other
// values under the two headings. A row that is too wide is still trusted if both
// of its dates can be read and the column before the first has none to push.
func (t *layout) mayBeShifted(cells []string, r row) bool {
	width := max(t.width, len(t.header.Cells))
	if t.Name != "" || len(cells) <= width || strings.Join(cells[width:], "") == "" {
		return false
	}
	first := min(t.first().index, t.end().index)
	return !r.at[admission].Valid() || !r.at[discharge].Valid() || first > 0 && t.columns[first-1].surelyDates()
}

// remark says what the rows as a whole put in doubt.
func (r *rows) remark(e *Export) {
	r.losses.warn(e)
	if r.deaths > 0 {
		e.notef("%d rows have no discharge but a time in %s, which is taken as the end of the stay.", r.deaths, r.died)
	}
	if r.measured > 0 {
		e.notef("%d rows lack one end of the stay, which is taken from the other and the length in %s.", r.measured, r.spareLength.column)
	}
	if r.totals > 0 {
		e.notef("Rows of totals are left out: %d.", r.totals)
	}
	r.remarkOnSuspects(e)
}
