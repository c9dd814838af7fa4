package stay

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// oldestAge pools the patients who have stayed that many midnights or more.
	oldestAge = 60
	// materialDischarges is how far some weekday's chance of discharge must be from the mean.
	materialDischarges = 0.10
	// driftMargin is the share of the discharges at either end in which no change is
	// looked for, since a mean stay needs some.
	driftMargin = 0.1
)

// Discharges is how the chance of leaving depends on the day, among patients who
// have stayed equally long.
type Discharges struct {
	// ByWeekday is each weekday's chance over the mean, Monday first, and Alike tests
	// that they are equal.
	ByWeekday stats.Weekly `json:"by_weekday"`
	Alike     stats.Test   `json:"weekdays_alike"`
	// The likeliest change in the stay is from a mean of Before midnights to one of After,
	// and Steady tests that there is none. Change is its day, or nil if the test passes.
	Change *stamp.Day `json:"change_on"`
	Before float64    `json:"stay_before"`
	After  float64    `json:"stay_after"`
	Steady stats.Test `json:"steady"`
	// These test that the chance of leaving is no higher in a fuller ward, and the same in every four weeks.
	WhenBusyP, MonthsAlikeP float64
}

// riskDay is one day's life table: by the midnights that they have stayed, the
// patients who might leave and those who do.
type riskDay struct{ atRisk, left [oldestAge + 1]float64 }

type riskDays []riskDay

// FitDischarges returns nil if the window has too few days on which all discharges are seen.
func FitDischarges(w window.Window, odd Outliers) *Discharges {
	if w.DischargeDays().Days() < window.FewestDays {
		return nil
	}
	days := newRiskDays(w.Calendar, w.DischargeDays(), w.Cut-odd.Stale.Age)
	d := new(Discharges)
	weekday := func(i int) int { return (w.From() + stamp.Day(i)).Weekday() }
	hazards := days.fitWeekdays(d, weekday)
	daily := lists.Make(len(days), func(i int) logRank { return days[i].logRank(hazards, d.ByWeekday[weekday(i)]) })
	days.findChange(d, daily, w.From())
	d.WhenBusyP = days.whenBusyP(daily)
	return d
}

// newRiskDays leaves out the open stays that began before the day staleBefore.
func newRiskDays(c *window.Calendar, w window.Span, staleBefore int) riskDays {
	days := make(riskDays, w.Days())
	for s := range c.Each() {
		first, last := max(w.First, s.Admission+1), min(w.Last, s.Discharge)
		if first > last || s.Open() && s.Admission < staleBefore {
			continue
		}
		days[first-w.First].atRisk[min(oldestAge, first-s.Admission)]++
		if last == s.Discharge {
			days[last-w.First].left[min(oldestAge, last-s.Admission)]++
		}
	}
	for i := range len(days) - 1 { // those who stay on are at risk again, so a stay of years costs no more
		for age, left := range &days[i].left {
			days[i+1].atRisk[min(oldestAge, age+1)] += days[i].atRisk[age] - left
		}
	}
	return days
}

// add pools another day's patients with this one's.
func (d *riskDay) add(other *riskDay) {
	floats.Add(d.atRisk[:], other.atRisk[:])
	floats.Add(d.left[:], other.left[:])
}

// hazards is the chance of leaving at each age, on a day whose factor is 1. It takes a week from Monday on.
func (days riskDays) hazards(factors stats.Weekly) []float64 {
	var all riskDay
	for i := range days {
		floats.Add(all.left[:], days[i].left[:])
		floats.AddScaled(all.atRisk[:], factors[i], days[i].atRisk[:])
	}
	return lists.Make(oldestAge+1, func(age int) float64 { return stats.Ratio(all.left[age], all.atRisk[age], 0) })
}

// logRank is a day's discharges, with their mean and variance under the hazards.
type logRank struct{ observed, mean, variance float64 }

func (d *riskDay) logRank(hazards []float64, factor float64) (r logRank) {
	for age, hazard := range hazards {
		p := min(1, hazard*factor)
		r = logRank{r.observed + d.left[age], r.mean + d.atRisk[age]*p, r.variance + d.atRisk[age]*p*(1-p)}
	}
	return r
}

// fitWeekdays makes a log-rank test of the weekdays, and fits the chance of leaving
// as a hazard for the age times a factor for the weekday. It returns the hazards.
func (days riskDays) fitWeekdays(d *Discharges, weekday func(day int) int) []float64 {
	week, factors := make(riskDays, scenarios.DaysPerWeek), stats.UniformWeek(1)
	for i := range days {
		week[weekday(i)].add(&days[i])
	}
	hazards, chiSquared, freedom := week.hazards(factors), 0.0, -1.0
	for day := range week {
		r := week[day].logRank(hazards, 1)
		if r.variance >= stats.FewestExpected {
			chiSquared, freedom = chiSquared+(r.observed-r.mean)*(r.observed-r.mean)/r.variance, freedom+1
		}
	}
	if freedom < scenarios.DaysPerWeek-1 { // with a day left out, the others' sum is free
		freedom++
	}
	for range stats.Sweeps {
		for day := range week {
			factors[day] = stats.Ratio(floats.Sum(week[day].left[:]), floats.Dot(week[day].atRisk[:], hazards), 1)
		}
		floats.Scale(stats.Ratio(scenarios.DaysPerWeek, floats.Sum(factors[:]), 1), factors[:])
		hazards = week.hazards(factors)
	}
	d.ByWeekday = factors
	d.Alike = stats.Test{P: stats.ChiSquaredP(chiSquared, freedom), Material: max(floats.Max(factors[:])-1, 1-floats.Min(factors[:])) >= materialDischarges}
	return hazards
}

// findChange takes the greatest log-rank statistic between the days before a date
// and those from it on. The p-value allows for that choice by Miller and Siegmund's
// formula (Biometrics 38, 1982), and for weeks that vary more than chance.
func (days riskDays) findChange(d *Discharges, daily []logRank, first stamp.Day) {
	excess, variance := make([]float64, len(days)+1), make([]float64, len(days)+1) // running sums
	for i, r := range daily {
		excess[i+1], variance[i+1] = excess[i]+r.observed-r.mean, variance[i]+r.variance
	}
	d.MonthsAlikeP = monthsAlikeP(excess, variance)
	z, at, total := 0.0, 0, variance[len(days)]
	for i, v := range variance {
		share := v / total
		score := math.Abs(excess[i]-share*excess[len(days)]) / math.Sqrt(v*(1-share))
		if min(share, 1-share) >= driftMargin && min(v, total-v) >= fewestInGroup && score > z {
			z, at = score, i
		}
	}
	if at == 0 {
		d.Before, d.After, d.Steady.P = math.NaN(), math.NaN(), math.NaN()
		return
	}
	z = max(1, z/math.Sqrt(weeklyInflation(excess, variance)))
	d.Before, d.After = days[:at].meanStay(), days[at:].meanStay()
	d.Steady = stats.Test{
		P:        min(1, distuv.UnitNormal.Prob(z)*((z-1/z)*2*math.Log(1/driftMargin-1)+4/z)),
		Material: math.Abs(d.After-d.Before) >= stats.MaterialDrift*min(d.Before, d.After),
	}
	if d.Steady.Fails() {
		d.Change = new(first + stamp.Day(at))
	}
}

// monthsAlikeP is the log-rank test of periods of four weeks or more, from the running sums.
func monthsAlikeP(excess, variance []float64) float64 {
	days := len(excess) - 1
	periods, chiSquared := min(days/(4*scenarios.DaysPerWeek), int(variance[days]/fewestInGroup)), 0.0
	for i := range periods {
		from, to := i*days/periods, (i+1)*days/periods
		chiSquared += stats.Ratio((excess[to]-excess[from])*(excess[to]-excess[from]), variance[to]-variance[from], 0)
	}
	return stats.ChiSquaredP(chiSquared, float64(periods-1))
}

// whenBusyP is the one-sided score test of each day's discharges against how much fuller the ward
// began it than on that weekday in the weeks before. Patients who take no notice of the ward
// leave independently of that.
func (days riskDays) whenBusyP(daily []logRank) float64 {
	const week, weeksBefore = scenarios.DaysPerWeek, 8
	census, score, variance := make([]float64, len(days)), 0.0, 0.0
	for i, r := range daily {
		census[i] = floats.Sum(days[i].atRisk[:])
		fuller, weeks := 0.0, min(weeksBefore, i/week)
		for back := 1; back <= weeks; back++ {
			fuller += (census[i] - census[i-back*week]) / float64(weeks)
		}
		score, variance = score+fuller*(r.observed-r.mean), variance+fuller*fuller*r.variance
	}
	return distuv.UnitNormal.Survival(score / math.Sqrt(variance))
}

// weeklyInflation is the factor, at least 1, by which weeks vary more than they
// should. It takes each week less the last, which a change of level hardly touches.
func weeklyInflation(excess, variance []float64) float64 {
	const week = scenarios.DaysPerWeek
	squares, expected := 0.0, 0.0
	for i := 2 * week; i < len(excess); i += week {
		step := excess[i] - 2*excess[i-week] + excess[i-2*week]
		squares, expected = squares+step*step, expected+variance[i]-variance[i-2*week]
	}
	return max(1, stats.Ratio(squares, expected, 1))
}

// meanStay is that of a patient who meets these days' hazards. From the age at which
// too few are at risk, all ages have their pooled hazard.
func (days riskDays) meanStay() (mean float64) {
	var all riskDay
	for i := range days {
		all.add(&days[i])
	}
	staying, age := 1.0, 1
	for ; age < oldestAge && floats.Sum(all.left[age+1:]) >= stats.FewestExpected; age++ {
		mean, staying = mean+staying, staying*(1-stats.Ratio(all.left[age], all.atRisk[age], 0))
	}
	return mean + staying*stats.Ratio(floats.Sum(all.atRisk[age:]), floats.Sum(all.left[age:]), 1)
}
