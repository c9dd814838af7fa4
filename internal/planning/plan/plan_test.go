package plan

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// quick has the default target, and little effort.
func quick() Settings {
	s := Settings{Plan: sizing.Settings{Seed: 1, Patients: 50_000}}
	s.Fit.Name = "test"
	return s
}

// exportOf has the stays that the ward admitted in so many days of its steady state.
func exportOf(t *testing.T, w scenarios.Ward, days int, seed uint64) (e export.Export) {
	t.Helper()
	const leadIn = 140
	first := stamp.Date(2023, 1, 2)
	at := func(day float64) stamp.Time { return (first - leadIn).Start() + stamp.Time(day*stamp.MinutesPerDay) }
	_, err := sim.Run(t.Context(), w, sim.Settings{Days: int64(leadIn + days + 1), Replications: 1, Seed: seed, Trace: func(p sim.Patient) error {
		if in := at(p.Admission); !p.Elsewhere && in.Day() >= first && in.Day() < first+stamp.Day(days) {
			e.Stays = append(e.Stays, export.Stay{Line: int32(len(e.Stays) + 2), Requested: in, Admitted: in, Discharged: at(p.Discharge)})
		}
		return nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func trueBeds(t *testing.T, w scenarios.Ward) int {
	t.Helper()
	z, err := sizing.Capacity(t.Context(), w, []sizing.Target{DefaultTarget(w, nil)}, sizing.Settings{Seed: 7})
	if err != nil {
		t.Fatal(err)
	}
	return z.Beds
}

func smallWard(beds int) scenarios.Ward {
	w, _ := scenarios.Preset("ward-18")
	w.Beds = beds
	return w
}

func TestEachAnswerForAScenarioSolvesToItsTarget(t *testing.T) {
	t.Parallel()
	s := quick()
	s.Grid = true
	a, err := ForScenario(t.Context(), smallWard(20), s)
	if err != nil {
		t.Fatal(err)
	}
	solved := func(w scenarios.Ward, beds int) float64 {
		w.Beds = beds
		solution, err := analytic.Solve(t.Context(), w, analytic.Settings{})
		if err != nil {
			t.Fatal(err)
		}
		return solution.Overall.PWaitOver
	}
	if !(solved(a.Ward, a.Beds) <= 0.05 && solved(a.Ward, a.Beds-1) > 0.05) || a.Low != a.Beds || a.High != a.Beds || a.Replay != nil {
		t.Errorf("%d beds, from %d to %d, replay %v", a.Beds, a.Low, a.High, a.Replay)
	}
	// The factors are interpolated over a step of 2%, in which the chance moves by a fifth.
	const interpolation = 0.0005
	for _, f := range []*sizing.Factor{a.Questions.Demand, a.Questions.Stay} {
		if got := solved(f.Ward, 20); math.Abs(got-0.05) > interpolation {
			t.Errorf("with a factor of %v the chance is %v", f.Value, got)
		}
	}
	if got, want := a.Questions.SafeOccupancy, a.Questions.Demand.Value*3.03*5.3/20; math.Abs(got-want) > 1e-9 {
		t.Errorf("the safe occupancy is %v, want %v", got, want)
	}
	earlier, weekend, shorter := a.Options[0], a.Options[1], a.Options[2]
	saved := float64(a.Beds - trueBeds(t, shorter.Ward))
	if !(earlier.Beds > 0 && earlier.Beds < 1 && math.IsNaN(weekend.Beds) && weekend.Reason != "" && math.Abs(shorter.Beds-saved) < 1) {
		t.Errorf("the options are worth %v, %v and %v beds", earlier.Beds, weekend.Beds, shorter.Beds)
	}
	busier := a.Ward
	busier.ArrivalsPerDay *= 1.1
	cell := a.Grid.Cells[slices.Index(a.Grid.Demands, 1.1)][slices.Index(a.Grid.Beds, a.Beds)]
	if got, want := cell.Estimates[measure.PWaitOver].Value, solved(busier, a.Beds); math.Abs(got-want) > 1e-9 {
		t.Errorf("the grid has %v, want %v", got, want)
	}
}

func TestARoomyWardsReplayAgrees(t *testing.T) {
	t.Parallel()
	w := smallWard(60)
	a, err := ForExport(t.Context(), exportOf(t, w, 728, 1), quick())
	if err != nil {
		t.Fatal(err)
	}
	if truth := trueBeds(t, w); a.CapacityBound || a.BedsSource != Peak || !a.Replay.Agrees || a.Low > truth || a.High < truth || a.Low == a.High {
		t.Errorf("%d beds, from %d to %d, for a true %d; replay %+v", a.Beds, a.Low, a.High, truth, a.Replay)
	}
}

func fullWard() scenarios.Ward {
	w := smallWard(14)
	w.ElsewhereAfterHours, w.ArrivalsPerDay = new(0.0), 3.6
	return w
}

func TestAFullWardGetsAFloorAndARange(t *testing.T) {
	t.Parallel()
	e := exportOf(t, fullWard(), 728, 1)
	a, err := ForExport(t.Context(), e, quick())
	if err != nil {
		t.Fatal(err)
	}
	if truth := trueBeds(t, fullWard()); !a.CapacityBound || a.Low != a.Replay.Beds || a.Low > 14 || a.High < truth || a.Ward.Beds != 14 {
		t.Errorf("from %d to %d, for a true %d; replay %+v; %d beds today", a.Low, a.High, truth, a.Replay, a.Ward.Beds)
	}
	saved, err := ForScenario(t.Context(), fitview.Ward(*a.Fit), quick())
	if err != nil || !saved.CapacityBound || saved.Low >= saved.Beds || saved.Beds != a.Beds {
		t.Errorf("the fitted scenario needs %d to %d beds, bound %v: %v", saved.Low, saved.High, saved.CapacityBound, err)
	}
	// Nobody waits in a loss system, but the demand would.
	a.ends, a.record = nil, replay.Record{}
	if err := a.size(t.Context(), sizing.Targets{{Measure: measure.WaitHours, Most: 1}}, quick().Plan); err != nil || float64(a.Beds) < a.Ward.Load() {
		t.Errorf("a mean wait of an hour takes %d beds for a load of %v: %v", a.Beds, a.Ward.Load(), err)
	}
}

func TestGroupsGoOnPastOneThatFailsAndPoolingSaves(t *testing.T) {
	t.Parallel()
	unreadable := errors.New("unreadable")
	e := export.Export{Groups: []export.Group{
		{Name: "a", Export: exportOf(t, smallWard(60), 364, 2)},
		{Name: "b", Err: unreadable},
		{Name: "c", Export: exportOf(t, smallWard(60), 364, 3)},
	}}
	g, err := ForGroups(t.Context(), e, quick())
	if err != nil {
		t.Fatal(err)
	}
	a, c := g.Each[0], g.Each[2]
	if g.Planned != 2 || !errors.Is(g.Each[1].Err, unreadable) || g.Apart != a.Beds+c.Beds || g.ReplayApart != a.Replay.Beds+c.Replay.Beds {
		t.Errorf("%d groups need %d beds, and their replays %d", g.Planned, g.Apart, g.ReplayApart)
	}
	if math.Abs(g.Pool.Ward.Load()-a.Ward.Load()-c.Ward.Load()) > 1e-9 || g.Pool.Beds >= g.Apart || !g.Pool.Replay.Agrees {
		t.Errorf("the pool has a load of %v and needs %d beds of %d; replay %+v", g.Pool.Ward.Load(), g.Pool.Beds, g.Apart, g.Pool.Replay)
	}
	if _, err := ForGroups(t.Context(), export.Export{Groups: e.Groups[1:2]}, quick()); !errors.Is(err, unreadable) {
		t.Errorf("with no group to plan: %v", err)
	}
}

func TestTheRangeAllowsForDoubtfulRows(t *testing.T) {
	t.Parallel()
	w := smallWard(60)
	whole, truth := exportOf(t, w, 728, 4), trueBeds(t, w)
	var rejected, repeated export.Export
	for i, stay := range whole.Stays {
		repeated.Stays = append(repeated.Stays, stay)
		if i%5 == 0 {
			repeated.Stays = append(repeated.Stays, stay)
		} else {
			rejected.Stays = append(rejected.Stays, stay)
		}
	}
	rows := len(whole.Stays) / 5
	rejected.Doubts, repeated.Doubts = []export.Doubt{{Kind: export.RejectedRows, Rows: rows}}, []export.Doubt{{Kind: export.RepeatedRows, Rows: rows}}
	for _, e := range []export.Export{rejected, repeated} {
		a, err := fitted(t.Context(), e, quick())
		if err == nil {
			err = a.size(t.Context(), nil, quick().Plan)
		}
		if err != nil || a.Beds == truth || a.Low > truth || a.High < truth {
			t.Errorf("with %s rows: %d beds, from %d to %d, for a true %d: %v", e.Doubts[0].Kind, a.Beds, a.Low, a.High, truth, err)
		}
	}
}

func TestAWardWhoseStaysGrewIsPlannedAsItIsNow(t *testing.T) {
	t.Parallel()
	const years = 4
	var e export.Export
	w := smallWard(60)
	for year := range years {
		w.MeanLOSDays = 2 + float64(year)
		for _, stay := range exportOf(t, w, 364, uint64(10+year)).Stays {
			later := stamp.Time(year * 364 * stamp.MinutesPerDay)
			e.Stays = append(e.Stays, export.Stay{Requested: stay.Requested + later, Admitted: stay.Admitted + later, Discharged: stay.Discharged + later})
		}
	}
	a, err := ForExport(t.Context(), e, quick())
	if err != nil {
		t.Fatal(err)
	}
	if truth := trueBeds(t, w); a.Whole == nil || a.Low > truth || a.High < truth || len(a.Months) < 12*(years-1) {
		t.Errorf("from %d to %d beds since %s, for a true %d; %d months", a.Low, a.High, a.Fit.Detail.From, truth, len(a.Months))
	}
}

func TestAReplayAgreesOnlyIfItIsNear(t *testing.T) {
	a := Advice{Beds: 120, Low: 117, High: 132}
	for beds, want := range map[int]Gap{120: NoGap, 126: NoGap, 117: NoGap, 116: LowerPeaks, 128: WithinRange, 133: BusySpells} {
		if got := a.gap(beds); got != want {
			t.Errorf("a replay of %d beds has gap %v, want %v", beds, got, want)
		}
	}
}
