package fitview

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// smallestP is as far as the tests' approximate laws can be believed.
const smallestP = 1e-4

func fitChecks(r fit.Result) render.Table {
	t := render.Table{
		Title:  "How well the model fits",
		Header: []string{"Measure", "Observed", "Model", "By chance", "Finding"},
		Notes: []string{fmt.Sprintf("A departure counts if p is under %v and it is large enough to matter.",
			stats.FalseAlarmRate)},
	}
	test := func(measure string, observed, model float64, test stats.Test) {
		t.Row(measure, fixed(2, observed, model), pValue(test.P), finding(test))
	}
	addArrivals := func(whose string, dispersion float64, poisson stats.Test, means []float64, alike stats.Test, levels arrivals.Levels) {
		test(whose+": variance / mean, against Poisson", dispersion, 1, poisson)
		test(whose+": quietest weekday / mean", slices.Min(means)/stat.Mean(means, nil), 1, alike)
		test(whose+": busiest four weeks / mean", levels.High, 1, levels.Steady)
	}
	if d := r.Detail; d != nil {
		t.Title, t.Header[2] = "Where the ward departs from the note's model", "Note's"
		for _, p := range d.Patterns {
			whose := "Arrivals, " + p.Kind
			addArrivals(whose, p.Dispersion, p.Poisson, p.ByWeekday[:], p.Alike, p.Levels)
			test(whose+": the same hours on all days", math.NaN(), math.NaN(), p.SameHours)
		}
	} else if a := r.Arrivals; a != nil {
		addArrivals("Daily arrivals", a.Dispersion, a.Poisson, a.ByWeekday[:], a.Alike, a.Levels)
	}
	if !r.Rows.DayUnit {
		test("Stays: shape against geometric (SD in nights)", r.Stay.SD, r.Stay.GeometricSD, r.Stay.Geometric)
	}
	if d := r.Discharges; d != nil {
		test("Stays: mean after / before the likeliest change", d.After/d.Before, 1, d.Steady)
		test("Discharges: slowest weekday / mean", slices.Min(d.ByWeekday[:]), 1, d.Alike)
	}
	if c := r.Crowding; c != nil && !math.IsNaN(c.FreeRate) {
		test("Arrivals while a bed was free / admissions", c.FreeRate, 1, c.AllAdmitted)
	} else if c != nil && !r.Rows.DayUnit {
		test("Extra admissions for each extra free bed", c.Refill, 0, c.NoRefill)
	}
	if d := r.Daytime; d != nil {
		t.Row("Beds of same-day stays at "+phrase.Clock(d.Hour), fixed(2, d.Beds, 0), nil, fitsOrDiffers(d.Material))
	}
	if c := r.Census; c != nil && r.Detail == nil {
		addCensus(&t, c)
	}
	return t
}

func fitsOrDiffers(differs bool) string {
	if differs {
		return "differs"
	}
	return "fits"
}

func addCensus(t *render.Table, c *fit.Census) {
	model, byChance, method := scenarios.Midnight{Mean: math.NaN(), SD: math.NaN(), PFull: math.NaN()}, "", ""
	m := c.Model
	if m != nil {
		model, byChance = m.Midnight, fmt.Sprintf("%.2f to %.2f", m.SDLow, m.SDHigh)
		how := "simulation, in mode " + m.Method
		if m.Method == string(analytic.Exact) {
			how = "the exact method"
		}
		method = " The model's is by " + how + "."
	}
	t.Notes.Addf("The census counts patients in beds at %s, %s to %s.%s", phrase.Count(len(c.Daily), "midnight"), c.From, c.To, method)
	t.Row("Midnight census: mean", fixed(2, c.Observed.Mean, model.Mean))
	t.Row("Midnight census: SD", fixed(2, c.Observed.SD, model.SD), byChance)
	t.Row("Midnight census: share of nights full", fixed(2, c.Observed.PFull, model.PFull))
	if m != nil {
		t.Row("Midnight census: distance between the laws", fixed(2, m.Distance), nil,
			fmt.Sprintf("up to %.2f", m.DistanceLimit), fitsOrDiffers(m.Differs))
	}
}

func pValue(p float64) string {
	switch {
	case math.IsNaN(p):
		return ""
	case p < smallestP:
		return fmt.Sprintf("p < %.4f", smallestP)
	}
	return "p = " + render.Significant(p, 2).String()
}

func finding(t stats.Test) string {
	switch {
	case math.IsNaN(t.P):
		return "untested"
	case t.Fails():
		return "differs"
	case t.Significant():
		return "close"
	}
	return "fits"
}
