package export

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
)

// MaxSpanYears is the most from the first admission to the last. It is more than the century
// over which MIMIC scatters its dates, and bounds the memory of a fit, which has a census for every hour.
const MaxSpanYears = 150

// firstLikelyYear is before any export that is still planned from, and after the years in
// which a spreadsheet puts the day numbers of other programs.
const firstLikelyYear = 1980

func (d *draft) checkSpan() error {
	if len(d.rows) == 0 {
		return nil
	}
	first, last := stays.FirstAdmission(d.rows), stays.LastAdmission(d.rows)
	if last.Start().UTC().After(first.Start().UTC().AddDate(MaxSpanYears, 0, 0)) {
		return fmt.Errorf("the admissions run from %s to %s, which is over the limit of %d years; check the years in %s, "+
			"or export a shorter period", first, last, MaxSpanYears, d.file.first())
	}
	return nil
}

// warnOfImplausible names the likely cause of stays that no ward has.
func (d *draft) warnOfImplausible() {
	o := d.file.options
	if share := stays.NightDischarges(d.rows); share > 0 && !d.file.zones.inDoubt && !o.KeepTimes {
		d.doubtf(WrongTimes, 0, "The export's discharges peak at night, so its hours may not be those of the ward's clock.",
			"Discharges peak at night: %.0f%% are from 20:00 to 07:00. The stamps may be in UTC without saying so, which moves "+
				"the profiles and the midnights. If so, give --utc and the ward's zone, as in --timezone Australia/Sydney; "+
				"if the hours are true, --keep-times.", 100*share)
	}
	if n := stays.OfNoLength(d.rows); n > 0 {
		d.doubtf(WrongLengths, n, "Some rows of the export end as they begin, so their stays are missing and the ward looks too small.",
			"%d of %d rows, or 1 in %.0f, begin and end in the same minute. An unknown end is often written as the start. They "+
				"count as same-day stays, so the ward's load is too low if they were longer. Name a column that has their end with "+
				"--discharged or --stay, or if they were no stays, leave them out with --where.", n, len(d.rows), math.Round(float64(len(d.rows))/float64(n)))
	}
	if last := stays.LastAdmission(d.rows); last < stamp.Date(firstLikelyYear, 1, 1) && o.Epoch == 0 && !o.KeepDates {
		d.doubtf(WrongTimes, 0, "The export's dates are implausibly early, so its weekdays may be wrong.",
			"The last admission is on %s. Dates in the 1960s are often the day numbers of SAS or Stata, read as a spreadsheet's, "+
				"which moves the weekdays. Export the numbers and give --epoch %d; or if the dates are true, --keep-dates.", last, sasEpoch)
	}
}
