package view

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/render"
)

// smallestP is as far as the tests' approximate laws can be believed.
const smallestP = 1e-4

func fitChecks(r fit.Result) render.Table {
	t := render.Table{
		Title:  "How well the model fits",
		Header: []string{"Measure", "Observed", "Model", "By chance", "Finding"},
		Notes: []string{fmt.Sprintf("A departure counts if p is under %v and it is large enough to matter.",
			fit.FalseAlarmRate)},
	}
	test := func(measure string, observed, model float64, test fit.Test) {
		t.Add(render.Text(measure), render.Fixed(observed, 2), render.Fixed(model, 2), render.Text(pValue(test.P)), render.Text(finding(test)))
	}
	if a := r.Arrivals; a != nil {
		test("Daily arrivals: variance / mean, against Poisson", a.Dispersion, 1, a.Poisson)
		test("Quietest weekday / mean, against all alike", slices.Min(a.ByWeekday[:])/a.PerDay, 1, a.Alike)
	}
	test("Stays: SD in days, against geometric", r.Stay.SD, r.Stay.GeometricSD, r.Stay.Geometric)
	if c := r.Census; c != nil {
		addCensus(&t, c)
	}
	return t
}

func addCensus(t *render.Table, c *fit.Census) {
	nan := math.NaN()
	mean, sd, full, spread := nan, nan, nan, ""
	note := fmt.Sprintf("The census counts patients in beds at %s, %s to %s.", Count(len(c.Daily), "midnight"), c.From, c.To)
	m := c.Model
	if m != nil {
		mean, sd, full, spread = m.Mean, m.SD, m.PFull, fmt.Sprintf("%.2f to %.2f", m.SDLow, m.SDHigh)
		method := "simulation, in mode " + m.Method
		if m.Method == string(analytic.Exact) {
			method = "the exact method"
		}
		note += " The model's is by " + method + "."
	}
	t.Notes = append(t.Notes, note)
	t.Add(render.Text("Midnight census: mean"), render.Fixed(c.Observed.Mean, 2), render.Fixed(mean, 2))
	t.Add(render.Text("Midnight census: SD"), render.Fixed(c.Observed.SD, 2), render.Fixed(sd, 2), render.Text(spread))
	t.Add(render.Text("Midnight census: share of nights full"), render.Fixed(c.Observed.PFull, 2), render.Fixed(full, 2))
	if m != nil {
		word := map[bool]string{false: "fits", true: "differs"}[m.Differs]
		t.Add(render.Text("Midnight census: distance between the laws"), render.Fixed(m.Distance, 2), render.Cell{},
			render.Text(fmt.Sprintf("up to %.2f", m.DistanceLimit)), render.Text(word))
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

func finding(t fit.Test) string {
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

// fitFindings says in words how far the model can be believed for this ward.
func fitFindings(r fit.Result) []string {
	return []string{arrivalFinding(r) + " " + stayFinding(r), censusFinding(r)}
}

func arrivalFinding(r fit.Result) string {
	a := r.Arrivals
	if a == nil || math.IsNaN(a.Poisson.P) {
		return "The daily arrivals could not be checked against Poisson."
	}
	week := "No weekday differs enough to need weekday_arrivals."
	if r.Ward.WeekdayArrivals != nil {
		week = "The weekdays differ, so the scenario has weekday_arrivals."
	} else if a.Alike.Fails() {
		week = "The weekdays differ, which --simple ignores."
	}
	switch {
	case !a.Poisson.Fails():
		return week + " Daily arrivals vary about as Poisson arrivals do."
	case a.Dispersion > 1:
		return fmt.Sprintf("%s Daily arrivals have %.2f times the Poisson variance, so the model will understate the waits.", week, a.Dispersion)
	}
	return fmt.Sprintf("%s Daily arrivals have %.2f times the Poisson variance. If they are scheduled, the model will "+
		"overstate the waits; a full ward also evens out its admissions.", week, a.Dispersion)
}

func stayFinding(r fit.Result) string {
	switch s := r.Stay; {
	case r.Ward.LOSWeights != nil:
		return "Stays are not geometric, so the scenario has los_weights, which only simulation can honour."
	case s.Geometric.Fails():
		return "Stays are not geometric, which --simple ignores."
	case math.IsNaN(s.Geometric.P) && s.SD > 0:
		return "There are too few stays to check them against the geometric law."
	case s.Geometric.Material && s.Distance > 0:
		return "Stays differ from geometric by no more than chance allows in an export of this size."
	}
	return "Stays are close to geometric."
}

func censusFinding(r fit.Result) string {
	c := r.Census
	switch {
	case c == nil:
		return "The export does not show enough complete midnights to check the census, so the model is untested for this ward."
	case c.Model == nil:
		return fmt.Sprintf("The midnight census averaged %.1f. The model has none to set beside it, so it is untested for this ward.", c.Observed.Mean)
	}
	numbers := fmt.Sprintf("(mean %.1f against %.1f, SD %.1f against %.1f)", c.Observed.Mean, c.Model.Mean, c.Observed.SD, c.Model.SD)
	if c.Model.Differs {
		return "The observed midnight census differs from the model's " + numbers + ". Take the model's waits for this ward as a rough guide only."
	}
	return "The observed midnight census agrees with the model's " + numbers + ", as far as an export of this length can tell."
}
