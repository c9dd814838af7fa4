package export

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
)

// Stay is a patient's time in a bed, on the ward's clock.
type Stay = stays.Stay

// LongestStay is the most midnights in a stay.
const LongestStay = stays.Longest

// NewOpenStay returns a stay that has not ended.
func NewOpenStay(line int32, admitted stamp.Time) Stay {
	return Stay{Line: line, Requested: admitted, Admitted: admitted, Discharged: stays.NotYet}
}

// Source says where in the file the times were found.
type Source struct {
	// Sheet is empty for a text file, and Requested unless it was asked for.
	Sheet, Admitted, Discharged, Requested string
	// Stay is the column of lengths of stay, if Discharged rests on one.
	Stay string
	// ByContent says that the names did not settle the choice.
	ByContent bool
	// Passed lists the other columns of dates or times.
	Passed []string
	// Order is empty if no date needed one.
	Order stamp.Order
	// TrueDates says that the user vouches for the dates, however odd.
	TrueDates bool
}

// Export is a file's rows. Each row below the header that is not empty is a stay,
// is rejected, or is in one of the counts.
type Export struct {
	Source   Source
	Stays    []Stay
	Rejected []Rejection // by line
	// Filtered counts the rows that [Options.Where] left out.
	Filtered int
	// Skipped counts the rows that are no part of a stay, such as cancelled ones. Notes say why.
	Skipped int
	// Joined counts the rows that are a further part of one of the stays.
	Joined int
	// Unfollowed counts the stays that began after the file's discharges stop. They
	// are open, but nothing is known of their length, so Stays leaves them out.
	Unfollowed int

	// Notes say how the file was read, and Warnings what may be wrong with it. Caveats
	// are short forms of the warnings that put a ward fitted to it in doubt.
	Notes, Warnings, Caveats []string
	// Doubts are the findings that can move an answer.
	Doubts []Doubt

	// Groups has a part of the file for each value of [Options.By], by name.
	Groups []Group
	// Hospital is nil without [Options.Ward].
	Hospital *Hospital
}

// ReadFile is [Read] for a path. It reports the share of the file that it has read. If ctx
// ends it returns at once, even from a pipe that is silent or from a long sort.
func ReadFile(ctx context.Context, path string, o Options, progress func(done float64)) (Export, error) {
	var e Export
	done := make(chan error, 1)
	read := parallel.Guarded(func() (err error) {
		e, err = readFile(ctx, path, o, progress)
		return err
	})
	go func() { done <- read() }()
	select {
	case err := <-done:
		return e, err
	case <-ctx.Done():
		return Export{}, ctx.Err()
	}
}

func readFile(ctx context.Context, path string, o Options, progress func(done float64)) (Export, error) {
	file, err := os.Open(path)
	if err != nil {
		return Export{}, sheet.ReadError(err)
	}
	defer func() { _ = file.Close() }() // only read
	in := &sheet.Metered{Reader: file}
	if info, err := file.Stat(); err == nil && info.Size() > 0 { // a pipe has no size
		in.Total = float64(info.Size())
		in.Report = func(done float64) {
			if ctx.Err() == nil {
				progress(done)
			}
		}
	}
	return Read(ctx, in, o)
}

// Read streams a file and keeps only the times of each row. Its errors say what
// to do in terms of the fit command's flags.
func Read(ctx context.Context, r io.Reader, o Options) (Export, error) {
	if err := o.Check(); err != nil {
		return Export{}, err
	}
	sheets, err := sheet.Open(r)
	if err != nil {
		return Export{}, err
	}
	t, err := chooseSheet(ctx, sheets, o)
	if err != nil {
		return Export{}, err
	}
	found, err := t.readRows(ctx)
	if err != nil {
		return Export{}, err
	}
	whole, err := found.resolve()
	if err != nil {
		return Export{}, err
	}
	t.remarkOnColumns(&whole.Export)
	found.remark(&whole.Export)
	groups := found.split(whole)
	if err := whole.mend(); err != nil {
		return Export{}, err
	}
	whole.Groups, whole.Hospital = groups, found.hospital(whole.rows)
	return whole.Export, ctx.Err()
}

// also joins refusals, so that the user hears of them all at once.
func also(errs ...error) (all error) {
	for _, err := range errs {
		switch {
		case all == nil:
			all = err
		case err == nil:
		case strings.HasSuffix(all.Error(), "?"):
			all = fmt.Errorf("%w Also, %w", all, err)
		default:
			all = fmt.Errorf("%w. Also, %w", all, err)
		}
	}
	return all
}
