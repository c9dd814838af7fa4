package export

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// Stay is a row that could be read. Its times are on the ward's clock.
type Stay struct {
	Line int32
	// Requested is when the bed was asked for, or Admitted if that is not known.
	Requested, Admitted, Discharged stamp.Time
}

// notYet is the discharge time of an open stay.
const notYet stamp.Time = math.MaxInt32

// NewOpenStay returns a stay that has not ended.
func NewOpenStay(line int32, admitted stamp.Time) Stay {
	return Stay{Line: line, Requested: admitted, Admitted: admitted, Discharged: notYet}
}

// Open reports whether the patient had not left when the export was made.
func (s Stay) Open() bool { return s.Discharged == notYet }

// Midnights is the length of a stay that is not open.
func (s Stay) Midnights() int { return int(s.Discharged.Day() - s.Admitted.Day()) }

// Source says where in the file the times were found.
type Source struct {
	// Sheet is empty for a text file, and Requested unless it was asked for.
	Sheet, Admitted, Discharged, Requested string
	// ByContent says that the names did not settle the choice.
	ByContent bool
	// Passed lists the other columns of dates or times.
	Passed []string
	// Order is empty if no date needed one.
	Order stamp.Order
}

// Export is a file's rows. Each row below the header that is not empty is a stay,
// is rejected, or is in one of the counts.
type Export struct {
	Source   Source
	Stays    []Stay
	Rejected []Rejection // by line
	// Filtered counts the rows that [Options.Where] left out.
	Filtered int
	// Joined counts the rows that are a further part of one of the stays.
	Joined int
	// Unfollowed counts the stays that began after the file's discharges stop. They
	// are open, but nothing is known of their length, so Stays leaves them out.
	Unfollowed int

	// Notes say how the file was read, and Warnings what may be wrong with it. Caveats
	// are short forms of the warnings that put a ward fitted to it in doubt.
	Notes, Warnings, Caveats []string

	// Groups has a part of the file for each value of [Options.By], by name.
	Groups []Group
}

// Read streams a file and keeps only the times of each row. Its errors say what
// to do in terms of the fit command's flags.
func Read(ctx context.Context, r io.Reader, o Options) (Export, error) {
	book, err := sheet.Open(r)
	if err != nil {
		return Export{}, err
	}
	defer book.Close()
	t, err := chooseSheet(ctx, book, o)
	if err != nil {
		return Export{}, err
	}
	rows, err := t.readRows(ctx)
	if err != nil {
		return Export{}, err
	}
	order, err := rows.evidence.order(o.Order)
	if err != nil {
		return Export{}, err
	}
	e := Export{Source: t.source(order), Rejected: rows.rejected, Filtered: rows.filtered}
	times := rows.converter(order, o, t.saysUTC())
	e.Warnings = append(times.warnings(), rows.repeats.warnings()...)
	e.resolve(rows, times)
	e.rejectOutliers()
	return e, e.finish()
}

// finish refuses a file of which too little could be read to stand for the rest.
func (e *Export) finish() error {
	slices.SortFunc(e.Rejected, func(a, b Rejection) int { return cmp.Compare(a.Line, b.Line) })
	switch {
	case len(e.Stays)+len(e.Rejected) == 0:
		return fmt.Errorf("none of the %d rows matches --where; check the value's spelling", e.Filtered)
	case len(e.Rejected) <= len(e.Stays):
		return nil
	}
	counts := map[Reason]int{}
	for _, r := range e.Rejected {
		counts[r.Reason]++
	}
	usual := slices.MaxFunc(e.Rejected, func(a, b Rejection) int { return cmp.Compare(counts[a.Reason], counts[b.Reason]) })
	return fmt.Errorf("%d of %d rows were rejected, mostly for this, as on line %d: %s. The admission was read from %s and "+
		"the discharge from %s; mend the file, or name others with --admitted and --discharged",
		len(e.Rejected), len(e.Rejected)+len(e.Stays), usual.Line, usual.Reason, e.Source.Admitted, e.Source.Discharged)
}

func (e *Export) warnf(format string, args ...any) {
	e.Warnings = append(e.Warnings, fmt.Sprintf(format, args...))
}
