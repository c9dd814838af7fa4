package planview

import (
	"cmp"
	"math"
	"strconv"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// This file words single numbers.

const (
	// shownDigits are as many as a simulated wait can bear. One that is at the edge of
	// its target gets up to mostDigits, to show on which side it lies.
	shownDigits, mostDigits = 2, 8
	// A chance is never called 0% or 100%, which no simulation can vouch for.
	leastChance, mostChance = 0.001, 0.99

	minutesPerHour = 60
)

// Value words a chance or a wait, so that it can be read against its target.
func Value(m *measure.Measure, x float64, targets sizing.Targets) string {
	most, untargeted := targets.Limit(m), !targets.On(m)
	switch {
	case math.IsNaN(x):
		return "–"
	case m.Unit == measure.Probability:
		return chance(x, most)
	case x < 1.0/minutesPerHour && (untargeted || most > 1.0/minutesPerHour):
		return "under a minute"
	case untargeted && math.Round(x*minutesPerHour) < minutesPerHour:
		return phrase.Amount(math.Round(x*minutesPerHour), "minute")
	case untargeted && x >= 2*scenarios.HoursPerDay:
		return beside(x/scenarios.HoursPerDay, most) + " days"
	}
	return beside(x, most) + " hours"
}

func chance(p, most float64) string {
	least := leastChance
	if most <= least {
		least = most / 10
	}
	switch {
	case p < least:
		return "under " + render.Number(100*least).String() + "%"
	case p > mostChance && !(most >= mostChance):
		return "over " + wholePercent(mostChance)
	}
	return beside(100*p, 100*most) + "%"
}

// beside rounds x no further than leaves it on its own side of a limit, which may be NaN.
func beside(x, limit float64) string {
	for digits := shownDigits; ; digits++ {
		shown := rounded(x, digits)
		if digits == mostDigits || cmp.Compare(shown, rounded(limit, mostDigits)) == cmp.Compare(x, limit) {
			return render.Significant(shown, digits).String()
		}
	}
}

func rounded(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it reads what it wrote
	return x
}

func threeDigits(x float64) string { return render.Significant(x, 3).String() }

func wholePercent(share float64) string { return render.Fixed(100*share, 0).String() + "%" }

func beds(n int) string { return phrase.Count(n, "bed") }

func bedRange(a plan.Advice) string { return phrase.Range(a.Low, a.High) }

// stayUnit is what a ward's stays are counted in, as JSON spells it.
type stayUnit string

const nights, days, hours stayUnit = "nights", "days", "hours"

// stayUnitOf is nights unless stays that are lengths of time fill most of the beds.
func stayUnitOf(w scenarios.Ward) stayUnit {
	timed := 0.0
	for _, s := range w.AllStreams() {
		if s.InHours() {
			timed += s.ArrivalsPerDay * s.MeanStayDays()
		}
	}
	switch {
	case 2*timed < w.Load():
		return nights
	case totals.MeanStayDays(w) < 1:
		return hours
	}
	return days
}

// mean is the stay over all patients. A same-day stay has no nights, as in an export.
func (u stayUnit) mean(w scenarios.Ward) float64 {
	mean := totals.MeanStayDays(w)
	if u == hours {
		return mean * scenarios.HoursPerDay
	}
	for _, s := range w.AllStreams() {
		if u == nights && s.InHours() && s.MeanStayDays() < 1 {
			mean -= s.MeanStayDays() * s.ArrivalsPerDay / w.TotalArrivalsPerDay()
		}
	}
	return mean
}

func (u stayUnit) words(w scenarios.Ward) string { return threeDigits(u.mean(w)) + " " + string(u) }
