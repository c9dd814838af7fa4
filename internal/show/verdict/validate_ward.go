package verdict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// poorHours is the hourly error from which an approximation is called poor.
const poorHours = 0.1

const intervalKey = "± is a 95% interval."
const midnightKey = intervalKey + " Distances are Kolmogorov's, and sim. is the first mode."

// Ward gives the tables of one validated ward: its comparisons, then its checks.
func Ward(r validate.WardReport) []render.Table {
	tables := comparisons(r)
	if r.AmpleBeds != nil && solvesWaits(r) {
		tables = append(tables, ampleComparison(r))
	}
	return append(tables, wardChecks(r))
}

func comparisons(r validate.WardReport) []render.Table {
	if solvesWaits(r) {
		return []render.Table{midnightComparison(r), gapTable(r), hourlyComparison(r)}
	}
	run := r.Simulations[0]
	midnight := midnightComparison(r)
	midnight.Notes.Add(Findings(r)...)
	tables := []render.Table{midnight}
	if r.AmpleBeds != nil {
		tables = append(tables, ampleComparison(r))
	}
	for _, t := range performance.Simulated(run).Tables("", run.WaitThresholdHours)[1:] {
		t.Title = fmt.Sprintf("%s: %s, mode %s", r.Ward.Name, strings.ToLower(t.Title), run.Mode)
		tables = append(tables, t)
	}
	return tables
}

func wardChecks(r validate.WardReport) render.Table {
	t := checksTable(r.Ward.Name+": checks", r.Ward.Name+": ", r.Checks)
	t.Notes = slices.Insert(t.Notes, 0, "A limit near 5 is in standard errors. --format csv and json say what each check measured.")
	if r.Passed {
		t.Notes.Addf("All %d checks of %s passed.", len(r.Checks), r.Ward.Name)
	}
	return t
}

func midnightComparison(r validate.WardReport) render.Table {
	t := render.Table{
		Title: phrase.Describe(r.Ward), Header: performance.Headers("midnight", measure.Midnight, 0), Notes: []string{intervalKey},
	}
	var references []scenarios.Law
	if solvable(r) { // or else the solutions are not of this ward
		t.Header, t.Notes = append(t.Header, "distance\nto exact", "distance\nto sim."), []string{midnightKey}
		references = []scenarios.Law{r.Solutions[0].Midnight.Law, r.Simulations[0].Estimate.Midnight.Law}
	}
	add := func(label string, a performance.Answer) {
		row := a.MidnightRow(label)
		for _, other := range references {
			distance, _ := scenarios.Kolmogorov(a.Value.Midnight.Law, other)
			row = append(row, render.Significant(distance, 2))
		}
		t.Add(row...)
	}
	var days []string
	for _, run := range r.Simulations {
		add(string(run.Mode), performance.Simulated(run))
		days = append(days, fmt.Sprintf("%s %s", run.Mode, render.Grouped(run.Days)))
	}
	if ample := r.AmpleBeds; ample != nil && !solvesWaits(r) {
		// The run's own mean_queue and p_full are against the ample beds.
		a := performance.Simulated(ample.Simulation)
		t.Add(a.Row(render.Text("events, ample beds"), []*measure.Measure{measure.Mean, measure.SD}, measure.AllHours)...)
	}
	for i, s := range r.Solutions {
		if i == 0 || s.Method != analytic.Exact { // exact comes twice, with one law
			add(solutionName(r, s.Method), performance.Solved(s.Performance))
		}
	}
	t.Notes.Addf("Days simulated: %s.", strings.Join(days, ", "))
	t.Notes.Add(r.Notes...)
	return t
}

func hourlyComparison(r validate.WardReport) render.Table {
	run, exact := r.Simulations[0], performance.Solved(r.Solutions[0].Performance)
	t := render.Table{Title: fmt.Sprintf("%s: by the hour, mode %s beside %s", r.Ward.Name, run.Mode, solutionName(r, analytic.Exact)), Header: []string{"hour"}}
	for _, m := range gapMeasures {
		t.Header = append(t.Header, m.Label(run.WaitThresholdHours)+"\nsimulated", "\nexact")
	}
	add := func(label render.Cell, hour int, simulation, exact performance.Answer) {
		row := []render.Cell{label}
		for _, m := range gapMeasures {
			row = append(row, simulation.Compact(m, hour), exact.Cell(m, hour))
		}
		t.Add(row...)
	}
	for hour := range measure.AllHours + 1 {
		add(performance.HourLabel(hour), hour, performance.Simulated(run), exact)
	}
	for day := range exact.Value.Weekdays {
		add(render.Text(spelling.Weekdays[day][:3]), measure.AllHours, performance.Simulated(run).On(day), exact.On(day))
	}
	return t
}

// ampleComparison shows every third hour. The checks cover them all.
func ampleComparison(r validate.WardReport) render.Table {
	const every = 3
	run, exact := performance.Simulated(r.AmpleBeds.Simulation), performance.Solved(r.AmpleBeds.Solution.Performance)
	t := render.Table{
		Title:  fmt.Sprintf("%s: mean beds in use if there were %s", r.Ward.Name, render.Grouped(r.AmpleBeds.Beds)),
		Header: []string{"hour", "mode events", "method unlimited"},
	}
	for hour := 0; hour < measure.AllHours; hour += every {
		t.Add(performance.HourLabel(hour), run.Cell(measure.InBeds, hour), exact.Cell(measure.InBeds, hour))
	}
	return t
}

// gapMeasures are those that [validate.Distances] has, in its order.
var gapMeasures = []*measure.Measure{measure.Queue, measure.PWait, measure.WaitHours, measure.PWaitOver}

func hourlyDistances(d validate.Distances) []float64 {
	return []float64{d.Queue, d.PWait, d.WaitHours, d.PWaitOver}
}

func gapTable(r validate.WardReport) render.Table {
	t := render.Table{
		Title:  r.Ward.Name + ": how far off the approximations are",
		Header: []string{"law", "hours", "from", "midnight law"}, KeyColumns: 3,
	}
	for _, m := range gapMeasures {
		t.Header = append(t.Header, m.Label(r.Simulations[0].WaitThresholdHours))
	}
	add := func(g validate.Gap, from string, d validate.Distances) {
		distances := append([]float64{d.Law}, hourlyDistances(d)...)
		t.Row(string(g.Method), string(g.HourlyMethod), from, lists.Map(distances, func(x float64) render.Cell {
			return render.Significant(x, 2)
		}))
	}
	for _, g := range r.Gaps[1:] {
		add(g, "exact", g.FromExact)
	}
	for _, g := range r.Gaps {
		add(g, "simulation", g.FromSimulation)
	}
	t.Notes.Add("Hourly errors are the worst hour's: relative where the value is above 1, absolute below.")
	if r.Ward.Weekly() {
		t.Notes.Add("Each figure is the worst of the whole week and its seven days.")
	}
	t.Notes.Add(Findings(r)...)
	return t
}

// Findings says in words how good each approximation is for a ward. With a law of
// stay, the one that matters is taking the stays to be geometric. A ward that has no
// approximation gets its simulated waits.
func Findings(r validate.WardReport) []string {
	if !solvesWaits(r) {
		run := r.Simulations[0]
		return []string{performance.Simulated(run).Summary(run.WaitThresholdHours)}
	}
	if !solvable(r) {
		geometric, run := r.Solutions[0], r.Simulations[0]
		return []string{fmt.Sprintf("Geometric stays with the same mean are %s. They give a mean wait of %s hours, where the simulation gives %s.",
			quality(performance.Simulated(run).WorstGrade(geometric.Performance), r.Gaps[0].FromSimulation), render.Significant(geometric.Overall.WaitHours, 3),
			render.Estimate(run.Estimate.Overall.WaitHours, run.HalfWidth.Overall.WaitHours))}
	}
	var findings render.Prose
	for i, g := range r.Gaps[1:] {
		switch g.Method {
		case analytic.Exact:
			findings.Addf("The normal approximation of the hours is %s.", offBy(g.FromExact, ""))
		case analytic.Projection: // the same density as the diffusion's, as a check shows
		default:
			grade := performance.WorstGrade(r.Solutions[i+1].Performance, r.Solutions[0].Performance)
			findings.Addf("%s is %s.", performance.MethodInWords(g.Method), quality(grade, g.FromExact))
		}
	}
	return findings
}

func quality(grade performance.Grade, d validate.Distances) string {
	return fmt.Sprintf("%s, and %s", grade, offBy(d, " by the hour"))
}

func offBy(d validate.Distances, where string) string {
	worst := worstHour(d)
	poor := ""
	if worst >= poorHours {
		poor = ", which is " + performance.Poor.String()
	}
	return fmt.Sprintf("off by at most %s%s%s", render.Significant(worst, 2), where, poor)
}

func worstHour(d validate.Distances) (worst float64) {
	for _, x := range hourlyDistances(d) {
		if x > worst { // never true of NaN
			worst = x
		}
	}
	return worst
}
