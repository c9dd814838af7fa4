package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stays"
)

// mend holds the rows against each other, puts right what it can, says what it did,
// and completes the Export. The order matters: each step would mislead the next.
func (d *draft) mend() error {
	if !d.file.options.KeepDates {
		d.each(d.reopenClipped, d.rejectOutliers, d.rejectClipped)
	}
	if err := d.checkSpan(); err != nil {
		return err
	}
	d.each(d.join, d.rejectLongOpen, d.cutAtLastDischarge, d.redrawDefaultTimes, d.warnOfImplausible)
	d.Stays = lists.Map(d.rows, func(r stays.Row) Stay { return r.Stay })
	d.Rejected = lists.Map(d.rejected, func(r rejection) Rejection { return r.Rejection })
	slices.SortFunc(d.Rejected, func(a, b Rejection) int { return cmp.Compare(a.Line, b.Line) })
	return d.judgeRejections()
}

// each takes the steps for as long as there are rows.
func (d *draft) each(steps ...func()) {
	for _, step := range steps {
		if len(d.rows) > 0 {
			step()
		}
	}
}

// reject moves the rows that are so to the rejected ones, and counts them.
func (d *draft) reject(reason Reason, so func(stays.Row) bool) int {
	before := len(d.rejected)
	d.rows = slices.DeleteFunc(d.rows, func(r stays.Row) bool {
		bad := so(r)
		if bad {
			d.rejected = append(d.rejected, rejection{Rejection{r.Line, reason}, r.Ward})
		}
		return bad
	})
	return len(d.rejected) - before
}

func (d *draft) rejectOutliers() { d.reject(Outlier, stays.Outliers(d.rows)) }

func (d *draft) reopenClipped() {
	end, clipped := stays.ClippedEnd(d.rows)
	if !clipped {
		return
	}
	n := 0
	for i, r := range d.rows {
		if r.Discharged == end {
			d.rows[i].Discharged = stays.NotYet
			n++
		}
	}
	d.warnf("%d stays all end at the last time in the file, far more than share any other. It seems to stand for "+
		"\"not yet discharged\", so they are taken as open.", n)
}

func (d *draft) rejectClipped() {
	if start, clipped := stays.ClippedStart(d.rows); clipped {
		d.warnf("%d stays all begin at the first time in the file, far more than share any other. They seem to be those "+
			"who were in the ward already, with the start of the period for their admission, so they are left out.",
			d.reject(Clipped, func(r stays.Row) bool { return r.Admitted == start }))
	}
}

func (d *draft) rejectLongOpen() {
	if most := d.file.options.MaxOpenDays; most > 0 {
		last := stays.LastAdmission(d.rows)
		n := d.reject(OpenTooLong, func(r stays.Row) bool { return r.Open() && int(last-r.Admitted.Day()) > most })
		d.notef("--max-open-days left out %d of the stays, which had been open for over %d days by %s.", n, most, last)
	}
}

func (d *draft) cutAtLastDischarge() {
	day, stops := stays.LastFullDay(d.rows)
	if !stops || d.file.options.KeepDates {
		return
	}
	finding := fmt.Sprintf("The last discharge is on %s", day)
	if later := lists.Count(d.rows, func(r stays.Row) bool { return !r.Open() && r.Discharged.Day() > day }); later > 0 {
		finding = fmt.Sprintf("Discharges fall away after %s, with only %d later", day, later)
	}
	all, last := len(d.rows), stays.LastAdmission(d.rows)
	d.rows = stays.CutAt(d.rows, day)
	d.Unfollowed = all - len(d.rows)
	d.doubtf(CutShort, d.Unfollowed, "The export's last discharges had not been entered, so its last days were left out.",
		"%s, but admissions go on to %s, so the last discharges seem not to be entered yet. They would make stays look "+
			"long, so the export is taken to end on %s. The %d later admissions count as open and are in no estimate.",
		finding, last, day, d.Unfollowed)
}

// judgeRejections refuses a file of which too little could be read to stand for the rest.
func (d *draft) judgeRejections() error {
	counts := map[Reason]int{}
	for _, r := range d.Rejected {
		counts[r.Reason]++
	}
	read := len(d.Stays) + d.Joined + d.Unfollowed
	all := read + len(d.Rejected)
	switch {
	case all == 0 && d.Skipped > 0:
		return fmt.Errorf("no row is a stay. %s", strings.Join(d.Notes, " "))
	case all == 0 && d.Filtered == 0:
		return errNoRows
	case all == 0:
		return fmt.Errorf("none of the %d rows matches --where; check the value's spelling%s", d.Filtered, d.file.filteredValues())
	case len(d.Rejected) > read:
		usual := slices.MaxFunc(d.Rejected, func(a, b Rejection) int { return cmp.Compare(counts[a.Reason], counts[b.Reason]) })
		return fmt.Errorf("%d of %d rows were rejected, mostly for this, as on line %d: %s. The admission was read from %s and "+
			"the discharge from %s; mend the file, or name others with --admitted and --discharged%s",
			len(d.Rejected), all, usual.Line, usual.Reason, d.Source.Admitted, d.Source.Discharged, d.file.seen())
	}
	for _, reason := range []Reason{Uncomputed, Rounded} {
		if n := counts[reason]; n > 0 {
			d.doubtf(LostRows, n, fmt.Sprintf("%d of the export's %d rows were lost to a spreadsheet, so the arrival rate is too low.", n, all),
				"%d of the rows are left out for %s. To have them, %s.", n, reason, spoiltCure[reason])
		}
	}
	if n := len(d.Rejected) - counts[Uncomputed] - counts[Rounded] - counts[RepeatedHeader] - counts[Clipped] - counts[OpenTooLong]; n > 0 {
		caveat := fmt.Sprintf("%d of the export's %d rows could not be used.", n, all)
		d.Doubts = append(d.Doubts, Doubt{Kind: RejectedRows, Rows: n, Caveat: caveat})
	}
	return nil
}
