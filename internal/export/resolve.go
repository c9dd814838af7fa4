package export

import (
	"fmt"
	"math"
	"runtime/debug"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
)

// manySwapped is the share of rows past which a swap of day and month is the file's
// fault and no slip of typing. As many again are then swapped into dates that look right.
const manySwapped = 0.02

// longestWait, in days, is the most that a request may precede its admission. An
// earlier one is a place on a waiting list or a mistake, not a patient waiting for a bed.
const longestWait = 90

// draft is an export whose rows have been read, but not yet held against each other.
type draft struct {
	Export
	// file has what holds for all of the file, and so for each of its groups.
	file     *rows
	rows     []stays.Row
	rejected []rejection
	// pooled says that the rows are those of all groups together.
	pooled bool
}

type rejection struct {
	Rejection
	group uint16
}

// resolve settles the order of day and month, and turns the rows into stays. It frees
// them as it goes.
func (r *rows) resolve() (d *draft, err error) {
	if r.order, err = r.evidence.order(r.options); err != nil {
		return nil, err
	}
	d = &draft{Export: Export{Source: r.source(r.order)}, file: r, rejected: r.rejected, pooled: r.by != nil}
	if r.log != nil {
		r.pairEvents(&d.Export)
	}
	if r.spareLength.column != nil {
		r.today = lists.Max(r.chunks, func(chunk []row) stamp.Day {
			return max(0, lists.Max(chunk, func(in row) stamp.Day { return lastDay(in.at[:], r.order) }))
		})
	}
	d.Filtered, d.Skipped, d.Joined, d.rows = r.filtered, r.skipped, r.joined, make([]stays.Row, 0, r.count)
	r.zones.inDoubt = r.settleZone(&d.Export)
	unrequested := 0
	for i, chunk := range r.chunks {
		for _, in := range chunk {
			stay, reason := r.stay(in)
			if reason != "" {
				d.rejected = append(d.rejected, rejection{Rejection{in.line, reason}, in.place.Ward})
				continue
			}
			if !r.request(in, &stay) {
				unrequested++
			}
			d.rows = append(d.rows, stays.Row{Stay: stay, IDs: in.ids, Place: in.place})
		}
		r.chunks[i] = nil
		if (i+1)%chunksToFree == 0 { // else the rows and the stays would be in memory at once
			debug.FreeOSMemory()
		}
	}
	if d.Source.Requested != "" && unrequested > 0 {
		d.warnf("%d of %d stays have no usable time in %s: none, or not in the %d days up to the admission. "+
			"Their admission time stands in for it.", unrequested, len(d.rows), d.Source.Requested, longestWait)
	}
	return d, d.checkSwaps(&r.swaps, r.count)
}

// bothTimed reports whether both ends of a stay have times of day.
func (r *rows) bothTimed() bool {
	in, out := r.timed[admission], r.timed[discharge]
	return in && out || r.length.elapsed && (in || out)
}

func (r row) fits(order stamp.Order) bool {
	fits := func(s stamp.Stamp) bool { return s.Missing() || s.Fits(order) }
	return fits(r.at[admission]) && fits(r.at[discharge])
}

// lastDay is the latest of the stamps that fit the order.
func lastDay(stamps []stamp.Stamp, order stamp.Order) stamp.Day {
	return lists.Max(stamps, func(s stamp.Stamp) stamp.Day {
		if !s.Fits(order) {
			return math.MinInt32
		}
		return s.Time(order).Day()
	})
}

// ends puts a row that fits the order on the ward's clock.
func (r *rows) ends(in row) Stay {
	l := r.length
	if l.column == nil {
		l = r.spareLength
	}
	if in.at[admission].Missing() {
		out := r.time(in, discharge)
		s := NewOpenStay(in.line, l.otherEnd(out, in.length, admission, r.timed[discharge], r.options.Zone))
		s.Discharged = out
		return s
	}
	s := NewOpenStay(in.line, r.time(in, admission))
	if in.at[discharge].Valid() {
		s.Discharged = max(r.time(in, discharge), s.Admitted.Day().Start())
	} else if in.length != noLength {
		// A spare length that reaches the end of the file, give or take a day, is the stay so far.
		if out := l.otherEnd(s.Admitted, in.length, discharge, r.timed[admission], r.options.Zone); out.Day() < r.today-1 {
			s.Discharged = out
		}
	}
	return s
}

func (r *rows) stay(in row) (Stay, Reason) {
	if !in.fits(r.order) {
		return Stay{}, WrongOrder
	}
	s, admitted, discharged := r.ends(in), in.at[admission], in.at[discharge]
	backwards := in.length != noLength && (in.length < 0 || s.Midnights() < 0)
	switch {
	case admitted.Missing():
		r.swaps.Add(in.line, discharged.Time(r.order), stays.NotYet)
	case discharged.Missing():
		r.swaps.Add(in.line, admitted.Time(r.order), stays.NotYet)
	default:
		r.swaps.Add(in.line, admitted.Time(r.order), discharged.Time(r.order))
		backwards = r.before(discharged, admitted)
	}
	if r.spareLength.column != nil && in.length != noLength && !s.Open() {
		r.measured++
		r.untimed[admission], r.untimed[discharge] = r.untimed[admission] || admitted.Missing(), r.untimed[discharge] || discharged.Missing()
	}
	switch {
	case backwards:
		return s, Backwards
	case r.openInFull && r.cutShort[in.line]:
		return s, Ragged
	}
	return s, ""
}

// request gives the stay the time at which its bed was asked for, if the row has one that can be used.
func (r *rows) request(in row, s *Stay) bool {
	if !in.at[request].Fits(r.order) || in.at[admission].Missing() || r.before(in.at[admission], in.at[request]) ||
		s.Admitted.Day()-r.time(in, request).Day() > longestWait {
		return false
	}
	s.Requested = r.time(in, request)
	return true
}

func (d *draft) checkSwaps(swaps *stays.Swaps, rows int) error {
	const (
		finding = "day and month seem to be swapped in part of the dates, as a spreadsheet does to those up to the 12th: "
		cure    = "; use the export as it was before it was opened, or make it again with dates such as 2024-01-31" + keepDates
	)
	mended, line := swaps.Mended()
	switch scattered := swaps.Scattered(); {
	case d.file.options.KeepDates:
	case float64(mended) > manySwapped*float64(rows):
		return fmt.Errorf(finding+"%d of %d stays, as on line %d, run backwards or last for months, and would not if they "+
			"were swapped back"+cure, mended, rows, line)
	case float64(scattered) > manySwapped*float64(rows):
		return fmt.Errorf(finding+"%d of %d admissions lie in months that have none after the 12th"+cure, scattered, rows)
	case mended > 0:
		d.doubtf(WrongLengths, mended, "Day and month seem to be swapped in some of the export's dates.",
			"Day and month seem to be swapped in some dates: %d stays, as on line %d, run backwards or last for months, and "+
				"would not if they were swapped back. The long ones raise the mean stay; mend them in the file.", mended, line)
	}
	return nil
}
