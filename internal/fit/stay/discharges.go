package stay

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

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
type riskDay struct {
	weekday      int
	atRisk, left [oldestAge + 1]float64
}

type riskDays []riskDay

// FitDischarges returns nil if the window has too few days on which all discharges are seen.
func FitDischarges(w window.Window, odd Outliers) *Discharges {
	if w.DischargeDays().Days() < window.FewestDays {
		return nil
	}
	days := newRiskDays(w.Calendar, w.DischargeDays(), w.Cut-odd.Stale.Age)
	d := new(Discharges)
	hazards := days.fitWeekdays(d)
	days.findChange(d, hazards, w.From())
	d.WhenBusyP = days.whenBusyP(hazards, d.ByWeekday)
	return d
}

// newRiskDays leaves out the open stays that began before the day staleBefore.
func newRiskDays(c *window.Calendar, w window.Span, staleBefore int) riskDays {
	days, old := make(riskDays, w.Days()), make([]float64, w.Days()+1)
	for s := range c.Each() {
		first, last := max(w.First, s.Admission+1), min(w.Last, s.Discharge)
		if first > last || s.Open() && s.Admission < staleBefore {
			continue
		}
		for ; first <= last && first-s.Admission < oldestAge; first++ {
			days[first-w.First].atRisk[first-s.Admission]++
		}
		old[first-w.First]++ // as differences, so that a stay of years costs no more
		old[last+1-w.First]--
		if last == s.Discharge {
			days[last-w.First].left[min(oldestAge, last-s.Admission)]++
		}
	}
	floats.CumSum(old, old)
	for i := range days {
		days[i].weekday, days[i].atRisk[oldestAge] = c.Day(w.First+i).Weekday(), old[i]
	}
	return days
}

// byWeekday adds up the days that fall on each day of the week.
func (days riskDays) byWeekday() riskDays {
	week := make(riskDays, scenarios.DaysPerWeek)
	for i := range days {
		d := &days[i]
		week[d.weekday].weekday = d.weekday
		floats.Add(week[d.weekday].atRisk[:], d.atRisk[:])
		floats.Add(week[d.weekday].left[:], d.left[:])
	}
	return week
}

// hazards is the chance of leaving at each age, on a day whose factor is 1.
func (days riskDays) hazards(factors stats.Weekly) []float64 {
	hazards := make([]float64, oldestAge+1)
	for age := range hazards {
		left, atRisk := 0.0, 0.0
		for i := range days {
			left, atRisk = left+days[i].left[age], atRisk+days[i].atRisk[age]*factors[days[i].weekday]
		}
		hazards[age] = stats.Ratio(left, atRisk, 0)
	}
	return hazards
}

// moments gives the day's discharges, with their mean and variance under the hazards.
func (d *riskDay) moments(hazards []float64, factors stats.Weekly) (observed, mean, variance float64) {
	for age, hazard := range hazards {
		p := min(1, hazard*factors[d.weekday])
		observed, mean, variance = observed+d.left[age], mean+d.atRisk[age]*p, variance+d.atRisk[age]*p*(1-p)
	}
	return observed, mean, variance
}

// fitWeekdays makes a log-rank test of the weekdays, and fits the chance of leaving
// as a hazard for the age times a factor for the weekday. It returns the hazards.
func (days riskDays) fitWeekdays(d *Discharges) []float64 {
	week, factors := days.byWeekday(), stats.UniformWeek(1)
	hazards, chiSquared, freedom := week.hazards(factors), 0.0, -1.0
	for day := range week {
		observed, mean, variance := week[day].moments(hazards, factors)
		if variance >= stats.FewestExpected {
			chiSquared, freedom = chiSquared+(observed-mean)*(observed-mean)/variance, freedom+1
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
func (days riskDays) findChange(d *Discharges, hazards []float64, first stamp.Day) {
	excess, variance := make([]float64, len(days)+1), make([]float64, len(days)+1) // running sums
	for i := range days {
		observed, mean, v := days[i].moments(hazards, d.ByWeekday)
		excess[i+1], variance[i+1] = excess[i]+observed-mean, variance[i]+v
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
func (days riskDays) whenBusyP(hazards []float64, factors stats.Weekly) float64 {
	const week, weeksBefore = scenarios.DaysPerWeek, 8
	census, score, variance := make([]float64, len(days)), 0.0, 0.0
	for i := range days {
		census[i] = floats.Sum(days[i].atRisk[:])
		fuller, weeks := 0.0, min(weeksBefore, i/week)
		for back := 1; back <= weeks; back++ {
			fuller += (census[i] - census[i-back*week]) / float64(weeks)
		}
		observed, mean, v := days[i].moments(hazards, factors)
		score, variance = score+fuller*(observed-mean), variance+fuller*fuller*v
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
	for _, d := range days.byWeekday() {
		floats.Add(all.atRisk[:], d.atRisk[:])
		floats.Add(all.left[:], d.left[:])
	}
	staying, age := 1.0, 1
	for ; age < oldestAge && floats.Sum(all.left[age+1:]) >= stats.FewestExpected; age++ {
		mean, staying = mean+staying, staying*(1-stats.Ratio(all.left[age], all.atRisk[age], 0))
	}
	return mean + staying*stats.Ratio(floats.Sum(all.atRisk[age:]), floats.Sum(all.left[age:]), 1)
}
