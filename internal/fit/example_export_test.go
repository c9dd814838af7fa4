package fit_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

var update = flag.Bool("update", false, "simulate docs/examples/stays.csv again")

const (
	examplePath = "../../docs/examples/stays.csv"
	exampleDays = 728
)

func exampleWard() scenarios.Ward {
	w := testWard(30, 5.1, 5.3)
	w.WeekdayArrivals = []float64{1.2, 1.15, 1.1, 1.1, 1.1, 0.7, 0.65}
	return w
}

// exampleExport has what a real one has: a lead-in, open stays, some same-day
// stays and two rows that make no sense.
func exampleExport(t *testing.T) string {
	const sameDayEvery, sameDayMinutes = 60, 200
	stays := liveOverlap.withRequests(history(t, exampleWard(), exampleDays, 1), exampleDays).Stays
	for i, s := range stays {
		if left := s.Admitted + sameDayMinutes; i%sameDayEvery == sameDayEvery-1 && left.Day() == s.Admitted.Day() {
			stays = append(stays, export.Stay{Requested: s.Requested + 7, Admitted: s.Admitted + 11, Discharged: left})
		}
	}
	slices.SortStableFunc(stays, func(a, b export.Stay) int { return cmp.Compare(a.Admitted, b.Admitted) })
	spell := func(t stamp.Time) string { return t.UTC().Format("02/01/2006 15:04") }
	var b strings.Builder
	b.WriteString("Stay,Bed requested,Admitted,Discharged\n")
	for i, s := range stays {
		admitted, discharged := spell(s.Admitted), spell(s.Discharged)
		switch {
		case s.Open():
			discharged = ""
		case i == len(stays)/3:
			admitted = ""
		case i == len(stays)/2:
			admitted, discharged = discharged, admitted
		}
		fmt.Fprintf(&b, "S%04d,%s,%s,%s\n", i+1, spell(s.Requested), admitted, discharged)
	}
	return b.String()
}

func TestExampleExport(t *testing.T) {
	if *update {
		if err := os.WriteFile(examplePath, []byte(exampleExport(t)), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want := exampleWard()
	r := mustFit(t, mustRead(t, examplePath, export.Options{Requested: "Bed requested"}), fit.Settings{Beds: want.Beds})
	near(t, "the rate", r.Ward.ArrivalsPerDay, want.ArrivalsPerDay, r.Arrivals.PerDayCI/stats.Normal95)
	near(t, "the mean stay", r.Ward.MeanLOSDays, want.MeanLOSDays, r.Stay.MeanCI/stats.Normal95)
	if r.Ward.WeekdayArrivals == nil || r.Ward.LOSWeights != nil || len(r.Rows.Rejected) != 2 {
		t.Errorf("got %+v with %d rejected rows", r.Ward, len(r.Rows.Rejected))
	}
}

func TestAFullWardNamesTheColumnsThatMayHoldItsRequests(t *testing.T) {
	t.Parallel()
	r := mustEstimate(t, mustRead(t, examplePath, export.Options{}), fit.Settings{Beds: exampleWard().Beds})
	if !says(r.Warnings, `--requested COLUMN if you can. These dates and times were not used: "Bed requested".`) {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func mustRead(t *testing.T, path string, o export.Options) export.Export {
	t.Helper()
	e, err := export.ReadFile(t.Context(), path, o, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return e
}
