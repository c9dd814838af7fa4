package fit_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/scenarios"
)

func caveatTopics(r told) (topics []fit.Kind) {
	for _, f := range r.Findings {
		if f.Role == fit.Caveat {
			topics = append(topics, f.Kind)
		}
	}
	return topics
}

func wantCaveat(t *testing.T, r told, topic fit.Kind, words string) {
	t.Helper()
	if !slices.Contains(caveatTopics(r), topic) || !says(r.Ward.Caveats, words) {
		t.Errorf("the caveats are %q, want one on %s with %q", r.Ward.Caveats, topic, words)
	}
	for _, f := range r.Findings {
		if text := fitview.Word(r.Result, f).Text; strings.Contains(text, "agrees") {
			t.Errorf("beside a caveat stands %q", text)
		}
	}
}

func fitCase(t *testing.T, name string) told {
	t.Helper()
	return mustFit(t, mustRead(t, "testdata/"+name, export.Options{}), fit.Settings{Beds: 100})
}

func TestACleanExportIsQuiet(t *testing.T) {
	t.Parallel()
	if r := fitCase(t, "clean.csv"); r.Ward.Caveats != nil || r.Warnings != nil || r.CapacityBound {
		t.Errorf("the caveats are %q and the warnings %q", r.Ward.Caveats, r.Warnings)
	}
}

func TestDriftIsNamedWithItsSizeAndDate(t *testing.T) {
	t.Parallel()
	r := fitCase(t, "drift.csv") // stays double from 3 to 6 on 2024-04-30
	wantCaveat(t, r, fit.OnStayDrift, "Stays grew")
	d, each := r.Discharges, math.Sqrt(float64(r.Rows.Used)/2)
	near(t, "the earlier stay", d.Before, 3, geometricSD(3)/each)
	near(t, "the later stay", d.After, 6, geometricSD(6)/each)
	if late := *d.Change - stamp.Date(2024, 4, 30); late < -7 || late > 7 {
		t.Errorf("the change is put on %s", d.Change)
	}
}

func TestWeekendsWithoutDischargesAreNamed(t *testing.T) {
	t.Parallel()
	r := fitCase(t, "weekend.csv")
	wantCaveat(t, r, fit.OnDischarges, "Discharges differ by weekday")
	if w := r.Discharges.ByWeekday; w[5] != 0 || w[6] != 0 || r.Ward.Features() != 0 {
		t.Errorf("the chances are %v, and the plain ward has %v", w, r.Ward.Features())
	}
}

// Fixed stays carry a weekly pattern of arrivals into the discharges, but nobody's
// chance of leaving depends on the day.
func TestWeeklyArrivalsDoNotPassForWeekdayDischarges(t *testing.T) {
	t.Parallel()
	w := testWard(90, 10, 1).WithLOSWeights([]float64{1, 8, 1})
	w.WeekdayArrivals = []float64{3, 2, 2, 1, 1, 0, 0}
	if d := mustEstimate(t, byAdmission.of(history(t, w, 365, 1), 365), fit.Settings{Beds: 90}).Discharges; d.Alike.Significant() {
		t.Errorf("got %+v", d)
	}
}

func TestSeasonsAndSameDayStaysAreNamed(t *testing.T) {
	t.Parallel()
	night := testWard(1, 8, 3).AllStreams()[0]
	night.Name, night.SeasonalArrivals = "night", []float64{1.3, 1, 0.7, 1}
	profile := make([]float64, scenarios.HoursPerDay)
	profile[9] = 1
	day := scenarios.Stream{Name: "day", ArrivalsPerDay: 3, ArrivalProfile: profile, MeanStayHours: 5, SDStayHours: new(0.0)}
	w := scenarios.Ward{Name: "mixed", Beds: 90, Streams: []scenarios.Stream{night, day}}
	r := mustFit(t, liveOverlap.of(history(t, w, 365, 1), 365), fit.Settings{Beds: w.Beds})
	wantCaveat(t, r, fit.OnLevels, "Arrivals change with the seasons")
	wantCaveat(t, r, fit.OnDaytime, "beds at 10:00")
	near(t, "the same-day beds", r.Daytime.Beds, 3, math.Sqrt(3.0/365))
	if r.Ward.Features()&^scenarios.HasLOSWeights != 0 {
		t.Errorf("the plain ward has %v", r.Ward.Features())
	}
}

func TestOnlyAWardThatHidesDemandIsCapacityBound(t *testing.T) {
	t.Parallel()
	queue, _ := scenarios.Preset("ward-18")
	if r := mustEstimate(t, liveOverlap.of(history(t, queue, twoYears, 1), twoYears), fit.Settings{}); r.CapacityBound || r.Crowding.Ceiling != 18 {
		t.Errorf("a ward that admits all in the end has %+v", r.Crowding)
	}
	e := liveOverlap.of(history(t, fullWard(30, 1.4, 0), 365, 1), 365)
	r := mustFit(t, e, fit.Settings{Beds: 100})
	wantCaveat(t, r, fit.OnCapacity, "while one of its 30 beds was free")
	if !fit.WasCapacityBound(r.Ward) || fit.WasCapacityBound(fitCase(t, "drift.csv").Ward) {
		t.Errorf("the saved scenario is not known by its caveats %q", r.Ward.Caveats)
	}
	wantCaveat(t, mustFit(t, withOverlaps(e), fit.Settings{Beds: 30}), fit.OnCapacity, "more beds free than usual")
}

func TestAFixedListIsNotCapacityBound(t *testing.T) {
	t.Parallel()
	var visits []export.Stay
	for day := range 200 {
		visits = append(visits, stayed(day, day), stayed(day, day))
	}
	for _, stays := range [][]export.Stay{steady(3, 0, 200), visits} {
		if r := mustEstimate(t, exportOf(stays...), fit.Settings{Detailed: true}); r.CapacityBound || r.Crowding.Ceiling == 0 {
			t.Errorf("got %+v", r.Crowding)
		}
	}
}

func TestTheExportsCaveatsAreKept(t *testing.T) {
	t.Parallel()
	e := exportOf(steady(5, 0, 5)...)
	e.Caveats = []string{"Two wards are pooled.", "A heading with a\nline break."}
	r := mustFit(t, e, fit.Settings{Beds: 50})
	if !says(r.Ward.Caveats, "pooled") || !says(r.Ward.Caveats, "every estimate is rough") || r.Ward.Check() != nil {
		t.Errorf("the caveats are %q: %v", r.Ward.Caveats, r.Ward.Check())
	}
}

// TestStudyFalseAlarms counts the findings on wards that have none to make. Each export
// is cut in one of the ways in turn, so that all are independent.
func TestStudyFalseAlarms(t *testing.T) {
	skipUnlessStudying(t)
	const allowed = 0.005
	wards := studyWards()
	for _, w := range scenarios.Presets() {
		wards = append(wards, studyWard{w.Name, w, 365})
	}
	wards = append(wards, studyWard{"the example", exampleWard(), exampleDays})
	all := 0
	for _, c := range wards {
		topics, alarms := map[fit.Kind]int{}, 0
		for seed := range *seeds {
			e := extracts[seed%len(extracts)].of(history(t, c.ward, c.days, *firstSeed+uint64(seed)), c.days)
			r := mustEstimate(t, e, fit.Settings{Beds: c.ward.Beds})
			if r.CapacityBound && r.Crowding.Full >= demand.NearlyAlways { // true, though nobody was turned away
				r.CapacityBound = false
				topics["(nearly always full)"]++
			}
			if r.Has(fit.SteepFall) {
				topics[fit.SteepFall]++
				alarms++
			}
			r.Findings = slices.DeleteFunc(r.Findings, func(f fit.Finding) bool {
				others := []fit.Kind{fit.OnStayDrift, fit.OnLevels, fit.OnDischarges, fit.OnDaytime, fit.OnUntimed}
				return !slices.Contains(others, f.Kind) && (f.Kind != fit.OnCapacity || !r.CapacityBound)
			})
			for _, topic := range caveatTopics(r) {
				topics[topic]++
			}
			alarms += min(1, len(caveatTopics(r)))
		}
		all += alarms
		t.Logf("%-16s %3d of %d: %v", c.name, alarms, *seeds, topics)
	}
	t.Logf("%d of %d in all", all, *seeds*len(wards))
	atMost(t, "a clean export got a finding", all, *seeds*len(wards), allowed)
}
