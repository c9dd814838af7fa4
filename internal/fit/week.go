package fit

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/spread"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// seldomShort is the chance of needing more than the ward's beds, in its busiest
	// hour, under which the law without a limit stands for the ward's own.
	seldomShort = 0.01
	// reportEffort lengthens the run whose census is shown, so that a 5th percentile
	// rests on a hundred weeks or so.
	reportEffort = 2
	// A census distance is poor past poorBeds, and past poorSDs of the observed census,
	// unless the two halves of the export are as far apart.
	poorBeds, poorSDs = 1.5, 0.3
	// Two SDs are far apart at this ratio, which chance seldom gives in a year, and a bed or more.
	farSDs = 4.0 / 3
)

// WeekCensus holds the observed number in beds on the hour against the model's.
type WeekCensus struct {
	From stamp.Day `json:"from"`
	To   stamp.Day `json:"to"`
	// Method is the method or mode that gave the model's census.
	Method string `json:"method"`
	// Observed and Model are the laws pooled over the hours, and Distance is
	// Wasserstein's between them, in beds. Poor says that it is more than a plan can ignore.
	Observed, Model scenarios.Law
	Distance        float64 `json:"distance"`
	Poor            bool
	// SDDiffers says that one law is far wider than the other.
	SDDiffers bool
	// HeldOut is nil unless the settings ask for it and the export is long enough.
	HeldOut *HeldOut `json:"held_out"`
	// Hours runs from Monday 00:00. With dates alone it has just the midnights.
	Hours []CensusHour `json:"hours"`
}

// CensusHour is one hour of the week.
type CensusHour struct {
	Hour     int    `json:"hour"`
	Observed Spread `json:"observed"`
	Model    Spread `json:"model"`
}

// Spread is a census's mean and three percentiles.
type Spread struct {
	Mean float64 `json:"mean"`
	P5   float64 `json:"p5"`
	P50  float64 `json:"p50"`
	P95  float64 `json:"p95"`
}

// HeldOut has census distances to the last third of the export, which begins on From:
// that of a Model fitted to what was known before, and that of the ward's own Past.
type HeldOut struct {
	From  stamp.Day `json:"from"`
	Model float64   `json:"distance"`
	Past  float64   `json:"own_past"`
}

func spreadOf(law scenarios.Law) Spread {
	at := func(p float64) float64 { return float64(law.Quantile(p)) }
	return Spread{occupancy.Mean(law), at(0.05), at(0.5), at(0.95)}
}

func (e Evidence) compareWeek(ctx context.Context, w scenarios.Ward, busy *spread.Spread) (*WeekCensus, error) {
	record := e.Record
	week, method, err := weekCensus(ctx, w, e.settings)
	if err != nil {
		return nil, err
	}
	c := &WeekCensus{From: record.From, To: e.lastWholeDay(), Observed: record.Law(), Model: record.Pool(week), Method: method}
	for hour := 0; hour < scenarios.HoursPerWeek; hour += record.Step {
		c.Hours = append(c.Hours, CensusHour{hour, spreadOf(record.At(hour)), spreadOf(week[hour])})
	}
	c.Distance = occupancy.Distance(c.Observed, c.Model)
	early, late := record.Split(record.Days() / 2)
	sds := []float64{c.Observed.Midnight(0).SD, c.Model.Midnight(0).SD}
	c.Poor = c.Distance > max(poorBeds, poorSDs*sds[0], occupancy.Distance(early.Law(), late.Law()))
	byChance := record.Days() < spread.FewestDays || busy != nil && !busy.Doubted
	c.SDDiffers = !byChance && slices.Max(sds) > max(farSDs*slices.Min(sds), slices.Min(sds)+1)
	if e.settings.HoldOut {
		c.HeldOut = e.holdOut(ctx)
	}
	return c, nil
}

// weekCensus is exact for a ward that is seldom short of beds, and otherwise simulated.
func weekCensus(ctx context.Context, w scenarios.Ward, s Settings) (week []scenarios.Law, method string, err error) {
	solution, err := analytic.Solve(ctx, w, analytic.Settings{Method: analytic.Unlimited})
	short := func(law scenarios.Law) bool { return law.Quantile(1-seldomShort) > w.Beds }
	if err == nil && !slices.ContainsFunc(solution.Census, short) {
		return solution.Census, string(analytic.Unlimited), nil
	}
	week, err = demand.Simulator{Workers: s.Workers, Effort: reportEffort}.Census(ctx, w)
	return week, string(demand.Mode), err
}

// holdOut fits the export as it would have stood two thirds of the way through the
// record. It returns nil if that gives no ward with a census.
func (e Evidence) holdOut(ctx context.Context) *HeldOut {
	s := e.settings
	weeks := int(math.Round(2.0 / 3 * float64(e.Record.Days()) / scenarios.DaysPerWeek))
	past, future := e.Record.Split(min(weeks*scenarios.DaysPerWeek, e.Record.Days()))
	if future.Days() < window.FewestDays {
		return nil
	}
	pastStays := lists.Filter(e.stays, func(stay export.Stay) bool { return stay.Admitted < future.From.Start() })
	then := export.Export{Source: e.Source, Stays: pastStays}
	for i, stay := range then.Stays {
		if stay.Discharged >= future.From.Start() {
			then.Stays[i].Discharged = export.NewOpenStay(stay.Line, stay.Admitted).Discharged
		}
	}
	s.To = nil
	earlier, err := estimate(ctx, then, s)
	if err != nil {
		return nil
	}
	week, _, err := weekCensus(ctx, earlier.Ward, s)
	if err != nil {
		return nil
	}
	return &HeldOut{future.From, occupancy.Distance(future.Law(), future.Pool(week)), occupancy.Distance(future.Law(), past.Law())}
}
