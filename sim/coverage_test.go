package sim

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/runlength"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/control"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// studyWards differ in how they mix: streams, seasons, overload, long tails, size.
func studyWards(t testing.TB) (wards []scenarios.Ward) {
	for _, c := range referenceWards(t) {
		wards = append(wards, c.Scenario)
	}
	wards[2].Name = "44 beds, two streams" // not the preset of its name
	mixed, large := everyKey(), preset(t, "ward-66").WithLOSWeights([]float64{20, 18, 14, 10, 7, 5, 4, 3, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 3})
	mixed.Name, large.Name, large.Beds = "six streams", "300 beds at 0.92", 300
	large.ArrivalsPerDay *= 0.92 / large.Utilization()
	return append(wards, preset(t, "stroke-unit"), mixed,
		scenarios.Ward{Name: "overloaded", Beds: 24, ArrivalsPerDay: 4.2, MeanLOSDays: 7, SDLOSDays: new(9.0),
			ArrivalProfile: large.ArrivalProfile, DischargeProfile: large.DischargeProfile, ElsewhereAfterHours: new(48.0)},
		scenarios.Ward{Name: "long-tailed", Beds: 12, ArrivalsPerDay: 3, MeanStayHours: 72, SDStayHours: new(130.0)},
		preset(t, "ward-18"), large)
}

// coverage counts, for each column of the table, the intervals given and those that held the truth.
type coverage struct{ held, given map[string]float64 }

// add judges the intervals of one run. It leaves out the measures whose events are
// so rare that a run of this length would usually warn of them.
func (c coverage) add(run output.Estimates, truth, usualWidths map[string]float64) {
	widths := byPath(run.HalfWidth)
	for path, value := range byPath(run.Estimate) {
		size, column := truth[path], path[strings.LastIndex(path, ".")+1:]
		if strings.HasPrefix(column, "p_") {
			size = min(size, 1-size)
		}
		if strings.HasPrefix(path, "hourly") {
			column = "hourly"
		}
		if widths[path] > 0 && usualWidths[path] < 2*size/math.Sqrt(output.HonestEvents) {
			c.given[column]++
			c.held[column] += float64(output.OneIf(math.Abs(value-truth[path]) <= widths[path]))
		}
	}
}

// TestStudyCoverage prints the table of docs/simulation.md, for the shortest runs
// that count as long enough. The truth is a controlled run 100 times as long.
func TestStudyCoverage(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	for _, w := range studyWards(t) {
		t.Run(w.Name, func(t *testing.T) {
			t.Parallel()
			studyCoverage(t, w)
		})
	}
}

func studyCoverage(t *testing.T, w scenarios.Ward) {
	const seeds, firstSeed, longer = 500, 1_000_000, 100
	m := mustModel(t, w, "")
	s, err := m.plan(Settings{Days: int64(m.honestDays), Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	long := mustRun(t, w, Settings{Estimator: Controlled, Days: s.Days * longer, Seed: firstSeed, Stream: 1, Workers: 1})
	truth, usualWidths := byPath(long.Estimate), byPath(long.PlainHalfWidth)
	for path := range usualWidths {
		usualWidths[path] *= math.Sqrt(longer)
	}
	seen := []coverage{{map[string]float64{}, map[string]float64{}}, {map[string]float64{}, map[string]float64{}}}
	layout, design := output.NewLayout(s.Days, m.cycle(), s.Replications, runlength.Batch*m.relaxationDays), control.NewDesign(w)
	for s.Seed = firstSeed; s.Seed < firstSeed+seeds; s.Seed++ {
		tallies, err := m.simulate(t.Context(), s, layout, design)
		if err != nil {
			t.Fatal(err)
		}
		for i, e := range Estimators() {
			seen[i].add(m.Estimate(tallies, output.Detail{Waits: true, Full: true, Controlled: e == Controlled}), truth, usualWidths)
		}
	}
	for i, e := range Estimators() {
		fmt.Printf("| %s | %s | %d |%s\n", w.Name, e, s.Days, seen[i].cells())
	}
}

func (c coverage) cells() (row string) {
	var columns []string
	for _, m := range slices.Concat(measure.Midnight, measure.Waits) {
		columns = append(columns, m.Key)
	}
	for _, column := range append(columns, "hourly") {
		if c.given[column] > 0 {
			row += fmt.Sprintf(" %.1f", 100*c.held[column]/c.given[column])
		}
		row += " |"
	}
	return row
}
