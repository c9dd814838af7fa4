package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// oldestAge pools the patients who have stayed that many midnights or more.
	oldestAge = 60
	// materialDischarges is how far some weekday's chance of discharge must be from the mean.
	materialDischarges = 0.10
	// fewestExpected is the count that a cell must expect for the chi-square law to hold.
	fewestExpected = 5
	// sweeps of iterative proportional fitting settle a model of two factors to
	// well within the digits that are kept.
	sweeps = 20
	// driftMargin is the share of the discharges at either end in which no change is
	// looked for, since a mean stay needs some.
	driftMargin = 0.1
)

// Discharges is how the chance of leaving depends on the day, among patients who
// have stayed equally long.
type Discharges struct {
	// ByWeekday is each weekday's chance over the mean, Monday first, and Alike tests
	// that they are equal.
	ByWeekday [scenarios.DaysPerWeek]float64
	Alike     Test
	// The likeliest change in the stay is on the day Change, from a mean of Before
	// midnights to one of After. Steady tests that there is none.
	Change        stamp.Day
	Before, After float64
	Steady        Test
}

// riskDay is one day's life table: by the midnights that they have stayed, the
// patients who might leave and those who do.
type riskDay struct {
	weekday      int
	atRisk, left [oldestAge + 1]float64
}

type riskDays []riskDay

// fitDischarges returns nil if the window has too few days on which all discharges are seen.
func fitDischarges(c *calendar, e edges, w span, staleAge int) *Discharges {
	if e.byDischarge { // later days lack those who stay on
		w.last = min(w.last, e.cut-e.lookback)
	}
	if w.days() < fewestDays {
		return nil
	}
	days := newRiskDays(c, w, e.cut-staleAge)
	d := new(Discharges)
	hazards := days.fitWeekdays(d)
	days.findChange(d, hazards, c.day(w.first))
	return d
}

// newRiskDays leaves out the open stays that began before the day staleBefore.
func newRiskDays(c *calendar, w span, staleBefore int) riskDays {
	days, old := make(riskDays, w.days()), make([]float64, w.days()+1)
	for s := range c.each() {
		first, last := max(w.first, s.admission+1), min(w.last, s.discharge)
		if first > last || s.Open() && s.admission < staleBefore {
			continue
		}
		for ; first <= last && first-s.admission < oldestAge; first++ {
			days[first-w.first].atRisk[first-s.admission]++
		}
		old[first-w.first]++ // as differences, so that a stay of years costs no more
		old[last+1-w.first]--
		if last == s.discharge {
			days[last-w.first].left[min(oldestAge, last-s.admission)]++
		}
	}
	floats.CumSum(old, old)
	for i := range days {
		days[i].weekday, days[i].atRisk[oldestAge] = c.day(w.first+i).Weekday(), old[i]
	}
	return days
}

// byWeekday adds up the days that fall on each day of the week.
func (days riskDays) byWeekday() riskDays {
	week := make(riskDays, scenarios.DaysPerWeek)
	for _, d := range days {
		week[d.weekday].weekday = d.weekday
		floats.Add(week[d.weekday].atRisk[:], d.atRisk[:])
		floats.Add(week[d.weekday].left[:], d.left[:])
	}
	return week
}

// hazards is the chance of leaving at each age, on a day whose factor is 1.
func (days riskDays) hazards(factors weekly) (hazards []float64) {
	for age := range oldestAge + 1 {
		left, atRisk := 0.0, 0.0
		for i := range days {
			left, atRisk = left+days[i].left[age], atRisk+days[i].atRisk[age]*factors[days[i].weekday]
		}
		hazards = append(hazards, ratio(left, atRisk, 0))
	}
	return hazards
}

// moments gives the day's discharges, with their mean and variance under the hazards.
func (d *riskDay) moments(hazards []float64, factors weekly) (observed, mean, variance float64) {
	for age, hazard := range hazards {
		p := min(1, hazard*factors[d.weekday])
		observed, mean, variance = observed+d.left[age], mean+d.atRisk[age]*p, variance+d.atRisk[age]*p*(1-p)
	}
	return observed, mean, variance
}

// fitWeekdays makes a log-rank test of the weekdays, and fits the chance of leaving
// as a hazard for the age times a factor for the weekday. It returns the hazards.
func (days riskDays) fitWeekdays(d *Discharges) []float64 {
	week, factors := days.byWeekday(), uniformWeek(1)
	hazards, chiSquared, freedom := week.hazards(factors), 0.0, -1.0
	for day := range week {
		if observed, mean, variance := week[day].moments(hazards, factors); variance >= fewestExpected {
			chiSquared, freedom = chiSquared+(observed-mean)*(observed-mean)/variance, freedom+1
		}
	}
	if freedom < scenarios.DaysPerWeek-1 { // with a day left out, the others' sum is free
		freedom++
	}
	for range sweeps {
		for day, w := range week {
			factors[day] = ratio(floats.Sum(w.left[:]), floats.Dot(w.atRisk[:], hazards), 1)
		}
		floats.Scale(ratio(scenarios.DaysPerWeek, floats.Sum(factors[:]), 1), factors[:])
		hazards = week.hazards(factors)
	}
	d.ByWeekday = factors
	d.Alike = Test{P: chiSquaredP(chiSquared, freedom), Material: max(floats.Max(factors[:])-1, 1-floats.Min(factors[:])) >= materialDischarges}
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
	z, at, total := 0.0, 0, variance[len(days)]
	for i, v := range variance {
		if share := v / total; min(share, 1-share) >= driftMargin && min(v, total-v) >= fewestInGroup {
			if score := math.Abs(excess[i]-share*excess[len(days)]) / math.Sqrt(v*(1-share)); score > z {
				z, at = score, i
			}
		}
	}
	if at == 0 {
		d.Before, d.After, d.Steady.P = math.NaN(), math.NaN(), math.NaN()
		return
	}
	z = max(1, z/math.Sqrt(weeklyInflation(excess, variance)))
	d.Change, d.Before, d.After = first+stamp.Day(at), days[:at].meanStay(), days[at:].meanStay()
	d.Steady = Test{
		P:        min(1, distuv.UnitNormal.Prob(z)*((z-1/z)*2*math.Log(1/driftMargin-1)+4/z)),
		Material: math.Abs(d.After-d.Before) >= materialDrift*min(d.Before, d.After),
	}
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
	return max(1, ratio(squares, expected, 1))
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
	for ; age < oldestAge && floats.Sum(all.left[age+1:]) >= fewestExpected; age++ {
		mean, staying = mean+staying, staying*(1-ratio(all.left[age], all.atRisk[age], 0))
	}
	return mean + staying*ratio(floats.Sum(all.atRisk[age:]), floats.Sum(all.left[age:]), 1)
}
