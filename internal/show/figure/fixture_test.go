package figure

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const oddName = "A&E <b>East</b>"

// referenceWard is a preset with its reference values as the solvers' answers. The
// exact values stand in for a simulation too, with half-widths of 3%.
func referenceWard(t *testing.T, name string) Ward {
	t.Helper()
	type hour struct {
		Hour      int
		Queue     float64
		PWait     float64 `json:"p_wait"`
		WaitHours float64 `json:"wait_hours"`
		PWaitOver float64 `json:"p_wait_over"`
	}
	var reference struct {
		Scenario scenarios.Ward
		Midnight map[string]scenarios.Law
		Exact    []hour            `json:"hourly_exact"`
		Normal   map[string][]hour `json:"hourly_normal"`
	}
	data, err := os.ReadFile("../../../testdata/reference/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(data, &reference); err != nil {
		t.Fatal(err)
	}
	scaled := func(method string, hours []hour, by float64) scenarios.Performance {
		law := scenarios.Law{First: reference.Midnight[method].First}
		for _, p := range reference.Midnight[method].PMF {
			law.PMF = append(law.PMF, by*p)
		}
		p := scenarios.Performance{Midnight: law.Midnight(reference.Scenario.Beds)}
		for _, h := range hours {
			waits := scenarios.Waits{PWait: by * h.PWait, WaitHours: by * h.WaitHours, PWaitOver: by * h.PWaitOver}
			p.Hourly = append(p.Hourly, scenarios.Hour{Hour: h.Hour, Queue: by * h.Queue, Waits: waits})
		}
		return p
	}
	return Ward{
		Ward: reference.Scenario,
		run:  &sim.Result{Estimate: scaled("exact", reference.Exact, 1), HalfWidth: scaled("exact", reference.Exact, 0.03)},
		solutions: []analytic.Solution{
			{Method: "exact", WaitThresholdHours: 6, Performance: scaled("exact", reference.Exact, 1)},
			{Method: "exact", HourlyMethod: analytic.HourlyNormal, Performance: scaled("exact", reference.Normal["exact"], 1)},
			{Method: "projection", HourlyMethod: analytic.HourlyNormal, Performance: scaled("diffusion", reference.Normal["diffusion"], 1)},
			{Method: "formula", HourlyMethod: analytic.HourlyNormal, Performance: scaled("formula", reference.Normal["formula"], 1)},
		},
	}
}

// wardWithLaw has one solution, which stops at midnight.
func wardWithLaw(beds int, law scenarios.Law) Ward {
	return Ward{
		Ward:      scenarios.Ward{Name: "odd", Beds: beds, ArrivalsPerDay: 0.1, MeanLOSDays: 2},
		solutions: []analytic.Solution{{Method: "exact", Performance: scenarios.Performance{Midnight: law.Midnight(beds)}}},
	}
}

func geometricLaw(first int, ratio float64) scenarios.Law {
	law := scenarios.Law{First: first}
	for tail := 1.0; tail > 1e-9; tail *= ratio {
		law.PMF = append(law.PMF, tail*(1-ratio))
	}
	return law
}

func gridOfErrors(stays ...float64) []errorCell {
	var cells []errorCell
	for _, stay := range stays {
		for _, beds := range []int{2, 20, 200, 2000} {
			for _, utilization := range []float64{0.5, 0.8, 0.95} {
				distance := 0.2 * utilization / math.Sqrt(float64(beds))
				cells = append(cells,
					errorCell{"exact", beds, utilization, stay, 0, 0},
					errorCell{"projection", beds, utilization, stay, distance, 0},
					errorCell{"formula", beds, utilization, stay, distance + 0.01*stay, 0})
			}
		}
	}
	return cells
}
