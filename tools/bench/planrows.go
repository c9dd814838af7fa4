package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// longWaits is the target of the plans: the most for the chance of a wait of over six hours.
const longWaits = 0.05

// capacityRows asks three questions about a ward that only simulation can answer. The
// baseline gives each count of beds a plain run of a fixed length, about a second's work.
func capacityRows(e effort) trial {
	w := skewed(pick(e, 300, 20), 0.83)
	questions := [][]string{{"--max-p-wait-over", "5%"}, {"--max-p-wait", "20%"}, {"--max-wait-hours", "0.5"}}
	var jobs []job
	for _, target := range questions[:pick(e, len(questions), 1)] {
		staged := append([]string{"capacity", "ward.json"}, target...)
		fixed := slices.Concat(staged, []string{"--estimator", "plain", "--days", pick(e, "1500000", "100000")})
		jobs = append(jobs, job{Program: commandLine, Ward: w, Args: staged}, job{Program: commandLine, Ward: w, Args: fixed})
	}
	return trial{jobs, func(all []series) []row {
		var seconds [2]float64
		var settled [2]int
		runs, gap := 0, 0.0
		for i, s := range all {
			for round, a := range s.answers {
				seconds[i%2] += a.CPUSeconds
				if a.Sizing.Settled {
					settled[i%2]++
				}
				runs, gap = runs+i%2, max(gap, math.Abs(float64(a.Sizing.Beds-all[i^1].answers[round].Sizing.Beds)))
			}
		}
		// One bed moves each measure by many standard errors, so chance parts two answers by one at most.
		return []row{{fmt.Sprintf("capacity on about %d beds with los_weights, against plain runs of fixed length", w.Beds),
			fmt.Sprintf("%s: %s against %s; settled to one bed in %d of %d runs against %d", times(seconds[1]/seconds[0]),
				duration(seconds[0]/float64(runs)), duration(seconds[1]/float64(runs)), settled[0], runs, settled[1]),
			atMost("worst gap in beds", gap, 1)}}
	}}
}

// planRows runs plan on exports of wards whose true needs are known.
func planRows(e effort) trial {
	const factor = 10
	wards := make([]scenarios.Ward, pick(e, 10, 2))
	for i := range wards {
		wards[i] = sized(30+i*(1-2*(i%2)), 0.85) // 21 to 38 beds
		wards[i].Name = string(rune('A' + i))
	}
	days := pick(e, scenarios.DaysPerYear, 140)
	plan := func(x export, flags ...string) job {
		args := append([]string{"plan", "stays.csv", "--max-p-wait-over", fmt.Sprint(longWaits), "--out", "plan.html"}, flags...)
		return job{Program: commandLine, Export: x, Args: args}
	}
	jobs := []job{plan(export{Wards: wards[:1], Days: days}), plan(export{Wards: wards, Days: days}, "--by", "Ward"),
		plan(export{Wards: wards[:1], Days: factor * days})}
	return trial{jobs, func(all []series) []row {
		one, groups, long := all[0], all[1], all[2]
		return []row{
			{"plan on a year of one ward, with its page", one.cost(), trueNeeds(one)},
			{fmt.Sprintf("plan --by on %d wards, against one", len(wards)), groups.costBeside(one), trueNeeds(groups)},
			{"plan on ten times the rows", long.costBeside(one), trueNeeds(long)},
		}
	}}
}

// trueNeeds holds a plan's beds against those that the simulated wards need. An export
// of n stays knows the load to a relative standard error of at most √(2/n). A bed of
// load needs about 1.2 beds, and rounding to whole beds adds one.
func trueNeeds(s series) check {
	const bedsPerLoad = 1.2
	x, plans, worst := s.job.Export, s.answers[0].Sizing.Groups, 0.0
	if plans == nil {
		plans = []sizing{s.answers[0].Sizing}
		plans[0].Name = x.Wards[0].Name
	}
	for _, w := range x.Wards {
		i := slices.IndexFunc(plans, func(p sizing) bool { return p.Name == w.Name })
		needed, err := bedsNeeded(w)
		if i < 0 || err != nil {
			return check{fmt.Sprintf("ward %s has no plan, or no true answer (%v)", w.Name, err), true}
		}
		standardError := bedsPerLoad * w.Load() * math.Sqrt(2/(w.ArrivalsPerDay*float64(x.Days)))
		worst = max(worst, (math.Abs(float64(plans[i].Beds-needed))-1)/standardError)
	}
	return atMost("worst gap to the true beds, past one, in standard errors", worst, distuv.UnitNormal.Quantile(1-falseAlarms/2/float64(len(x.Wards))))
}

// bedsNeeded is the exact answer to the plans' question.
func bedsNeeded(w scenarios.Ward) (int, error) {
	for w.Beds = w.FewestStableBeds() + 1; ; w.Beds++ {
		s, err := analytic.Solve(context.Background(), w, analytic.Settings{})
		if err != nil || s.Overall.PWaitOver <= longWaits {
			return w.Beds, err
		}
	}
}
