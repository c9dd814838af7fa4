package validate

import (
	"context"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// hardWard is a ward of the default run that takes the product where the presets
// do not, with a wait threshold of its own.
type hardWard struct {
	scenarios.Ward
	thresholdHours float64
}

// hardWards are those of the [Battery] that are not presets, a large ward where
// waits last for days, and wards that between them have every key.
func hardWards() (wards []hardWard) {
	thresholds := []float64{30, 2.5, 100, 0, 6}
	for i, w := range Battery()[len(scenarios.Presets()):] {
		wards = append(wards, hardWard{w, thresholds[i%len(thresholds)]})
	}
	// No list is symmetric, so that one which is shifted or reversed shows.
	day := []float64{2, 1, 0, 0, 0, 1, 1, 2, 4, 6, 7, 9, 8, 6, 5, 7, 8, 6, 4, 3, 3, 2, 1, 3}
	leaving := []float64{1, 0, 0, 0, 0, 0, 0, 0, 1, 2, 5, 9, 6, 8, 12, 9, 5, 3, 2, 0, 0, 1, 0, 2}
	weekdays, discharges := []float64{9, 6, 5, 7, 4, 0, 2}, []float64{8, 10, 9, 11, 16, 4, 1}
	var week []float64
	for i, weight := range []float64{5, 4, 6, 3, 4, 2, 1} {
		for _, x := range slices.Concat(day[2*i:], day[:2*i]) {
			week = append(week, weight*x)
		}
	}
	return append(wards,
		hardWard{scenarios.Ward{
			Name: "weekday-arrivals", Beds: 12, ArrivalsPerDay: 4, MeanLOSDays: 2.5,
			ArrivalProfile: day, DischargeProfile: leaving, WeekdayArrivals: weekdays,
		}, 27.5},
		hardWard{scenarios.Ward{Name: "days-of-queue", Beds: 2400, ArrivalsPerDay: 1197, MeanLOSDays: 2}, 26},
		hardWard{scenarios.Ward{Name: "weekly-surge", Beds: 300, ArrivalsPerDay: 200, MeanLOSDays: 1.1, WeekdayArrivals: weekdays}, 6},
		hardWard{scenarios.Ward{
			Name: "slow-weekend", Beds: 15, ArrivalsPerDay: 4, MeanLOSDays: 3,
			ArrivalProfile: week, DischargeProfile: leaving, WeekdayDischarges: discharges,
		}, 4},
		hardWard{scenarios.Ward{
			Name: "equal-days", Beds: 8, ArrivalsPerDay: 3, MeanLOSDays: 2, ArrivalProfile: slices.Repeat(day, scenarios.DaysPerWeek),
		}, 6},
		hardWard{scenarios.Ward{Name: "full-weekend", Beds: 25, ArrivalsPerDay: 7, MeanLOSDays: 3.5, WeekdayDischarges: []float64{10, 11, 11, 11, 13, 6, 4}}, 6},
		hardWard{scenarios.Ward{Name: "cleaning", Beds: 8, ArrivalsPerDay: 2, MeanLOSDays: 2.5, DischargeProfile: leaving, CleaningHours: 9.5}, 6},
		hardWard{scenarios.Ward{
			Name: "own-stays", Beds: 24, ArrivalsPerDay: 5, ArrivalProfile: day, DischargeProfile: leaving, WeekdayArrivals: weekdays,
		}.WithLOSWeights([]float64{6, 0, 5, 3, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}), 6},
		hardWard{scenarios.Ward{
			Name: "bursts", Beds: 60, ArrivalsPerDay: 12, ArrivalDispersion: new(3.0), SeasonalArrivals: []float64{5, 3, 2, 4, 4},
			MeanLOSDays: 4, SDLOSDays: new(5.0), DischargeProfile: leaving,
		}, 12},
		hardWard{scenarios.Ward{
			Name: "day-unit", Beds: 9, ArrivalsPerDay: 30, ArrivalDispersion: new(0.4), ArrivalProfile: week,
			MeanStayHours: 4, SDStayHours: new(5.0), ElsewhereAfterHours: new(1.5),
		}, 0.5},
		hardWard{scenarios.Ward{Name: "mixed", Beds: 20, Streams: []scenarios.Stream{
			scenarios.Stream{Name: "a", ArrivalsPerDay: 3, ArrivalProfile: day, DischargeProfile: leaving, WeekdayDischarges: discharges}.
				WithLOSWeights([]float64{4, 2, 0, 3, 1}),
			{Name: "b", ArrivalsPerDay: 2, ArrivalDispersion: new(0.0), MeanLOSDays: 3, SDLOSDays: new(1.0), ElsewhereAfterHours: new(30.0)},
			{Name: "c", ArrivalsPerDay: 4, WeekdayArrivals: weekdays, MeanStayHours: 15, ElsewhereAfterHours: new(0.0)},
			{Name: "d", ArrivalsPerDay: 3, SeasonalArrivals: []float64{1, 0, 2}, MeanStayHours: 7.5, SDStayHours: new(0.0)},
			{Name: "e", ArrivalsPerDay: 2, MeanStayHours: 6, SDStayHours: new(3.0)},
			{Name: "f", ArrivalsPerDay: 5, ArrivalProfile: week, StayHoursWeights: []float64{3, 0, 5, 2, 0, 0, 1}, ElsewhereAfterHours: new(2.0)},
		}}, 3})
}

// slowestHardWard is the most patients that a hard ward may take to forget its past
// and still be simulated in a steady state. Its traces need none.
const slowestHardWard = 5000

// checkHardWards checks the hard wards, and then those that the seed draws.
func (h harness) checkHardWards(ctx context.Context, s Settings) (hard, drawn []WardReport, err error) {
	wards := hardWards()
	fixed := len(wards)
	for number := range uint64(drawnWards) {
		wards = append(wards, hardWard{drawWard(s.Seed, number+1), scenarios.DefaultWaitThresholdHours})
	}
	reports, err := h.checkBriefly(ctx, wards, fixed, s)
	if err != nil {
		return nil, nil, err
	}
	return reports[:fixed:fixed], reports[fixed:], nil
}

// checkBriefly takes so many of the wards, from the first, to be within reach of every check.
func (h harness) checkBriefly(ctx context.Context, wards []hardWard, withinReach int, s Settings) ([]WardReport, error) {
	var planned []*validation
	for i, w := range wards {
		h.withinReach = i < withinReach
		v := h.newValidation(w.Ward, Settings{Seed: s.Seed, Workers: s.sharedBy(len(wards)).Workers, WaitThresholdHours: &w.thresholdHours})
		if _, drawn := DrawnWard(w.Name); drawn {
			v.tracedPatients = min(v.tracedPatients, drawnWardTrace)
		}
		if sim.RelaxationDays(w.Ward)*w.TotalArrivalsPerDay() <= slowestHardWard {
			if err := v.planRuns(ctx); err != nil {
				return nil, err
			}
		}
		planned = append(planned, v)
	}
	return h.runAll(ctx, planned, hardWardsFalseAlarmRate, s)
}
