package fit_test

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const twoYears = 730

// nearShares holds fitted weights against the true shares, as a sample of n.
func nearShares(t *testing.T, what string, weights, want []float64, n int) {
	t.Helper()
	for i, p := range want {
		// The 1 keeps the normal limit honest where few events are expected.
		near(t, what, weights[i]/floats.Sum(weights), p, math.Sqrt(p*(1-p)*float64(n)+1)/float64(n))
	}
}

func TestRoundTripOfAPlainWard(t *testing.T) {
	t.Parallel()
	want, _ := scenarios.Preset("ward-66")
	stays := history(t, want, twoYears, 1)
	r := mustFit(t, liveOverlap.withRequests(stays, twoYears), fit.Settings{Beds: want.Beds})
	got, arrivals, discharges := r.Ward, want.ArrivalShares(), want.DischargeShares()
	near(t, "the rate", got.ArrivalsPerDay, want.ArrivalsPerDay, math.Sqrt(want.ArrivalsPerDay/twoYears))
	near(t, "the mean stay", got.MeanLOSDays, want.MeanLOSDays, geometricSD(want.MeanLOSDays)/math.Sqrt(float64(r.Rows.Used)))
	nearShares(t, "an hour's arrivals", got.ArrivalProfile, arrivals[:], r.Rows.Used)
	nearShares(t, "an hour's discharges", got.DischargeProfile, discharges[:], r.Rows.Used)
	if got.WeekdayArrivals != nil || got.LOSWeights != nil || r.Census.Model.Differs || len(r.Warnings) > 0 {
		t.Errorf("got %+v, the census %+v and the warnings %q", got, r.Census.Model, r.Warnings)
	}

	late := mustFit(t, liveOverlap.of(stays, twoYears), fit.Settings{Beds: want.Beds})
	if noon := 12; floats.Sum(late.Ward.ArrivalProfile[:noon]) >= floats.Sum(got.ArrivalProfile[:noon]) || !says(late.Warnings, "--requested") {
		t.Errorf("without the requests, the profile is %v and the warnings are %q", late.Ward.ArrivalProfile, late.Warnings)
	}
}

func TestRoundTripOfAWiderWard(t *testing.T) {
	t.Parallel()
	want := testWard(62, 11, 1).WithLOSWeights([]float64{5, 20, 30, 20, 10, 5, 3, 2, 1, 1, 1, 1, 1})
	want.WeekdayArrivals = []float64{1.3, 1.2, 1.1, 1.1, 1.1, 0.7, 0.5}
	e := byAdmission.withRequests(history(t, want, twoYears, 2), twoYears)
	r := mustFit(t, e, fit.Settings{Beds: want.Beds})
	week := slices.Clone(want.WeekdayArrivals)
	floats.Scale(1/floats.Sum(week), week)
	nearShares(t, "a weekday's arrivals", r.Ward.WeekdayArrivals, week, r.Arrivals.Count)
	nearShares(t, "a length's stays", r.Ward.LOSWeights, want.LOSShares(), r.Rows.Used)
	if m := r.Census.Model; m.Method != "original" || m.Differs || r.Arrivals.Poisson.Fails() {
		t.Errorf("the census is %+v and the arrivals are %+v", m, r.Arrivals)
	}
	if simple := mustEstimate(t, e, fit.Settings{Beds: want.Beds, Simple: true}); simple.Ward.WeekdayArrivals != nil ||
		simple.Ward.LOSWeights != nil || !simple.Arrivals.Poisson.Fails() || simple.Ward.MeanLOSDays != stats.Rounded(r.Stay.Mean) {
		t.Errorf("the simple fit is %+v, with the arrivals %+v", simple.Ward, simple.Arrivals)
	}
}

func TestSmallDeparturesLeaveTheKeysOut(t *testing.T) {
	t.Parallel()
	w := testWard(2500, 600, 1)
	w = w.WithLOSWeights([]float64{49, 26, 12.5, 6.25, 3.1, 1.6, 0.8, 0.4, 0.2, 0.1})
	w.WeekdayArrivals = []float64{1.02, 1.02, 1.02, 1, 0.98, 0.98, 0.98}
	r := mustEstimate(t, byAdmission.of(history(t, w, twoYears, 3), twoYears), fit.Settings{Beds: w.Beds})
	if !r.Arrivals.Alike.Significant() || !r.Stay.Geometric.Significant() || r.Ward.WeekdayArrivals != nil || r.Ward.LOSWeights != nil {
		t.Errorf("the tests are %+v and %+v, and the ward %+v", r.Arrivals.Alike, r.Stay.Geometric, r.Ward)
	}
}

func TestOrderOfRowsDoesNotMatter(t *testing.T) {
	t.Parallel()
	w := testWard(90, 11.37, 5.3)
	e := liveOverlap.of(history(t, w, 100, 4), 100)
	want := mustEstimate(t, e, fit.Settings{Beds: w.Beds})
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(e.Stays), func(i, j int) { e.Stays[i], e.Stays[j] = e.Stays[j], e.Stays[i] })
	if diff := cmp.Diff(want.Ward, mustEstimate(t, e, fit.Settings{Beds: w.Beds}).Ward); diff != "" {
		t.Error(diff)
	}
}

// stay runs from 10:00 on one day after monday to 14:00 on another.
func stayed(admitted, discharged int) export.Stay {
	s := openStay(admitted)
	s.Discharged = (monday + stamp.Day(discharged)).Start() + 14*stamp.MinutesPerHour
	return s
}

func openStay(admitted int) export.Stay {
	return export.NewOpenStay(2, (monday+stamp.Day(admitted)).Start()+10*stamp.MinutesPerHour)
}

func exportOf(stays ...export.Stay) export.Export { return export.Export{Stays: stays} }

func wantRefusal(t *testing.T, e export.Export, s fit.Settings, words string) {
	t.Helper()
	if _, err := fit.Fit(t.Context(), e, s); err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want %q", err, words)
	}
}

func TestRows(t *testing.T) {
	t.Parallel()
	r := mustFit(t, exportOf(stayed(0, 2), stayed(1, 1), stayed(1, 5), stayed(2, 2), openStay(3)), fit.Settings{Beds: 1})
	if want := (fit.Rows{Used: 2, SameDay: 2, Open: 1, SameDayBedHours: 8}); !cmp.Equal(r.Rows, want) {
		t.Errorf("got %+v, want %+v", r.Rows, want)
	}
	if !says(r.Warnings, "overloaded") || !says(r.Warnings, "more than the 1 of --beds") || !says(r.Warnings, "rough") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
	wantRefusal(t, exportOf(stayed(0, 2), stayed(1, 1), stayed(2, 2)), fit.Settings{}, "2 of 3 stays end on the day")
	wantRefusal(t, exportOf(openStay(0)), fit.Settings{}, "no overnight stay has ended")
	wantRefusal(t, exportOf(stayed(0, 2)), fit.Settings{From: new(monday + 1)}, "from 2023-01-02 to 2023-01-02")
}

func TestBedsDefaultToThePeakCensus(t *testing.T) {
	t.Parallel()
	w, _ := scenarios.Preset("ward-18")
	e := byAdmission.of(history(t, w, twoYears, 5), twoYears)
	if r := mustEstimate(t, e, fit.Settings{Beds: 25}); !says(r.Warnings, "seems to have 18 beds") {
		t.Errorf("with too many beds, the warnings are %q", r.Warnings)
	}
	if r := mustEstimate(t, e, fit.Settings{}); r.Ward.Beds != 18 || !says(r.Warnings, "no --beds") {
		t.Errorf("got %d beds and the warnings %q", r.Ward.Beds, r.Warnings)
	}
}

func TestAnyStaysGiveAWardOrAnError(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		days, longest := rapid.IntRange(0, 400).Draw(t, "days"), rapid.IntRange(0, 100).Draw(t, "longest")
		stays := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) export.Stay {
			admitted, length := rapid.IntRange(0, days).Draw(t, "day"), rapid.IntRange(-1, longest).Draw(t, "length")
			s := stayed(admitted, admitted+length)
			if length < 0 {
				s = openStay(admitted)
			}
			s.Requested -= stamp.Time(rapid.SampledFrom([]int{0, 0, 0, 5000}).Draw(t, "wait"))
			return s
		}), rapid.SampledFrom([]int{1, 30, 100}).Draw(t, "fewest"), 200).Draw(t, "stays")
		day := rapid.Ptr(rapid.Map(rapid.IntRange(-5, days+5), func(d int) stamp.Day { return monday + stamp.Day(d) }), true)
		s := fit.Settings{From: day.Draw(t, "from"), To: day.Draw(t, "to"), Detailed: rapid.Bool().Draw(t, "detailed")}
		r, err := fit.Estimate(context.Background(), exportOf(stays...), s)
		if s.HoldOut = true; err == nil && s.Detailed {
			r, err = fit.Fit(context.Background(), exportOf(stays...), s)
		}
		if err != nil && !strings.Contains(err.Error(), "--") {
			t.Fatalf("the error has no cure: %v", err)
		}
		if err == nil && (r.Rows.Read()+r.Rows.Filtered != len(stays) || !r.Rows.DayUnit && math.Abs(floats.Sum(r.Stay.Shares())-1) > 1e-6) {
			t.Fatalf("the rows are %+v and the shares %v", r.Rows, r.Stay.Shares())
		}
	})
}

func sharedExport(t *testing.T, name string, o export.Options) export.Export {
	t.Helper()
	path := "../../../shared/data/" + name
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is not there", path)
	}
	return mustRead(t, path, o)
}

func TestHospitalflow(t *testing.T) {
	t.Parallel()
	r := mustFit(t, sharedExport(t, "hospitalflow_inpatient.csv", export.Options{}), fit.Settings{Beds: 100})
	rows, a := r.Rows, r.Arrivals
	if got := [...]int{rows.Used, rows.SameDay, rows.Open, len(rows.Rejected)}; got != [...]int{1404, 167, 6, 2} {
		t.Errorf("the rows are %v", got)
	}
	if a.From.String() != "2019-01-01" || a.To.String() != "2019-03-31" || a.Count != 1401 {
		t.Errorf("%d arrivals from %s to %s", a.Count, a.From, a.To)
	}
	if r.Ward.LOSWeights != nil || !says(r.Warnings, "missing discharge on lines 38, 39, 54, 55, 116, 117") {
		t.Errorf("the ward is %+v and the warnings are %q", r.Ward, r.Warnings)
	}
}

func TestMIMIC(t *testing.T) {
	t.Parallel()
	e := sharedExport(t, "mimic4_demo_admissions.csv", export.Options{})
	wantRefusal(t, e, fit.Settings{}, "--arrivals-per-day and the beds with --beds")
	if w := mustFit(t, e, fit.Settings{Beds: 20, ArrivalsPerDay: new(2.0), Detailed: true}).Ward; len(w.Streams) != 2 ||
		math.Abs(w.Streams[1].ArrivalsPerDay-2*13.0/275) > 1e-4 {
		t.Errorf("the detailed ward is %+v", w)
	}
	wantRefusal(t, e, fit.Settings{ArrivalsPerDay: new(2.0)}, "give --beds")
	r := mustFit(t, e, fit.Settings{Beds: 20, ArrivalsPerDay: new(2.0)})
	// The published mean is 6.81 midnights, with the same-day stays counted as 0.
	if mean := r.Stay.Mean * 262 / 275; r.Rows.Used != 262 || r.Rows.SameDay != 13 || math.Abs(mean-6.81) > 0.005 {
		t.Errorf("the rows are %+v and their mean is %v", r.Rows, mean)
	}
	if r.Ward.ArrivalsPerDay != 2 || r.Arrivals != nil || r.Census != nil || r.Source.Admitted != `"admittime"` {
		t.Errorf("got %+v", r)
	}
}
