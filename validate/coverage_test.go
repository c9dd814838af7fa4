package validate

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// An honest interval's true coverage is 95% to within coverageSlack.
	coverageSlack = 0.01
	// coverageFalseAlarm is the chance that one figure from honest intervals fails.
	coverageFalseAlarm = 1e-4
)

// coverageCase is a run whose intervals are held against the exact values.
type coverageCase struct {
	ward         scenarios.Ward
	mode         sim.Mode
	replications int
	// length is the run's share of the days that the simulator says it needs.
	// At 1 it is the shortest run, and so the hardest, that passes for honest.
	length float64
}

// hits counts the intervals that were given and those that held the exact value.
type hits struct{ given, held float64 }

func (h *hits) add(estimate, halfWidth, exact float64) {
	if !math.IsNaN(halfWidth) {
		h.given++
		if math.Abs(estimate-exact) <= halfWidth {
			h.held++
		}
	}
}

// coverageColumns are the four midnight measures, then the law and the hourly
// families, each pooled over its members.
var coverageColumns = []string{"mean", "sd", "mean_queue", "p_full", "pmf", "queue", "in_beds", "p_wait", "wait_hours", "p_wait_over"}

const pmfColumn = 4

// coverage runs the case for each seed from 0 on. Cases differ in their stream,
// so no two share random numbers.
func (c coverageCase) coverage(t *testing.T, seeds, stream int) (days int64, columns []hits) {
	t.Helper()
	exact, err := analytic.Solve(t.Context(), c.ward, analytic.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	run := func(s sim.Settings) sim.Result {
		s.Mode, s.Stream = c.mode, uint64(stream)
		r, err := sim.Run(t.Context(), c.ward, s)
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
	days = int64(c.length * float64(run(sim.Settings{Days: 1}).DaysNeeded))
	families := reportedFamilies(exact.Performance)[:len(coverageColumns)-pmfColumn] // nobody is placed elsewhere
	columns = make([]hits, len(coverageColumns))
	for seed := range uint64(seeds) {
		r := run(sim.Settings{Days: days, Replications: c.replications, Seed: seed})
		for f, family := range families {
			for i, m := range family.statistics {
				column := pmfColumn + f
				if family.name == midnightFamily {
					column = i % pmfColumn // each weekday repeats the four
				}
				columns[column].add(m.of(r.Estimate), m.of(r.HalfWidth), m.of(exact.Performance))
			}
		}
		law := r.Estimate.Midnight.Law
		for count := law.First; count <= law.Last(); count++ {
			columns[pmfColumn].add(law.At(count), r.HalfWidth.Midnight.At(count), exact.Midnight.At(count))
		}
	}
	return days, columns
}

// wantHonest allows a pooled column the noise of a single measure, which is the most it can have.
func (c coverageCase) wantHonest(t *testing.T, seeds int, columns []hits) {
	t.Helper()
	noise := func(p float64) float64 {
		return distuv.UnitNormal.Quantile(1-coverageFalseAlarm/2) * math.Sqrt(p*(1-p)/float64(seeds))
	}
	low, high := 0.95-coverageSlack, 0.95+coverageSlack
	if c.mode == sim.Counts {
		columns = columns[:pmfColumn+1]
	}
	for i, h := range columns {
		if share := h.held / h.given; !(share >= low-noise(low) && share <= high+noise(high)) {
			t.Errorf("%s in mode %s: %v of %v intervals for %s hold the exact value", c.ward.Name, c.mode, h.held, h.given, coverageColumns[i])
		}
	}
}

// loadedWard is ward-18 with other beds, utilization and stay.
func loadedWard(beds int, utilization, stay float64) scenarios.Ward {
	w := scenarios.Presets()[0]
	w.Name = fmt.Sprintf("%d beds at %g", beds, utilization)
	w.Beds, w.ArrivalsPerDay, w.MeanLOSDays = beds, utilization*float64(beds)/stay, stay
	return w
}

func TestIntervalsCoverTheExactValues(t *testing.T) {
	t.Parallel()
	const seeds = 400
	w := loadedWard(6, 0.65, 1.5)
	for i, c := range []coverageCase{{w, sim.Original, 0, 1}, {w, sim.CoinToss, 1, 1}, {w, sim.Counts, 0, 1}} {
		_, columns := c.coverage(t, seeds, i)
		c.wantHonest(t, seeds, columns)
	}
}

func coverageStudyCases(t *testing.T) (cases []coverageCase) {
	t.Helper()
	small, large := presetNamed(t, "ward-18"), presetNamed(t, "ward-500")
	weekly := loadedWard(18, 0.85, 5.3)
	weekly.Name, weekly.WeekdayArrivals = weekly.Name+", quiet weekends", []float64{1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7}
	for _, w := range []scenarios.Ward{small, large} {
		for _, mode := range sim.Modes() {
			cases = append(cases, coverageCase{w, mode, 0, 1})
		}
	}
	slow := loadedWard(500, 0.99, 5.3)
	return append(cases,
		coverageCase{small, sim.Original, 1, 1},
		coverageCase{weekly, sim.Original, 0, 1},
		coverageCase{loadedWard(18, 0.6, 5.3), sim.CoinToss, 0, 4},
		coverageCase{slow, sim.Counts, 0, 1}, coverageCase{slow, sim.Counts, 1, 1},
		coverageCase{slow, sim.Original, 0, 1}, coverageCase{slow, sim.CoinToss, 0, 1})
}

func TestStudyCoverage(t *testing.T) {
	longStudy(t)
	const seeds = 1000
	printRow := func(cells []string) {
		for _, cell := range cells {
			fmt.Print("| ", cell, " ")
		}
		fmt.Println("|")
	}
	header := append([]string{"Ward", "Mode", "Days"}, coverageColumns...)
	printRow(header)
	printRow(slices.Repeat([]string{"---"}, len(header)))
	for i, c := range coverageStudyCases(t) {
		t.Run(c.ward.Name+" "+string(c.mode), func(t *testing.T) {
			days, columns := c.coverage(t, seeds, i)
			cells := []string{c.ward.Name, string(c.mode), fmt.Sprint(days)}
			if c.replications == 1 {
				cells[1] += ", 1 replication"
			}
			for _, h := range columns {
				if cells = append(cells, ""); h.given > 0 {
					cells[len(cells)-1] = fmt.Sprintf("%.1f", 100*h.held/h.given)
				}
			}
			printRow(cells)
			c.wantHonest(t, seeds, columns)
		})
	}
}
