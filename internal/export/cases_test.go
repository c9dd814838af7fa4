package export_test

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
)

func readCase(t *testing.T, name string, o export.Options) (export.Export, error) {
	return export.ReadFile(t.Context(), filepath.Join("testdata", "cases", name), o, func(float64) {})
}

// Each file is invented, and has one fault. Most are clean.csv with that fault.
func TestExportsThatMislead(t *testing.T) {
	t.Parallel()
	const cleanStays, cleanRate, cleanMean = 380, 3.17, 4.74
	for name, c := range map[string]struct {
		stays              int
		rate, mean, within float64
		says               []string
	}{
		"clean.csv":           {},
		"scheduled.csv":       {},
		"exponent.xlsx":       {},
		"backslash.csv":       {},
		"long-note.csv":       {},
		"default-time.csv":    {says: []string{"152 of 380 discharges are at 23:59"}},
		"episodes.csv":        {says: []string{`"spell_id"`, "413 repeat its dates", "--keep-rows"}},
		"chained.csv":         {says: []string{`"spell_id"`, "413 follow on", "--keep-rows"}},
		"stay-column.csv":     {says: []string{"the day of admission does not count", "inclusive-days"}},
		"two-wards.csv":       {says: []string{`--where "Ward=`}},
		"two-pairs.csv":       {mean: 7.87, says: []string{"4.74 days", `--admitted "Ward Start" --discharged "Ward End"`}},
		"uncomputed.xlsx":     {stays: 342, rate: 2.85, mean: 4.73, says: []string{"38 of the rows", "formula"}},
		"late-discharges.csv": {stays: 510, rate: 6.15, mean: 5.1, within: 0.1, says: []string{"last discharge is on 2024-03-23"}},
	} {
		t.Run(name, func(t *testing.T) {
			e, err := readCase(t, name, export.Options{})
			if err != nil {
				t.Fatal(err)
			}
			said := strings.Join(e.Warnings, "\n")
			if len(e.Warnings) != min(1, len(c.says)) || slices.ContainsFunc(c.says, func(s string) bool { return !strings.Contains(said, s) }) {
				t.Errorf("got the warnings %q, want %q", said, c.says)
			}
			r, err := fit.Fit(t.Context(), e, fit.Settings{Name: "ward", Beds: 100, Simple: true})
			if err != nil {
				t.Fatal(err)
			}
			const lastDigit = 0.005
			stays, rate, mean := cmp.Or(c.stays, cleanStays), cmp.Or(c.rate, cleanRate), cmp.Or(c.mean, cleanMean)
			if w := r.Ward; len(e.Stays) != stays || math.Abs(w.ArrivalsPerDay-rate) > lastDigit || math.Abs(w.MeanLOSDays-mean) > max(lastDigit, c.within) {
				t.Errorf("got %d stays of %v at %v a day, want %d of %v at %v", len(e.Stays), w.MeanLOSDays, w.ArrivalsPerDay, stays, mean, rate)
			}
			if p := r.Ward.DischargeProfile; p != nil && p[23] > 0 {
				t.Errorf("%v discharges are after 23:00", p[23])
			}
		})
	}
}

func TestExportsThatAreRefused(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"broken-sheet.xlsx":  "damaged or cut short at row 192",
		"swapped.csv":        "day and month seem to be swapped",
		"rounded-stamps.csv": `"Aufnahmedatum" holds dates that a spreadsheet has rounded`,
	} {
		if _, err := readCase(t, name, export.Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestTimeApartFromItsDate(t *testing.T) {
	t.Parallel()
	e, err := readCase(t, "time-apart.csv", export.Options{Admitted: "hosp date", Discharged: "date_of_outcome"})
	if err != nil || e.Source.Admitted != `"hosp date" with "time_admission"` || e.Stays[0].Admitted.MinuteOfDay() != 20*60+25 {
		t.Errorf("got %+v, %v", e.Source, err)
	}
}
