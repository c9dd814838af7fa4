package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

func sharedWardRows(e effort) trial {
	return modeRows(sharedWard(), []sim.Mode{sim.Events}, pick[int64](e, 500_000, 50_000), peerRun{"SimPy", simpyPeer, pick[int64](e, 5000, 1000)})
}

// bedsRows gives each ward the same number of measured patients. The large ward's days
// are then few beside its warm-up, so the patients of the warm-up count too.
func bedsRows(e effort) trial {
	var jobs []job
	for _, beds := range []int{50, 500, 5000}[:pick(e, 3, 2)] {
		simulated := simulation(rung(beds), sim.Events, int64(pick(e, 150_000_000, 10_000_000)/beds))
		exact := solution(effort{quick: true}, simulated.Ward, analytic.Exact)
		exact.Hourly, exact.Measured, simulated.Measured = analytic.HourlyExact, overallMeasures, overallMeasures
		jobs = append(jobs, simulated, exact)
	}
	return trial{jobs, func(all []series) (rows []row) {
		for i := 2; i < len(all); i += 2 {
			small, large := all[i-2], all[i]
			rows = append(rows, row{fmt.Sprintf("events at %s beds, against a tenth of them", render.Grouped(large.job.Ward.Beds)),
				large.patientCostBeside(small), agreement(large, all[i+1])})
		}
		return rows
	}}
}

// controlledRows compares the CPU time for a given half-width, which is proportional
// to a run's time and the square of its half-width.
func controlledRows(e effort) trial {
	type comparison struct {
		ward     scenarios.Ward
		mode     sim.Mode
		days     int64
		measures []*measure.Measure
	}
	waits, losses := []*measure.Measure{measure.WaitHours, measure.MeanQueue}, []*measure.Measure{measure.PElsewhere}
	comparisons := []comparison{
		{skewed(66, 0.91), sim.Original, 1_000_000, waits},
		{skewed(66, 0.91), sim.Events, 500_000, waits},
		{skewed(30, 0.97), sim.Original, 5_000_000, waits},
		{skewed(500, 0.96), sim.Original, 400_000, waits},
		{skewed(66, 0.7), sim.Original, 1_000_000, waits},
		{preset("acute-unit"), sim.Events, 200_000, waits},
		{preset("stroke-unit"), sim.Events, 2_000_000, losses},
	}
	var jobs []job
	for _, c := range comparisons[:pick(e, len(comparisons), 2)] {
		plain := simulation(c.ward, c.mode, c.days/pick[int64](e, 1, 4))
		plain.Measured = overallMeasures
		controlled := plain
		controlled.Estimator = sim.Controlled
		jobs = append(jobs, plain, controlled)
	}
	return trial{jobs, func(all []series) (rows []row) {
		for i := 0; i < len(all); i += 2 {
			c, plain, controlled := comparisons[i/2], all[i], all[i+1]
			var gains []string
			for _, m := range c.measures {
				at := slices.Index(overall, m)
				cost := func(a answer) float64 { return a.CPUSeconds * a.HalfWidths[at] * a.HalfWidths[at] }
				gains = append(gains, fmt.Sprintf("%s for %s", times(plain.ratioTo(controlled, cost)), m.Key))
			}
			rows = append(rows, row{fmt.Sprintf("controlled against plain, %s on %s", c.mode, c.ward.Name),
				fmt.Sprintf("%s; a day costs %s", strings.Join(gains, ", "), times(controlled.ratioTo(plain, cpu))),
				agreement(plain, controlled)})
		}
		return rows
	}}
}

// unlimitedRows sets the exact census beside a simulated one.
func unlimitedRows(e effort) trial {
	solved, simulated := solution(e, hospital(), analytic.Unlimited), simulation(hospital(), sim.Events, pick[int64](e, 256, 64)*scenarios.DaysPerYear)
	solved.Hourly, solved.Measured, simulated.Measured = analytic.HourlyExact, censusMeasures, censusMeasures
	return trial{[]job{solved, simulated}, func(all []series) []row {
		return []row{{fmt.Sprintf("unlimited on %s, against events for %d years", solved.Ward.Name, simulated.Days/scenarios.DaysPerYear),
			fmt.Sprintf("%s: %s and %s against %s", times(all[1].ratioTo(all[0], cpu)),
				duration(all[0].median(cpu)), mebibytes(all[0].median(peak)), duration(all[1].median(cpu))),
			agreement(all[1], all[0])}}
	}}
}

func secondOrderRows(e effort) trial {
	w := rung(1_000_000)
	jobs := []job{solution(e, w, analytic.SecondOrder), solution(e, preset("ward-500"), analytic.SecondOrder), solution(e, w, analytic.Exact)}
	return trial{jobs, func(all []series) []row {
		// At this size the approximation is closer than its numerical promise.
		return []row{{"second-order at " + w.Name,
			fmt.Sprintf("%s, %s the time of ward-500 and %s that of exact",
				duration(all[0].median(cpu)), times(all[0].ratioTo(all[1], cpu)), times(all[0].ratioTo(all[2], cpu))),
			atMost("L¹ gap to exact", lawGap(all[0], all[2]), diffusionLawError)}}
	}}
}
