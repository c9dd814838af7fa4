package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// fitted is what fit says of an export.
type fitted struct {
	Scenario struct {
		Rate      float64   `json:"arrivals_per_day"`
		Mean      float64   `json:"mean_los_days"`
		Discharge []float64 `json:"discharge_profile"`
	}
	Stays struct {
		Used, Open, Rejected int
		SameDay              int `json:"same_day"`
	}
	stdout, stderr string
}

func fitRecords(t *testing.T, name string, flags ...string) (f fitted) {
	t.Helper()
	if !strings.HasSuffix(name, ".xlsx") {
		name += ".gz"
	}
	var stdout, stderr bytes.Buffer
	args := append([]string{"fit", filepath.Join("testdata", "records", name), "--beds", "100", "--simple", "--format", "json"}, flags...)
	if run(t.Context(), args, &stdout, &stderr) == 0 {
		if err := json.Unmarshal(stdout.Bytes(), &f); err != nil {
			t.Fatal(err)
		}
	}
	f.stdout, f.stderr = stdout.String(), stderr.String()
	return f
}

func (f fitted) rows() int { return f.Stays.Used + f.Stays.SameDay + f.Stays.Open }

// Each file is invented from a trait of real databases, and most hold the stays of clean.csv.
func TestExportsAsDatabasesWriteThem(t *testing.T) {
	t.Parallel()
	const cleanRows, cleanRate, cleanMean = 1116, 6.13, 4.85
	const lastDigit, openAtTheEnd = 0.005, 0.02 // an export with open stays loses its last day
	const datesOnly = "dates only"
	for _, c := range []struct {
		file, warning      string
		flags              []string
		rows               int
		rate, mean, within float64
	}{
		{file: "clean.csv"},
		{file: "cancelled.csv"},
		{file: "cancelled-open.csv", within: openAtTheEnd},
		{file: "end-elsewhere.csv"},
		{file: "time-unknown.csv"},
		{file: "event-log.csv", within: openAtTheEnd},
		{file: "fhir-encounters.ndjson"},
		{file: "seconds-since-1960.csv"},
		{file: "space-aligned.txt"},
		{file: "unread-dates.csv"},
		{file: "id-once.xlsx", warning: "2776 rows make 1116 stays"},
		{file: "discharge-and-stay.csv", warning: datesOnly},
		{file: "date-parts.csv", warning: datesOnly},
		{file: "days-since-1960.csv", warning: "are in 2024"},
		{file: "days-since-1960.csv", flags: []string{"--epoch", "1900"}, warning: datesOnly},
		{file: "mixed-offsets.csv", warning: "--timezone"},
		{file: "places-pooled.csv", warning: `"care_site_id" has 3 different values`},
		{file: "visit-class.csv", rows: 2264, rate: 7.20, mean: 4.28, warning: `"Emergency" (1148 rows, mean stay 0.17 nights)`},
		{file: "visit-class.csv", flags: []string{"--where", "Patient Class!=Emergency"}},
		{file: "end-equals-start.csv", rate: 5.30, mean: 4.86, warning: "1 in 7, begin and end in the same minute"},
		{file: "utc-unmarked.csv", rate: 6.07, mean: 5.13, warning: "give --utc and the ward's zone, as in --timezone"},
		{file: "utc-unmarked.csv", flags: []string{"--utc", "--timezone", "Australia/Brisbane"}},
		{file: "sparse.csv", rows: 180, rate: 0.049, mean: 18.4, within: 0.05},
		{file: "duration.xlsx", rows: 3734, rate: 5.025, mean: 5.34, warning: "30 beds in use"},
	} {
		t.Run(c.file+strings.Join(c.flags, " "), func(t *testing.T) {
			f, within := fitRecords(t, c.file, c.flags...), cmp.Or(c.within, lastDigit)
			s := f.Scenario
			if f.rows() != cmp.Or(c.rows, cleanRows) || f.Stays.Rejected > 0 ||
				math.Abs(s.Rate-cmp.Or(c.rate, cleanRate)) > within || math.Abs(s.Mean-cmp.Or(c.mean, cleanMean)) > within {
				t.Errorf("got %+v of %v at %v a day", f.Stays, s.Mean, s.Rate)
			}
			if !strings.Contains(f.stderr, c.warning) || c.warning == "" && f.stderr != "" {
				t.Errorf("got the warnings %q, want %q", f.stderr, c.warning)
			}
		})
	}
	if mixed, clean := fitRecords(t, "mixed-offsets.csv"), fitRecords(t, "clean.csv"); !slices.Equal(mixed.Scenario.Discharge, clean.Scenario.Discharge) {
		t.Errorf("with mixed offsets the discharges are at %v", mixed.Scenario.Discharge)
	}
	if f := fitRecords(t, "days-since-1960.csv"); !strings.Contains(f.stdout, "2024-06-30") {
		t.Error("days since 1960 do not end on 2024-06-30")
	}
}

func TestAdvisedFlagsWork(t *testing.T) {
	t.Parallel()
	advice := regexp.MustCompile(`(--where) "([^"]+)"`)
	for file, want := range map[string]int{"visit-class.csv": 1116, "places-pooled.csv": 383, "shown-values.xlsx": 1867} {
		m := advice.FindStringSubmatch(fitRecords(t, file).stderr)
		if m == nil {
			t.Fatalf("%s: no --where is advised", file)
		}
		if f := fitRecords(t, file, m[1:]...); f.rows() != want || advice.MatchString(f.stderr) {
			t.Errorf("%s with %s gives %d rows, and says %q", file, m[0], f.rows(), f.stderr)
		}
	}
	const long = "Inpatient stays January to December 2024"
	if f := fitRecords(t, "long-sheet-name.xlsx"); !strings.Contains(f.stderr, long) || !strings.Contains(f.stderr, "--sheet") {
		t.Errorf("got %q", f.stderr)
	}
	for _, c := range []struct {
		file, flag string
		rows       int
	}{
		{"long-sheet-name.xlsx", "--sheet=" + long, 3734},
		{"shown-values.xlsx", "--where=Elective=TRUE", 1867},
		{"shown-values.xlsx", "--where=Ward=7", 1867},
		{"places-pooled.csv", "--where=care_site_id=2201,2305", 733},
		{"places-pooled.csv", "--where=care_site_id!=2201, 2305", 383},
		{"cancelled.csv", "--keep-rows", 1253},
		{"cancelled.csv", "--where=status=cancelled,finished", 1185},
		{"clean.csv", "--timezone=localtime", 0},
	} {
		if f := fitRecords(t, c.file, c.flag); f.rows() != c.rows {
			t.Errorf("%s with %s gives %d rows, want %d: %s", c.file, c.flag, f.rows(), c.rows, f.stderr)
		}
	}
}
