package fit

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/text/spelling"
)

// manySameDay is the share of stays whose unknown bed-hours are worth a caveat.
const manySameDay = 0.1

// plainFindings has an empty finding for each topic on which there is nothing to say.
func (r *Result) plainFindings() []Finding {
	findings := []Finding{
		r.capacityFinding(), r.driftFinding(), r.weekdayFinding(), r.dispersionFinding(), r.stayFinding(),
		r.levelsFinding(), r.dischargeFinding(), r.daytimeFinding(),
	}
	troubled := false
	for _, f := range findings {
		troubled = troubled || f.Caveat
	}
	return append(findings, r.censusFinding(troubled))
}

func (r *Result) capacityFinding() Finding {
	if !r.CapacityBound {
		return Finding{}
	}
	return caveatf(OnCapacity, "%s The scenario has only those who were admitted, so it understates the demand.", r.crowdingText()).
		advise("--detailed estimates the demand.")
}

func (r *Result) weekdayFinding() Finding {
	switch a := r.Arrivals; {
	case a == nil || math.IsNaN(a.Poisson.P):
		return Finding{}
	case r.Ward.WeekdayArrivals != nil:
		return findingf(OnWeekdays, "The weekdays differ, so the scenario has weekday_arrivals.")
	case a.Alike.Fails():
		return caveatf(OnWeekdays, "The weekdays' arrivals differ, from %.3g to %.3g a day, which the scenario ignores.",
			floats.Min(a.ByWeekday[:]), floats.Max(a.ByWeekday[:])).advise("That is the effect of --simple.")
	}
	return findingf(OnWeekdays, "No weekday differs enough to need weekday_arrivals.")
}

func (r *Result) dispersionFinding() Finding {
	const variance = "Daily arrivals have %.2f times the Poisson variance"
	switch a := r.Arrivals; {
	case a == nil || math.IsNaN(a.Poisson.P):
		return findingf(OnDispersion, "The daily arrivals could not be checked against Poisson.")
	case !a.Poisson.Fails():
		return findingf(OnDispersion, "Daily arrivals vary about as Poisson arrivals do.")
	case a.Dispersion > 1:
		return caveatf(OnDispersion, variance+", so the model will understate the waits.", a.Dispersion).
			advise("--detailed allows for that, and tells it from holidays.")
	default:
		return caveatf(OnDispersion, variance+". If they are scheduled, the model will overstate the waits; a full ward "+
			"also evens out its admissions.", a.Dispersion).advise("--detailed allows for either.")
	}
}

func (r *Result) stayFinding() Finding {
	switch s := r.Stay; {
	case r.Ward.LOSWeights != nil:
		return findingf(OnStays, "Stays are not geometric, so the scenario has los_weights, with which only simulation gives waits.")
	case s.Geometric.Fails():
		return caveatf(OnStays, "Stays have an SD of %.1f days and are not geometric, which the scenario ignores.", s.SD).
			advise("That is the effect of --simple.")
	case math.IsNaN(s.Geometric.P) && s.SD > 0:
		return findingf(OnStays, "There are too few stays to check them against the geometric law.")
	case s.Geometric.Material && s.Distance > 0:
		return findingf(OnStays, "Stays differ from geometric by no more than chance allows in an export of this size.")
	}
	return findingf(OnStays, "Stays are close to geometric.")
}

func (l Levels) text(whose string) string {
	how := map[bool]string{true: "with the seasons", false: "slowly"}[l.Yearly]
	return fmt.Sprintf("%s change %s, from %.0f%% below their mean to %.0f%% above it in the weeks from %s.",
		whose, how, 100*(1-l.Low), 100*(l.High-1), l.HighFrom)
}

func (r *Result) levelsFinding() Finding {
	if r.Arrivals == nil || !r.Arrivals.Levels.Steady.Fails() {
		return Finding{}
	}
	return caveatf(OnLevels, "%s The scenario has one level, so it understates the waits in a busy season.",
		r.Arrivals.Levels.text("Arrivals")).advise("--detailed adds seasonal_arrivals.")
}

func (d *Discharges) text() string {
	low, high := floats.MinIdx(d.ByWeekday[:]), floats.MaxIdx(d.ByWeekday[:])
	return fmt.Sprintf("Discharges differ by weekday: the chance of leaving is %.2f of the mean on a %s, and %.2f on a %s.",
		d.ByWeekday[low], spelling.Weekdays[low], d.ByWeekday[high], spelling.Weekdays[high])
}

func (r *Result) dischargeFinding() Finding {
	if r.Discharges == nil || !r.Discharges.Alike.Fails() {
		return Finding{}
	}
	return caveatf(OnDischarges, "%s The scenario has all days alike, so it misplaces the week's peak.", r.Discharges.text()).
		advise("--detailed adds weekday_discharges.")
}

func (r *Result) daytimeFinding() Finding {
	if d := r.Daytime; d != nil && d.Material {
		return caveatf(OnDaytime, "Same-day stays fill %.1f beds at %02d:00 on average, of %.1f in use. The scenario leaves "+
			"them out, so its daytime census is too low.", d.Beds, d.Hour, d.Census).advise("--detailed adds streams for them.")
	}
	return r.untimedFinding()
}

func (r *Result) untimedFinding() Finding {
	share := float64(r.Rows.SameDay) / float64(r.Rows.SameDay+r.Rows.Used)
	if r.sample.timed || share < manySameDay {
		return Finding{}
	}
	return caveatf(OnDaytime, "%.0f%% of the stays are same-day, and dates alone do not show how long they last. The "+
		"scenario leaves them out, so its daytime census is too low.", 100*share)
}

// censusFinding does not let a census that agrees pass for a model that does.
func (r *Result) censusFinding(troubled bool) Finding {
	c := r.Census
	switch {
	case c == nil:
		return findingf(OnCensus, "The export does not show enough complete midnights to check the census, so the model is untested for this ward.")
	case c.Model == nil:
		return findingf(OnCensus, "The midnight census averaged %.1f. The model has none to set beside it, so it is untested for this ward.", c.Observed.Mean)
	}
	numbers := fmt.Sprintf("(mean %.1f against %.1f, SD %.1f against %.1f)", c.Observed.Mean, c.Model.Mean, c.Observed.SD, c.Model.SD)
	const rough = "Take the model's waits for this ward as a rough guide only."
	switch {
	case c.Model.Differs:
		return caveatf(OnCensus, "The observed midnight census differs from the model's %s. %s", numbers, rough)
	case troubled:
		return findingf(OnCensus, "The midnight census is within chance of the model's %s, but it cannot show the departures above. %s", numbers, rough)
	}
	return findingf(OnCensus, "The observed midnight census agrees with the model's %s, as far as an export of this length can tell.", numbers)
}
