package fit_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	fiveYears = 5 * scenarios.DaysPerYear
	// demandTolerance is the promised error of the demand, on five years of a ward whose policy is known.
	demandTolerance = 0.05
)

// fullWard is asked for so many times its beds, and lets patients wait so many hours.
func fullWard(beds int, utilization, hours float64) scenarios.Ward {
	const stay = 5
	return demand.ElsewhereAfter(testWard(beds, utilization*float64(beds)/stay, stay), hours)
}

// withOverlaps records each third discharge some hours late, as real wards do, which
// takes the hard ceiling from the census.
func withOverlaps(e export.Export) export.Export {
	e.Stays = slices.Clone(e.Stays)
	for i, s := range e.Stays {
		if i%3 == 0 && !s.Open() {
			e.Stays[i].Discharged += stamp.Time(i%11) * stamp.MinutesPerHour
		}
	}
	return e
}

func TestHiddenDemandIsFound(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		utilization, hours float64
		requests           bool
	}{{1.4, 0, false}, {1.15, 24, false}, {1.2, 12, true}} {
		w := fullWard(30, c.utilization, c.hours)
		stays, s := history(t, w, fiveYears, 1), fit.Settings{Detailed: true}
		e := liveOverlap.withRequests(stays, fiveYears)
		if !c.requests {
			e, s.ElsewhereAfterHours = liveOverlap.of(stays, fiveYears), &c.hours
		}
		r := mustFit(t, e, s)
		d := r.Detail.Demand
		if math.Abs(r.Ward.ArrivalsPerDay/w.ArrivalsPerDay-1) > demandTolerance || r.Ward.Beds != w.Beds || *r.Ward.ElsewhereAfterHours != c.hours {
			t.Errorf("%+v: got %+v for a demand of %v", c, d, w.ArrivalsPerDay)
		}
		near(t, "the demand", d.PerDay, w.ArrivalsPerDay, (d.High-d.Low)/2/stats.Normal95)
		wantCaveat(t, r, fit.OnDemand, "weakly identified")
		if l, h := r.Detail.Lighter, r.Detail.Heavier; !(l.Load() < r.Ward.Load() && r.Ward.Load() < h.Load()) || l.Check() != nil {
			t.Errorf("the loads are %v, %v and %v", l.Load(), r.Ward.Load(), h.Load())
		}
	}
}

func TestAWrongPolicyIsNoticed(t *testing.T) {
	t.Parallel()
	w := fullWard(30, 1.15, 48)
	r := mustFit(t, liveOverlap.of(history(t, w, twoYears, 2), twoYears), fit.Settings{Detailed: true})
	wantCaveat(t, r, fit.OnDemand, "seems not to be the ward's")
	if d := r.Detail.Demand; d.Low > w.ArrivalsPerDay || d.PerDay < 1.2*w.ArrivalsPerDay {
		t.Errorf("got %+v for a demand of %v", d, w.ArrivalsPerDay)
	}
}

func TestBedsAreEstimatedWithoutACeiling(t *testing.T) {
	t.Parallel()
	e := withOverlaps(liveOverlap.of(history(t, fullWard(30, 1.5, 0), 365, 3), 365))
	r := mustFit(t, e, fit.Settings{Detailed: true})
	if peak := r.Record.Peak(); r.Ward.Beds < 30 || r.Ward.Beds > 31 || peak <= 32 || r.BedsGiven {
		t.Errorf("got %d beds, with a peak of %d", r.Ward.Beds, peak)
	}
	given := mustFit(t, e, fit.Settings{Detailed: true, Beds: 20})
	if given.Ward.Beds != 20 || given.Detail.Demand.PerDay != r.Detail.Demand.PerDay {
		t.Errorf("with too few beds, got %d and %+v", given.Ward.Beds, given.Detail.Demand)
	}
	if !says(given.Ward.Caveats, "not of the 20 given") {
		t.Errorf("the caveats are %q", given.Ward.Caveats)
	}
}

func demandStudyWards() map[string]scenarios.Ward {
	wards := map[string]scenarios.Ward{}
	for _, c := range []struct {
		beds               int
		utilization, hours float64
	}{{30, 1.05, 0}, {30, 1.5, 0}, {12, 1.3, 0}, {36, 2, 0}, {30, 1.2, 6}, {24, 1.1, 24}, {30, 1.15, 48}} {
		wards[fmt.Sprintf("%d beds at %v, %v hours", c.beds, c.utilization, c.hours)] = fullWard(c.beds, c.utilization, c.hours)
	}
	night := testWard(1, 5, 7).AllStreams()[0]
	night.Name, night.SDLOSDays = "night", new(9.0)
	night.WeekdayArrivals, night.WeekdayDischarges = []float64{6, 6, 5, 5, 5, 3, 3}, []float64{10, 11, 11, 11, 13, 6, 4}
	day := scenarios.Stream{Name: "day", ArrivalsPerDay: 2, ArrivalProfile: night.ArrivalProfile, MeanStayHours: 4, SDStayHours: new(2.0)}
	mixed := scenarios.Ward{Name: "mixed", Beds: 28, Streams: []scenarios.Stream{night, day}}
	wards["two streams, 0 hours"], wards["two streams, 12 hours"] = demand.ElsewhereAfter(mixed, 0), demand.ElsewhereAfter(mixed, 12)
	wards["stroke-unit"], _ = scenarios.Preset("stroke-unit")
	return wards
}

// TestStudyDemand fits five years of full wards, given their policy but not their beds.
func TestStudyDemand(t *testing.T) {
	skipUnlessStudying(t)
	const missChance = 0.07 // a 95% interval is honest if it covers 93%
	for name, w := range demandStudyWards() {
		var errors, widths []float64
		var missed, far, unbound, wrongBeds int
		for seed := range *seeds {
			e := extracts[seed%len(extracts)].of(history(t, w, fiveYears, *firstSeed+uint64(seed)), fiveYears)
			s := fit.Settings{Name: "study", Detailed: true, ElsewhereAfterHours: w.AllStreams()[0].ElsewhereAfterHours, Workers: 1}
			r := mustEstimate(t, e, s)
			d, want := r.Detail.Demand, w.TotalArrivalsPerDay()
			errors, widths = append(errors, d.PerDay/want-1), append(widths, (d.High-d.Low)/2/want)
			for n, happened := range map[*int]bool{
				&missed: want < d.Low || want > d.High, &far: math.Abs(d.PerDay/want-1) > demandTolerance,
				&unbound: !r.CapacityBound, &wrongBeds: r.Ward.Beds != w.Beds,
			} {
				if happened {
					*n++
				}
			}
		}
		bias, sd := stat.MeanStdDev(errors, nil)
		t.Logf("%-26s bias %+.1f%%, SD %.1f%%, worst %.1f%%, half-width %.1f%%; of %d: %d beyond 5%%, %d not covered, %d not bound, %d with wrong beds",
			name, 100*bias, 100*sd, 100*max(slices.Max(errors), -slices.Min(errors)), 100*stat.Mean(widths, nil), *seeds, far, missed, unbound, wrongBeds)
		atMost(t, name+": the interval missed", missed, *seeds, missChance)
	}
}
