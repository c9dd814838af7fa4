package sim

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// referenceWard is a general ward with estimates and standard errors from an
// independent simulator, under their paths in the JSON result.
type referenceWard struct {
	Scenario             scenarios.Ward
	Simulated, Unlimited map[string][2]float64
}

func referenceWards(t testing.TB) []referenceWard {
	t.Helper()
	var file struct{ Wards []referenceWard }
	data, err := os.ReadFile(filepath.Join("..", "testdata", "reference", "general.json"))
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	if err != nil || len(file.Wards) != 4 {
		t.Fatalf("%d wards: %v", len(file.Wards), err)
	}
	for i := range file.Wards {
		streams := file.Wards[i].Scenario.AllStreams()
		for j, s := range streams {
			streams[j] = s.WithLOSWeights(s.LOSWeights)
		}
		file.Wards[i].Scenario = file.Wards[i].Scenario.WithStreams(streams)
	}
	return file.Wards
}

// byPath names the measures by their paths in the JSON result.
func byPath(p scenarios.Performance) map[string]float64 {
	all := map[string]float64{}
	for _, m := range measure.Midnight {
		all["midnight."+m.Key] = m.Of(p)
	}
	for h := range p.Hourly {
		for _, m := range measure.Hourly {
			all[fmt.Sprintf("hourly.%d.%s", h, m.Key)] = m.At(p, h)
		}
	}
	for i, w := range p.Wards {
		all[fmt.Sprintf("wards.%d.in_beds", i)], all[fmt.Sprintf("wards.%d.outliers", i)] = w.InBeds, w.Outliers
		all[fmt.Sprintf("wards.%d.p_full", i)] = w.PFull
	}
	for i := 0; p.Wards != nil && i < len(p.Streams); i++ {
		all[fmt.Sprintf("streams.%d.outliers", i)] = p.Streams[i].Outliers
	}
	for _, m := range measure.WaitsOf(p) {
		all["overall."+m.Key] = m.Of(p)
		all["streams.0."+m.Key] = m.Of(p)
		for i := range p.Streams {
			all[fmt.Sprintf("streams.%d.%s", i, m.Key)] = *m.InWaits(&p.Streams[i].Waits)
		}
	}
	for i, day := range p.Weekdays {
		for path, value := range byPath(day) {
			all[fmt.Sprintf("weekdays.%d.%s", i, path)] = value
		}
	}
	return all
}

func expectReference(t *testing.T, r Result, want map[string][2]float64) {
	t.Helper()
	got, widths, compared := byPath(r.Estimate), byPath(r.HalfWidth), 0
	for path, reference := range want {
		value, measured := got[path]
		if !measured || reference[1] == 0 && (value == reference[0] || math.IsNaN(value)) {
			continue
		}
		if math.IsNaN(widths[path]) && math.Abs(value-reference[0]) < 1e-4 {
			continue // too rare for an interval, and so it should be
		}
		compared++
		expectNear(t, path, value, math.Hypot(widths[path], 2*reference[1]), reference[0])
	}
	if compared < scenarios.HoursPerDay {
		t.Errorf("only %d values were compared", compared)
	}
}

func TestGeneralWardsMatchTheReference(t *testing.T) {
	t.Parallel()
	for _, c := range referenceWards(t) {
		t.Run(c.Scenario.Name, func(t *testing.T) {
			r := mustRun(t, c.Scenario, Settings{Days: 200_000})
			if r.Mode != Events || r.DaysNeeded != 0 {
				t.Errorf("mode %s, %d days needed", r.Mode, r.DaysNeeded)
			}
			expectReference(t, r, c.Simulated)
			ample := c.Scenario
			ample.Beds = scenarios.MaxBeds
			c.Unlimited = maps.Clone(c.Unlimited)
			maps.DeleteFunc(c.Unlimited, func(path string, _ [2]float64) bool {
				return strings.HasSuffix(path, "queue") || strings.HasSuffix(path, "p_full")
			})
			expectReference(t, mustRun(t, ample, Settings{Days: 50_000}), c.Unlimited)
		})
	}
}

func TestErlangBHoldsForAnyLawOfStay(t *testing.T) {
	t.Parallel()
	const erlangB = 0.121661 // for a load of 8 on 10 beds
	for name, s := range map[string]scenarios.Stream{
		"exponential": {MeanStayHours: 24},
		"lognormal":   {MeanStayHours: 24, SDStayHours: new(40.0)},
		"fixed":       {MeanStayHours: 24, SDStayHours: new(0.0)},
		"two humps":   {StayHoursWeights: slices.Concat([]float64{1}, make([]float64, 46), []float64{1})},
	} {
		s.ArrivalsPerDay, s.ElsewhereAfterHours = 8, new(0.0)
		r := mustRun(t, scenarios.Ward{Beds: 10}.WithStreams([]scenarios.Stream{s}), Settings{Days: 200_000})
		got, width := *r.Estimate.Overall, r.HalfWidth.Overall
		expectNear(t, name+": p_elsewhere", got.PElsewhere, width.PElsewhere, erlangB)
		expectNear(t, name+": in_beds", r.Estimate.Hourly[13].InBeds, r.HalfWidth.Hourly[13].InBeds, 8*(1-erlangB))
		if want := (scenarios.Waits{PWait: got.PElsewhere, PWaitOver: got.PElsewhere, PElsewhere: got.PElsewhere}); got != want || len(r.Warnings) > 0 {
			t.Errorf("%s: %+v, warnings %q", name, got, r.Warnings)
		}
	}
}

func TestExponentialStaysGiveErlangC(t *testing.T) {
	t.Parallel()
	// The wait of one who waits is exponential, at 3/8 − 6/24 an hour.
	const erlangC, rate = 4.0 / 9, 1.0 / 8
	r := mustRun(t, scenarios.Ward{Beds: 3, ArrivalsPerDay: 6, MeanStayHours: 8}, Settings{Days: 400_000, OverallOnly: true})
	got, width := r.Estimate.Overall, r.HalfWidth.Overall
	expectNear(t, "p_wait", got.PWait, width.PWait, erlangC)
	expectNear(t, "wait_hours", got.WaitHours, width.WaitHours, erlangC/rate)
	expectNear(t, "p_wait_over", got.PWaitOver, width.PWaitOver, erlangC*math.Exp(-rate*scenarios.DefaultWaitThresholdHours))
}

func TestStaysOfExactlyADayHaveTheMidnightLawOfOneNight(t *testing.T) {
	t.Parallel()
	fixed := mustRun(t, scenarios.Ward{Beds: 5, ArrivalsPerDay: 4, MeanStayHours: 24, SDStayHours: new(0.0)}, Settings{Days: 400_000})
	night := mustRun(t, scenarios.Ward{Beds: 5, ArrivalsPerDay: 4, MeanLOSDays: 1}, Settings{Mode: Counts, Days: 4_000_000})
	for n := range 12 {
		expectNear(t, fmt.Sprintf("P(X = %d)", n), fixed.Estimate.Midnight.At(n),
			math.Hypot(fixed.HalfWidth.Midnight.At(n), night.HalfWidth.Midnight.At(n)), night.Estimate.Midnight.At(n))
	}
}

// Monks et al. (2016), doi:10.1186/s12913-016-1789-4, Table 2.
func TestTheStrokeUnitMatchesItsPublishedTable(t *testing.T) {
	t.Parallel()
	const printedTo = 0.01 // their figures are simulated too, and then rounded to this
	w := preset(t, "stroke-unit")
	for i, want := range []float64{0.19, 0.14, 0.09, 0.06, 0.04, 0.02} {
		w.Beds = 9 + i
		r := mustRun(t, w, Settings{Days: 200_000, OverallOnly: true})
		if got := r.Estimate.Overall.PElsewhere; !(math.Abs(got-want) <= printedTo) {
			t.Errorf("%d beds: p_elsewhere is %v, want %v", w.Beds, got, want)
		}
	}
}
