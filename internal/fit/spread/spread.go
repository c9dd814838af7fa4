package spread

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/stay"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// BusyShare is the share of midnights that count as busy. Those decide the beds, and a
	// smaller share would rest on one or two spells.
	BusyShare = 0.2
	// FewestDays of census show something of its spread.
	FewestDays = 2 * arrivals.DaysPerLevel
	// falseAlarmRate is that of each of the four tests of independence. Together they have 1 in
	// 100, which is laxer than a fit's others: a false alarm only has a ward follow its own census.
	falseAlarmRate = 0.01 / 4
	// materialBeds is a difference too small to move a whole number of beds.
	materialBeds = 0.25
	// lowestLevel keeps some arrivals in every season.
	lowestLevel = 0.05
	// precision is that of a dispersion, or of a stretch of the levels.
	precision = 1e-3
)

// Spread is the mean census on the busiest [BusyShare] of midnights, with the weekdays evened out.
type Spread struct {
	// Observed is the ward's, and Fitted the scenario's. Independent is what the ward's arrivals
	// and stays would give if patients came and went without regard to each other.
	Observed    float64 `json:"observed"`
	Independent float64 `json:"independent"`
	Fitted      float64 `json:"fitted"`
	// Followed says that the stream's levels and dispersion were made to follow the census.
	Followed bool `json:"followed"`
	// These are the signs of dependence that were found: discharges that quicken in a fuller
	// ward, admissions that come with discharges, and stays that are longer in some months.
	FasterWhenBusy bool `json:"faster_when_busy"`
	InStep         bool `json:"in_step"`
	StaysVary      bool `json:"stays_vary"`
	// Doubted says that there is some such sign, or levels, which are a rough estimate.
	Doubted bool
	// The four weeks from BusiestFrom had the highest census: BusiestCensus times the mean.
	BusiestFrom   stamp.Day `json:"busiest_from"`
	BusiestCensus float64   `json:"busiest_census"`
}

// Follow gives a stream with beds to spare the busy midnights of its record, if they are not
// its own already. The record has [FewestDays] or more. d may be nil.
func Follow(s scenarios.Stream, record occupancy.Record, stays []export.Stay, d *stay.Discharges) (scenarios.Stream, *Spread) {
	census := arrivals.Counted(record.From, record.Every(0, scenarios.HoursPerDay))
	m, residuals, mean := newIndependent(s), census.Residuals(), record.MeanAt(0)
	dispersion := s.ArrivalCount(1).Dispersion
	observed, modelled := busiest(residuals), m.busy(s.SeasonalArrivals, dispersion)
	out := &Spread{Observed: mean + observed, Independent: mean + modelled, Fitted: mean + modelled, InStep: inStepP(record, stays) < falseAlarmRate}
	if d != nil {
		out.FasterWhenBusy, out.StaysVary = d.WhenBusyP < falseAlarmRate, d.MonthsAlikeP < falseAlarmRate
	}
	for day := range len(residuals) - arrivals.DaysPerLevel + 1 {
		level := 1 + stat.Mean(residuals[day:][:arrivals.DaysPerLevel], nil)/mean
		if level > out.BusiestCensus {
			out.BusiestFrom, out.BusiestCensus = record.From+stamp.Day(day), level
		}
	}
	// The test of the variance is for steady arrivals. A census that does not follow their levels shows in the stays.
	seasonal := s.SeasonalArrivals != nil
	dependent := out.FasterWhenBusy || out.InStep || out.StaysVary || !seasonal && m.varianceP(residuals, dispersion) < falseAlarmRate
	out.Doubted = dependent || seasonal
	out.Followed = dependent && math.Abs(observed-modelled) > max(stay.MaterialSpread*modelled, materialBeds)
	if !out.Followed {
		return s, out
	}
	// What steady arrivals leave unexplained is slow, and so goes to the levels as far as they can take it.
	s.SeasonalArrivals = nil
	levels := census.Levels()
	if observed > m.busy(nil, dispersion) && levels.High > levels.Low {
		stretch := solve(observed, (1-lowestLevel)/(1-levels.Low), func(x float64) float64 { return m.busy(levels.Stretched(x), dispersion) })
		s.SeasonalArrivals = stats.Scaled(levels.Stretched(stretch), 1, 1)
	}
	if math.Abs(observed-m.busy(s.SeasonalArrivals, dispersion)) > materialBeds {
		dispersion = solve(observed, arrivals.MostDispersion, func(d float64) float64 { return m.busy(s.SeasonalArrivals, d) })
		s.ArrivalDispersion = new(stats.Rounded(dispersion))
	}
	out.Fitted = mean + m.busy(s.SeasonalArrivals, dispersion)
	return s, out
}

// solve is the least x, from 0 to most, at which a rising function reaches a target.
func solve(target, most float64, f func(float64) float64) float64 {
	return precision * float64(sort.Search(int(most/precision), func(i int) bool { return f(precision*float64(i)) >= target }))
}

// inStepP is the one-sided p-value that overnight admissions do not come in the same hours as
// discharges, or with dates alone on the same days. The same hours a week before
// stand for what the clock alone would give.
func inStepP(r occupancy.Record, stays []export.Stay) float64 {
	in, out := occupancy.Flows(stays, r.From, r.Days(), r.Step, window.Overnight)
	week, sum, squares := scenarios.HoursPerWeek/r.Step, 0.0, 0.0
	for i := 1 + week; i < len(in); i++ {
		product := float64((in[i] - in[i-week]) * (out[i] - out[i-week]))
		sum, squares = sum+product, squares+product*product
	}
	// Each hour is in two differences, which adds a half to the variance of the sum.
	const overlap = 1.5
	return distuv.UnitNormal.Survival(sum / math.Sqrt(overlap*squares))
}
