package export

import (
	"slices"
	"strconv"
	"time"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// The years from which programs count their dates.
const (
	spreadsheetEpoch = 1900
	sasEpoch         = 1960 // and Stata's
	unixEpoch        = 1970 // and R's
)

// countsFrom1960 reports whether the dates are numbers that make sense only as SAS and Stata
// write them. If no admission has been found, any column may show it.
func (t *layout) countsFrom1960(found bool) bool {
	const (
		firstDay, lastDay    = 20_000, 27_500 // 2014 to 2035; to a spreadsheet, 1954 to 1975
		lastUnix, lastSecond = 1.9e9, 2.4e9   // 2020 to 2036; as Unix times, from 2030 on
	)
	columns := t.columns
	if found {
		columns = []*column{t.first()}
	}
	return t.options.Epoch == 0 && slices.ContainsFunc(columns, func(c *column) bool {
		if !c.numeric() {
			return false
		}
		between := func(low, high float64) func(string) bool {
			return func(cell string) bool { x, _ := strconv.ParseFloat(cell, 64); return x >= low && x < high }
		}
		compact := func(cell string) bool { _, err := time.Parse("0601021504", cell); return err == nil }
		seconds := lists.Count(c.cells, between(lastUnix, lastSecond)) + lists.Count(c.cells, between(1000*lastUnix, 1000*lastSecond))
		return found && c.most(between(firstDay, lastDay)) || seconds > len(c.cells)/oneTypoIn && !c.most(compact)
	})
}

// remarkOnEpoch is a warning for numbers of days, which other programs may have written too.
func (t *layout) remarkOnEpoch(e *Export) {
	if t.Dates.Epoch == 0 || t.options.Epoch != 0 {
		return
	}
	i := slices.IndexFunc(t.first().stamps(), stamp.Stamp.Valid)
	if i < 0 {
		return
	}
	cell := t.first().in(t.sample[i].Cells)
	year := func(epoch int) int { return stamp.Parser{Epoch: epoch}.Parse(cell).Time(stamp.DayFirst).UTC().Year() }
	if !(stamp.Parser{}).Parse(cell).Valid() || year(0) > year(sasEpoch) {
		e.notef("The numbers in %s are taken to count from 1960, as in SAS and Stata. If they do not, give --epoch.", t.first())
		return
	}
	e.doubtf(WrongTimes, 0, "The export's dates were taken to count days from 1960; if they do not, its weekdays are wrong.",
		"To a spreadsheet the numbers in %s would be dates in %d, so they are taken as days since 1960, as in SAS and Stata, "+
			"and are in %d. If they are from R, and in %d, give --epoch %d; if from a spreadsheet, --epoch %d.",
		t.first(), year(0), year(sasEpoch), year(unixEpoch), unixEpoch, spreadsheetEpoch)
}
