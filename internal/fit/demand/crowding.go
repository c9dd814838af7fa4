package demand

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// A ward whose admissions fill mostRefilled of any extra room on the same day is
	// led by its beds. One that fills someRefilled is too, if that also holds its census
	// to narrowCensus of the variance that Poisson arrivals give a ward with beds to spare.
	// Simulated wards that turn away materialHidden of their patients refill about so much.
	mostRefilled, someRefilled = 0.5, 0.1
	narrowCensus               = 0.75
	// materialHidden is the demand beyond the admissions that matters, as a share of them.
	materialHidden = 0.05
	// NearlyAlways is the share of midnights full past which the times with a free bed
	// are too few to show that nobody was turned away.
	NearlyAlways = 0.8
	// signOfRefill is a lax p-value, since it only seconds another test. leastDispersion
	// is more than that of a fixed list.
	signOfRefill, leastDispersion = 0.05, 0.05
)

// Crowding is the evidence on whether beds, and not demand, set the admissions.
type Crowding struct {
	// Ceiling is the number of beds that were a hard limit to the census, or 0 if it
	// had none. Full is the share of midnights at it.
	Ceiling int `json:"ceiling" zero:"null"`
	Full    float64
	// Refill is the extra admissions in a day for each bed more than usual that was free:
	// 0 in a ward with beds to spare, and 1 in one that is always full. NoRefill tests for 0.
	Refill   float64    `json:"refill"`
	NoRefill stats.Test `json:"no_refill"`
	// FreeRate is the rate of arrivals while a bed was free, over that of admissions. It
	// is 1 if all who came were admitted in the end, which AllAdmitted tests. It is NaN
	// without a ceiling or without times of day.
	FreeRate    float64    `json:"free_rate"`
	AllAdmitted stats.Test `json:"all_admitted"`

	// freeRateError is the standard error of FreeRate's logarithm.
	freeRateError float64
	// responds says that the admissions show some sign of following the room. A fixed
	// list of fixed stays also takes the census to the same peak every day.
	responds bool
}

// Bound says whether the export hides the demand. Under a hard ceiling a queue also
// makes admissions follow the room, and hides nothing, so the direct test decides.
func (c *Crowding) Bound() bool {
	switch {
	case c.Ceiling > 0 && !c.responds:
		return false
	case c.Full >= NearlyAlways:
		return true
	case !math.IsNaN(c.FreeRate):
		return c.AllAdmitted.Fails()
	}
	return c.NoRefill.Fails()
}

// NewCrowding takes a record from which nobody is missing.
func NewCrowding(stays []export.Stay, record occupancy.Record, dayUnit bool) *Crowding {
	c := &Crowding{Ceiling: occupancy.Ceiling(record.Law()), FreeRate: math.NaN(), AllAdmitted: stats.Untested()}
	midnights := record.Every(0, scenarios.HoursPerDay)
	c.Refill, c.NoRefill.P = refill(stays, record)
	census := lessWeekdayMeans(midnights)
	narrow := stat.Variance(census, nil) <= narrowCensus*record.MeanAt(0)
	c.NoRefill.Material = c.Refill >= mostRefilled || c.Refill >= someRefilled && narrow && c.Ceiling == 0
	if c.Ceiling == 0 {
		return c
	}
	c.responds = c.NoRefill.P < signOfRefill
	if dayUnit { // it has no room to follow from one day to the next, but its days differ
		c.responds = arrivals.DailyDispersion(record, stays) > leastDispersion
	}
	if len(midnights) >= arrivals.FewestLevels*arrivals.DaysPerLevel { // any busy ward can be full for some weeks
		c.Full = occupancy.Capped(midnights, c.Ceiling).At(c.Ceiling)
	}
	if record.Timed() {
		var excessError float64
		c.FreeRate, c.freeRateError, excessError = arrivals.FreeRate(record, stays, c.Ceiling)
		c.AllAdmitted = stats.Test{P: distuv.UnitNormal.Survival((c.FreeRate - 1) / excessError), Material: c.FreeRate >= 1+materialHidden}
	}
	return c
}

// refill regresses each day's overnight admissions on its room: how many fewer patients
// stay through the day than in the four weeks before. Arrivals that take no notice of
// the ward are independent of that, whatever the stays. The p-value is one-sided.
func refill(stays []export.Stay, r occupancy.Record) (slope, p float64) {
	in, out := occupancy.Flows(stays, r.From, r.Days(), scenarios.HoursPerDay, window.Overnight)
	staying := r.Every(0, scenarios.HoursPerDay)
	for day, left := range out[1:] {
		staying[day] -= left
	}
	ys, stayers := lessWeekdayMeans(in[1:])[1:], lessWeekdayMeans(staying)
	room := lists.Make(len(ys), func(i int) float64 {
		return stat.Mean(stayers[max(0, i+1-arrivals.DaysPerLevel):i+1], nil) - stayers[i+1]
	})
	squares, freedom := floats.Dot(room, room), float64(len(ys)-scenarios.DaysPerWeek-1)
	if squares == 0 || len(ys) < arrivals.DaysPerLevel {
		return math.NaN(), math.NaN()
	}
	slope = floats.Dot(room, ys) / squares
	floats.AddScaled(ys, -slope, room)
	t := stats.Ratio(slope, math.Sqrt(floats.Dot(ys, ys)/freedom/squares), slope*math.MaxInt32)
	return slope, distuv.StudentsT{Sigma: 1, Nu: freedom}.Survival(t)
}

// lessWeekdayMeans takes a count for each day of the record.
func lessWeekdayMeans(daily []int) []float64 { return arrivals.Counted(0, daily).Residuals() }
