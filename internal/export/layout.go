package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// The columns are chosen from the first rows: enough of them to get past the open
// stays at the top of a large hospital's list, if they fit these bounds.
const (
	sampleRows  = 5000
	sampleCells = 500_000
	sampleBytes = 32 << 20
)

// maxLines is over a century of the largest hospital's stays.
const maxLines = 20_000_000

// layout is a sheet with the places of its header and columns.
type layout struct {
	sheet.Sheet
	options Options
	// header has no cells if the sheet has none.
	header sheet.Row
	// sample is the first rows below the header, which Next will not give again.
	sample []sheet.Row
	// whole says that they are all of its rows.
	whole   bool
	columns []*column
	// width is the usual number of cells in a row.
	width int
	// orders are those of day and month that the sample leaves open.
	orders []stamp.Order

	admitted, discharged, requested field
	// died ends a stay that has no discharge.
	died field
	// length stands in for an end that the sheet lacks, and spareLength for one that a row lacks.
	length, spareLength length
	// log is nil unless the rows are events.
	log *eventLog
	// once is an identifier that only the first row of a stay has, or nil.
	once      *column
	byContent bool
	// by parts the rows into groups, and ids may identify a stay.
	by, specialty *column
	ids           []identifier
	filters       []filter
}

func newLayout(ctx context.Context, s sheet.Sheet, o Options) (*layout, error) {
	if s.ByLocation != nil && o.names(sheet.Location) {
		s.ByLocation()
	}
	if o.Epoch != spreadsheetEpoch {
		s.Dates.Epoch = o.Epoch
	}
	t := &layout{Sheet: s, options: o}
	if err := t.readSample(ctx); err != nil {
		return nil, err
	}
	from1960 := *t
	from1960.Dates.Epoch = sasEpoch
	err := t.arrange()
	if t.countsFrom1960(err == nil) && from1960.arrange() == nil {
		return &from1960, nil
	}
	return t, err
}

// arrange finds the header in the sample, and what each column holds.
func (t *layout) arrange() error {
	t.describeColumns()
	if len(t.sample) <= 1 && len(t.columnsThat((*column).holdsDates)) == 0 {
		return errNoRows
	}
	if i := t.findHeader(); i >= 0 {
		t.header, t.sample = t.sample[i], t.sample[i+1:]
		t.describeColumns()
		t.alignHeader()
	}
	t.joinParts()
	if !slices.ContainsFunc(t.columns, func(c *column) bool { return c.dates > 0 }) && !strings.Contains(t.options.Admitted, "+") {
		return fmt.Errorf("%w%s", also(errNoDates, t.damage()), t.seen())
	}
	errFields := t.chooseFields()
	err := also(errFields, t.setFilters(), t.setGroups())
	if errFields != nil {
		_, errID := t.namedColumn("--id", t.options.ID)
		return fmt.Errorf("%w%s", also(err, errID, t.orderDoubt()), t.seen())
	}
	if err := also(err, t.chooseIdentifiers()); err != nil {
		return also(err, t.orderDoubt())
	}
	return nil
}

// orderDoubt is the refusal that the order of day and month would meet next, if the
// sample can tell.
func (t *layout) orderDoubt() error {
	if !t.whole {
		return nil
	}
	_, err := t.sampleOrder(t.columnsThat((*column).surelyDates))
	return err
}

// sampleOrder is the order of day and month in some columns of the sample.
func (t *layout) sampleOrder(columns []*column) (stamp.Order, error) {
	var evidence orderEvidence
	for i, row := range t.sample {
		for _, c := range columns {
			evidence.add(c.stamps()[i], row.Line)
		}
	}
	return evidence.order(t.options)
}

var errNoRows = errors.New("it has no rows below its header; give an export with a row for each stay")

var errNoDates = errors.New("no column holds dates that can be read; give a row for each stay, with its admission and " +
	"discharge spelt like 2023-03-01 14:05 (not as Excel's 2.02303E+11), between commas, semicolons or tabs")

func (t *layout) readSample(ctx context.Context) error {
	for cells, size := 0, 0; len(t.sample) < sampleRows && cells < sampleCells && size < sampleBytes; {
		row, err := t.nextFilled(ctx)
		if errors.Is(err, io.EOF) {
			t.whole = true
			break
		} else if err != nil {
			return err
		}
		row.Cells = slices.Clone(row.Cells)
		t.sample = append(t.sample, row)
		cells += len(row.Cells)
		size += lists.Sum(row.Cells, func(cell string) int { return len(cell) })
	}
	return nil
}

// nextFilled passes over empty rows, and the rules of dashes that SQL tools draw.
func (t *layout) nextFilled(ctx context.Context) (sheet.Row, error) {
	for ctx.Err() == nil {
		row, err := t.Next()
		if row.Line > maxLines {
			return row, fmt.Errorf("it has more than the limit of %d lines; export a shorter period", maxLines)
		}
		if err != nil || slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.Trim(cell, "-=+` \u00a0") != "" }) {
			return row, err
		}
	}
	return sheet.Row{}, ctx.Err()
}

func (t *layout) source(order stamp.Order) Source {
	s := Source{
		Sheet: t.Name, ByContent: t.byContent, Order: order, TrueDates: t.options.KeepDates,
		Admitted: t.admitted.String(), Discharged: t.discharged.String(), Requested: t.requested.String(),
	}
	if c := t.length.column; c != nil {
		lengths := "the lengths of stay in " + c.String()
		s.Stay, s.Admitted, s.Discharged = c.String(), cmp.Or(s.Admitted, lengths), cmp.Or(s.Discharged, lengths)
	} else if t.log != nil {
		s.Discharged = s.Admitted
	}
	unused := t.columnsThat(func(c *column) bool { return !t.uses(c) && (c.surelyDates() || c.surelyClocks()) })
	s.Passed = lists.Map(unused, (*column).String)
	return s
}

// uses reports whether one of a stay's times is read from the column.
func (t *layout) uses(c *column) bool {
	for _, f := range [...]field{t.admitted, t.discharged, t.requested} {
		if c == f.date || c == f.clock || c == f.spare || f.date != nil && slices.Contains(f.date.parts, c) {
			return true
		}
	}
	return c == t.length.column || t.log != nil && c == t.log.kind
}

// first is the column of the admission, if the sheet has one, and end the one that says when a stay ends.
func (t *layout) first() *column { return cmp.Or(t.admitted.date, t.discharged.date) }
func (t *layout) end() *column   { return cmp.Or(t.discharged.date, t.length.column, t.admitted.date) }

// remarkOnColumns says how the columns were read, and which others might be the right ones.
func (t *layout) remarkOnColumns(e *Export) {
	t.length.remark(e, !t.admitted.lacksClock() && !t.discharged.lacksClock(), t.options.Zone != nil)
	t.remarkOnEpoch(e)
	t.remarkOnSharedDate(e)
	t.warnOfRivals(e)
	t.warnOfUnreadable(e)
	t.warnOfUnusedClocks(e)
	t.warnOfCounts(e)
	t.warnOfFilters(e)
}

// list names the first few of some things.
func list[T any](things []T, name func(T) string) string {
	const most = 30
	return strings.Join(spelling.FirstFew(things, most, name), ", ")
}
