package export

import (
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

func TestOrderIsSettledForTheWholeFile(t *testing.T) {
	t.Parallel()
	early := "admitted,discharged\n" + strings.Repeat("01/03/2023 10:00,02/03/2023 10:00\n", sampleRows+1)
	for _, c := range []struct {
		last  string
		given stamp.Order
		want  string
	}{
		{"12/03/2023 10:00,13/03/2023 10:00", "", "2023-03-01"},
		{"03/12/2023 10:00,03/13/2023 10:00", "", "2023-01-03"},
		{"", stamp.MonthFirst, "2023-01-03"},
	} {
		if got := mustRead(t, early+c.last, Options{Order: c.given}).Stays[0].Admitted.Day().String(); got != c.want {
			t.Errorf("with the last row %q, the first admission is on %s, want %s", c.last, got, c.want)
		}
	}
	wantError(t, early, Options{}, "line 2", "--date-order")
}

func TestOrdersThatConflict(t *testing.T) {
	t.Parallel()
	dayFirst := csvOf("admitted,discharged", "{in 02/01/2006 15:04},{out 02/01/2006 15:04}")
	wantError(t, dayFirst, Options{Order: stamp.MonthFirst}, "does not fit", "give dmy")
	wantError(t, dayFirst+csvOf("", "{in 01/02/2006},{out 01/02/2006}"), Options{}, "only be day first", "only be month first")
	if e := mustRead(t, dayFirst+"03/14/2023 10:00,\n", Options{}); len(e.Rejected) != 1 || e.Rejected[0] != (Rejection{82, WrongOrder}) {
		t.Errorf("one date in the other order gives the rejections %v", e.Rejected)
	}
}

func TestYearFirst(t *testing.T) {
	t.Parallel()
	file := csvOf("admitted,discharged", "{in 06/01/02 15:04},{out 06/01/02 15:04}")
	wantError(t, file, Options{}, "--date-order ymd")
	wantClean(t, file, Options{Order: stamp.YearFirst})
}

// A spreadsheet set to month first turns the day-first dates that it can read into
// wrong dates, and leaves the others as text.
func TestHalfConvertedDatesAreRefused(t *testing.T) {
	t.Parallel()
	file := "admitted,discharged\n"
	for _, v := range visits() {
		layout := "02/01/2006"
		if v.in.Day() <= 12 {
			layout = "2006-02-01"
		}
		file += v.in.Format(layout) + "," + v.in.Format(layout) + "\n"
	}
	wantError(t, file, Options{}, "swapped day and month")
}
