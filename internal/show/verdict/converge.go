package verdict

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/validate"
)

// Converge shows the evidence on Theorem 1. Its first table is the ladder's
// distances, and the first paragraph of its conclusion is the verdict.
func Converge(c validate.Convergence) render.Document {
	d := render.Document{Tables: []render.Table{ladderTable(c), trendTable(c)}, Tidy: tidyLadder(c), JSON: convergeRecord(c)}
	d.Conclusion.Add(ladderVerdict(c))
	if c.Warnings != nil {
		d.Conclusion.Addf("Caveats of this run: %s.", strings.Join(c.Warnings, ". Also, "))
	}
	if c.Stationary != nil {
		d.Tables = append(d.Tables, interchangeTable(c), stationaryTable(c))
		d.Conclusion.Add(interchangeFinding(c), stationaryFinding(c))
	}
	d.Tables = append(d.Tables, ladderChecks(c))
	return d
}

func ladderTable(c validate.Convergence) render.Table {
	s := c.Settings
	t := render.Table{
		Title: fmt.Sprintf("Theorem 1: distance to the limit, with β = %s, mean stay %s days, start %s, horizon %s",
			render.Number(s.Ladder.Beta), render.Number(s.Ladder.MeanLOSDays), render.Number(s.Ladder.Start), phrase.Count(s.Horizon, "day")),
		Header: []string{"beds N", "utilization", "worst\nday", "exact", "exact\n× √N", "simulated",
			"noise\nfloor", "worst day,\ncorrected", "corrected", "corrected\n× √N"},
		Notes: []string{
			fmt.Sprintf("Largest gaps between the distribution functions of (X − N)/√N and of the limit with drift %s and variance %s.%s",
				render.Number(c.Limit.Drift), render.Number(c.Limit.Variance), replacedLimit(c)),
			"Exact is over all real x, so it is at least half the count's largest jump. Corrected is at half-counts, (n + ½ − N)/√N, which leaves the jumps out.",
			fmt.Sprintf("Simulated: %s a rung, mode %s, seed %d. It cannot be read below the noise floor.",
				phrase.Count(s.Replications, "path"), s.Mode, s.Seed),
		},
	}
	const noticeable = 0.01 // of a patient
	rounding := lists.Max(s.Beds, func(beds int) float64 { return math.Abs(math.Remainder(s.Ladder.Start*math.Sqrt(float64(beds)), 1)) })
	if rounding > noticeable {
		t.Notes.Add("The start is rounded to a whole number of patients, so each distance × √N varies from rung to rung.")
	}
	corrected := c.WorstCorrectedDays()
	for i, row := range c.WorstDays() {
		root := math.Sqrt(float64(row.Beds))
		t.Row(row.Beds, render.Fixed(1-s.Ladder.Beta/root, 4), row.Day,
			render.Fixed(row.ExactDistance, 5), render.Fixed(row.ExactDistance*root, 3),
			render.Fixed(row.SimulatedDistance, 4), render.Fixed(row.NoiseFloor, 4),
			corrected[i].Day, render.Fixed(corrected[i].CorrectedDistance, 6), render.Fixed(corrected[i].CorrectedDistance*root, 3))
	}
	return t
}

// replacedLimit gives the theorem's own limit, if the user replaced a part of it.
func replacedLimit(c validate.Convergence) string {
	if c.Settings.LimitDrift == nil && c.Settings.LimitVariance == nil {
		return ""
	}
	own := analytic.LimitOf(c.Settings.Ladder)
	return fmt.Sprintf(" That limit was given; the theorem's has drift %s and variance %s.", render.Number(own.Drift), render.Number(own.Variance))
}

func trendTable(c validate.Convergence) render.Table {
	t := render.Table{
		Title:  "Gaps along the ladder, by beds",
		Header: append([]string{"check"}, lists.Map(c.Settings.Beds, render.Grouped[int])...),
		Notes: []string{"A gap falls as 1/√N, or is sampling noise or rounding alone. The simulated laws and maximum are held " +
			"against the rung's own exact ones, the exact step variance against the limit's less the known " +
			"deficit of a finite ward, and all else against the limit."},
	}
	for _, trend := range c.Trends {
		t.Row(trend.Name, lists.Map(trend.Gaps, func(gap float64) render.Cell { return render.Fixed(gap, 4) }))
	}
	return t
}

func interchangeTable(c validate.Convergence) render.Table {
	t := render.Table{
		Title:  "Interchange of limits: corrected distance from each ward's steady state to the limit's",
		Header: []string{"beds N", "limit distance", "× √N"},
		Notes:  []string{"The limit's steady state is one law, the same for every N."},
	}
	for i, beds := range c.Settings.Beds {
		t.Row(beds, render.Significant(c.LimitDistances[i], 3), render.Fixed(c.LimitDistances[i]*math.Sqrt(float64(beds)), 3))
	}
	t.Row("slope", render.Fixed(c.LimitSlope, 3))
	return t
}

func stationaryTable(c validate.Convergence) render.Table {
	t := render.Table{
		Title:  "Steady states: Kolmogorov distance from each approximation to the exact law π",
		Header: []string{"beds N"},
		Notes:  []string{"Each approximation is fitted to the ward of its row, so none of them is the limit."},
	}
	for _, trend := range c.Stationary {
		t.Header = append(t.Header, string(trend.Method))
	}
	for i, beds := range c.Settings.Beds {
		t.Row(beds, lists.Map(c.Stationary, func(trend validate.StationaryTrend) render.Cell {
			return render.Significant(trend.Distances[i], 3)
		}))
	}
	t.Row("slope", lists.Map(c.Stationary, func(trend validate.StationaryTrend) render.Cell { return render.Fixed(trend.Slope, 3) }))
	return t
}

func ladderChecks(c validate.Convergence) render.Table {
	t := render.Table{
		Title:  "Checks: each must hold on every rung, and is shown on the top one or where it fails worst",
		Header: []string{"check", "value", "limit", "verdict", "where"},
		Notes: []string{
			"A limit is what a correct ward of that size may differ by, plus what sampling may add.",
			"The rates of the daily laws and of the maximum have as their value the slope's distance from −0.5, either way. " +
				"Any other check of a slope has the slope itself, and passes a steeper one too.",
			"The limit of \"exact maximum\" adds up each day's proved worst case, so it sees only gross errors. " +
				"\"rate of the maximum\" judges the same gaps more finely, and \"simulated maximum\" the exact law behind them.",
		},
	}
	for _, check := range c.Checks {
		t.Row(check.Name, render.Significant(check.Value, 3), render.Significant(check.Limit, 3), render.Verdict(check.Passed), check.Detail)
	}
	return t
}

func ladderVerdict(c validate.Convergence) string {
	switch {
	case c.Passed && c.Warnings == nil:
		return fmt.Sprintf("%s: all %d checks hold. The wards approach the limit as Theorem 1 says, "+
			"in their daily laws, their steps and their maximum. %s", render.Pass, len(c.Checks), distanceFinding(c))
	case c.Passed:
		return fmt.Sprintf("%s, as far as this run can judge: its %d checks hold, with the caveats below. %s",
			render.Pass, len(c.Checks), distanceFinding(c))
	}
	var failed []string
	for _, check := range c.Checks {
		if !check.Passed {
			failed = append(failed, check.Name)
		}
	}
	return fmt.Sprintf("%s: %d of %d checks failed (%s), so these wards are not shown to approach this limit. %s",
		render.Fail, len(failed), len(c.Checks), strings.Join(failed, ", "), distanceFinding(c))
}

func distanceFinding(c validate.Convergence) string {
	exact := lists.Map(c.WorstDays(), func(r validate.Row) float64 { return r.ExactDistance })
	corrected := lists.Map(c.WorstCorrectedDays(), func(r validate.Row) float64 { return r.CorrectedDistance })
	return fmt.Sprintf("The distance %s. Corrected for the lattice, it %s.", course(c, exact, c.Slope), course(c, corrected, c.CorrectedSlope))
}

// course words a distance on the ladder's first and last rungs.
func course(c validate.Convergence, distances []float64, slope float64) string {
	at := func(i int) string {
		return fmt.Sprintf("%s at %s", render.Significant(distances[i], 2), phrase.Count(c.Settings.Beds[i], "bed"))
	}
	if len(distances) == 1 {
		return "is " + at(0)
	}
	return fmt.Sprintf("goes from %s to %s, with slope %s on log axes", at(0), at(len(distances)-1), render.Fixed(slope, 3))
}

func interchangeFinding(c validate.Convergence) string {
	verdict := "This ladder cannot judge whether it falls as 1/√N."
	if check, judged := lists.Find(c.Checks, func(check validate.Check) bool { return check.Name == "interchange of limits" }); judged {
		verdict = "It does not fall as 1/√N, so the steady states are not shown to approach this limit's."
		if check.Passed {
			verdict = "It falls as 1/√N or faster, as it should if the limits in N and in time can be interchanged."
		}
	}
	return fmt.Sprintf("The distance from the wards' steady states to the limit's %s. %s "+
		"The note does not prove that interchange: Theorem 1 covers a finite horizon, so this is evidence only.", course(c, c.LimitDistances, c.LimitSlope), verdict)
}

func stationaryFinding(c validate.Convergence) string {
	top := len(c.Settings.Beds) - 1
	distance := func(method analytic.Method) render.Cell {
		i := slices.IndexFunc(c.Stationary, func(t validate.StationaryTrend) bool { return t.Method == method })
		return render.Significant(c.Stationary[i].Distances[top], 2)
	}
	return fmt.Sprintf("In the steady state at %s, the diffusion fitted to that ward is %s from the exact law and the note's formula %s; "+
		"second-order is %s and balanced %s. "+
		"A closed form's error does not vanish, because it does not solve the diffusion's equation; "+
		"formula and balanced are reported and not judged.",
		phrase.Count(c.Settings.Beds[top], "bed"), distance(analytic.Diffusion), distance(analytic.Formula),
		distance(analytic.SecondOrder), distance(analytic.Balanced))
}
