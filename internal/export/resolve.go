package export

import (
	"fmt"

	"github.com/wardsim/wardsim/internal/export/stays"
)

// manySwapped is the share of rows past which a swap of day and month is the file's
// fault and no slip of typing. As many again are then swapped into dates that look right.
const manySwapped = 0.02

// draft is an export whose rows have been read, but not yet held against each other.
type draft struct {
	Export
	layout   *layout
	rows     []stays.Row
	rejected []rejection
	// timed says that both ends of a stay have times of day.
	timed bool
	// pooled says that the rows are those of all groups together.
	pooled bool
}

type rejection struct {
	Rejection
	group uint8
}

// resolve settles the order of day and month, and turns the rows into stays. It frees
// them as it goes.
func (r *rows) resolve(t *layout) (*draft, error) {
	order, err := r.evidence.order(t.options.Order)
	if err != nil {
		return nil, err
	}
	c := r.converter(order, t)
	d := &draft{
		Export: Export{Source: t.source(order), Filtered: r.filtered, Warnings: c.warnings()},
		layout: t, rows: make([]stays.Row, 0, r.count), rejected: r.rejected,
		pooled: t.by != nil, timed: c.timed.admitted && (c.timed.discharged || t.length.elapsed),
	}
	var swaps stays.Swaps
	unrequested := 0
	for i, chunk := range r.chunks {
		for _, in := range chunk {
			stay, reason := c.stay(in)
			if reason != WrongOrder {
				discharged := stays.NotYet
				if in.discharged.Valid() {
					discharged = in.discharged.Time(order)
				}
				swaps.Add(in.line, in.admitted.Time(order), discharged)
			}
			if reason == "" && r.openInFull && r.cutShort[in.line] {
				reason = Ragged
			}
			if reason != "" {
				d.rejected = append(d.rejected, rejection{Rejection{in.line, reason}, in.group})
				continue
			}
			if requested, ok := c.request(in, stay.Admitted); ok {
				stay.Requested = requested
			} else {
				unrequested++
			}
			d.rows = append(d.rows, stays.Row{Stay: stay, IDs: in.ids, Group: in.group})
		}
		r.chunks[i] = nil
	}
	if d.Source.Requested != "" && unrequested > 0 {
		d.warnf("%d of %d stays have no usable time in %s: none, or not in the %d days up to the admission. "+
			"Their admission time stands in for it.", unrequested, len(d.rows), d.Source.Requested, longestWait)
	}
	return d, d.checkSwaps(&swaps, r.count)
}

func (d *draft) checkSwaps(swaps *stays.Swaps, rows int) error {
	const (
		finding = "day and month seem to be swapped in part of the dates, as a spreadsheet does to those up to the 12th: "
		cure    = "; use the export as it was before it was opened, or make it again with dates such as 2024-01-31"
	)
	mended, line := swaps.Mended()
	switch scattered := swaps.Scattered(); {
	case float64(mended) > manySwapped*float64(rows):
		return fmt.Errorf(finding+"%d of %d stays, as on line %d, run backwards or last for months, and would not if they "+
			"were swapped back"+cure, mended, rows, line)
	case float64(scattered) > manySwapped*float64(rows):
		return fmt.Errorf(finding+"%d of %d admissions lie in months that have none after the 12th"+cure, scattered, rows)
	case mended > 0:
		d.doubtf("Day and month seem to be swapped in some of the export's dates.",
			"Day and month seem to be swapped in some dates: %d stays, as on line %d, run backwards or last for months, and "+
				"would not if they were swapped back. The long ones raise the mean stay; mend them in the file.", mended, line)
	}
	return nil
}
