package fit_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// monday is the first day of every simulated export.
var monday = stamp.Date(2023, 1, 2)

// history simulates the ward from long before monday to well after the given days.
func history(t testing.TB, w scenarios.Ward, days int, seed uint64) []export.Stay {
	t.Helper()
	before := scenarios.DaysPerWeek * int(2*w.AllStreams()[0].MeanStayDays()+10)
	at := func(day float64) stamp.Time {
		return (monday - stamp.Day(before)).Start() + stamp.Time(day*stamp.MinutesPerDay)
	}
	var stays []export.Stay
	_, err := sim.Run(t.Context(), w, sim.Settings{
		Days: int64(before + days + 1), Replications: 1, Seed: seed,
		Trace: func(p sim.Patient) error {
			if p.Elsewhere {
				return nil
			}
			stays = append(stays, export.Stay{
				Line: int32(len(stays) + 2), Requested: at(p.Arrival), Admitted: at(p.Admission), Discharged: at(p.Discharge),
			})
			return nil
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	return stays
}

// extract is a way to cut an export. keep sees the times from and to which it runs.
type extract struct {
	name string
	keep func(s export.Stay, from, to stamp.Time) bool
	// live leaves open the stays that have not ended.
	live bool
}

func admittedWithin(s export.Stay, from, to stamp.Time) bool {
	return s.Admitted >= from && s.Admitted < to
}
func overlapping(s export.Stay, from, to stamp.Time) bool {
	return s.Discharged >= from && s.Admitted < to
}

var (
	byAdmission = extract{"by admission", admittedWithin, false}
	liveOverlap = extract{"by overlap, with open stays", overlapping, true}
	byDischarge = extract{"by discharge", func(s export.Stay, from, to stamp.Time) bool { return s.Discharged >= from && s.Discharged < to }, false}
	extracts    = []extract{
		byAdmission, liveOverlap, byDischarge,
		{"by admission, with open stays", admittedWithin, true},
		{"by overlap", overlapping, false},
		{"by both ends", func(s export.Stay, from, to stamp.Time) bool { return s.Admitted >= from && s.Discharged < to }, false},
	}
)

// of cuts the given days from monday on. The export has no times of request.
func (x extract) of(stays []export.Stay, days int) export.Export {
	e := x.withRequests(stays, days)
	e.Source.Requested = ""
	for i, s := range e.Stays {
		e.Stays[i].Requested = s.Admitted
	}
	return e
}

func (x extract) withRequests(stays []export.Stay, days int) export.Export {
	e := export.Export{Source: export.Source{Requested: "requested"}}
	from, to := monday.Start(), (monday + stamp.Day(days)).Start()
	for _, s := range stays {
		if !x.keep(s, from, to) {
			continue
		}
		if x.live && s.Discharged >= to {
			s.Discharged = export.NewOpenStay(s.Line, s.Admitted).Discharged
		}
		e.Stays = append(e.Stays, s)
	}
	return e
}

func testWard(beds int, arrivalsPerDay, meanLOSDays float64) scenarios.Ward {
	w, _ := scenarios.Preset("ward-66")
	w.Beds, w.ArrivalsPerDay, w.MeanLOSDays = beds, arrivalsPerDay, meanLOSDays
	return w
}

// told is a result with its findings in words: the ward has its caveats.
type told struct {
	fit.Result
	Warnings []string
}

func tell(t testing.TB, r fit.Result, err error) told {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range r.Findings {
		if text := fitview.Word(r, f).String(); text == "" || strings.Contains(text, "%!") {
			t.Errorf("%s is worded as %q", f.Kind, text)
		}
	}
	worded := told{r, fitview.Warnings(r)}
	worded.Ward = fitview.Ward(r)
	return worded
}

func mustFit(t testing.TB, e export.Export, s fit.Settings) told {
	t.Helper()
	r, err := fit.Fit(t.Context(), e, s)
	return tell(t, r, err)
}

func mustEstimate(t testing.TB, e export.Export, s fit.Settings) told {
	t.Helper()
	r, err := fit.Estimate(t.Context(), e, s)
	return tell(t, r, err)
}

func geometricSD(mean float64) float64 { return math.Sqrt(mean * (mean - 1)) }

func says(texts []string, words string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, words) })
}

// sigmas is the limit of every statistical comparison here, in standard errors. A
// right estimate passes it once in 150,000 times, and there are under 1,000 of them.
const sigmas = 4.5

func near(t testing.TB, what string, got, want, standardError float64) {
	t.Helper()
	if !(math.Abs(got-want) <= sigmas*standardError) {
		t.Errorf("%s is %.5g, want %.5g with a standard error of %.2g", what, got, want, standardError)
	}
}
