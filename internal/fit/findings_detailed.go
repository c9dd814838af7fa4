package fit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/scenarios"
)

// detailedFindings has an empty finding for each topic on which there is nothing to say.
func (r *Result) detailedFindings() []Finding {
	findings := []Finding{r.boundFinding(), r.demandFinding(), r.driftFinding()}
	for _, p := range r.Detail.Patterns {
		findings = append(findings, r.patternFindings(p)...)
	}
	return append(findings, r.fittedDischargeFinding(), r.fittedDaytimeFinding(), r.weekFinding())
}

func (r *Result) boundFinding() Finding {
	if !r.CapacityBound {
		return Finding{}
	}
	return caveatf(OnCapacity, "%s", r.crowdingText())
}

func (r *Result) demandFinding() Finding {
	d := r.Detail.Demand
	if d.Beds == 0 || r.RateGiven {
		return Finding{}
	}
	when := "at once"
	if d.ElsewhereAfterHours > 0 {
		when = fmt.Sprintf("after %g hours", d.ElsewhereAfterHours)
	}
	f := caveatf(OnCapacity, "Its demand is weakly identified, and is not a known figure. If those who find no bed go elsewhere "+
		"%s, %.3g patients a day would give the %.3g that it admitted, but any number from %.3g to %.3g might.",
		when, d.PerDay, d.Admitted, d.Low, d.High)
	if d.High > demand.FlatFactor*d.Admitted && !d.Confirmed {
		f.Text += " The top of that range says little, since in a ward this full more demand hardly changes the census."
	}
	if !math.IsNaN(d.IfWaiting) {
		f.Text += fmt.Sprintf(" If they wait up to %d hours, it is %.3g.", LongWaitHours, d.IfWaiting)
		f.Advice = "Give --elsewhere-after HOURS if you know how long they wait, or --requested COLUMN."
	}
	if !math.IsNaN(d.WhenFree) && !d.Confirmed {
		f.Text += fmt.Sprintf(" While a bed was free they came at %.3g a day, so that rule for waiting seems not to be the ward's.", d.WhenFree)
	}
	f.Text += " A count of all requests for a bed, the refused ones too, would settle it."
	return f
}

func (r *Result) patternFindings(p *Pattern) (findings []Finding) {
	whose := "Arrivals"
	if len(r.Detail.Patterns) > 1 {
		whose = strings.ToUpper(p.Kind[:1]) + p.Kind[1:] + " arrivals"
	}
	switch {
	case p.SameHours.Fails():
		findings = append(findings, findingf(OnWeekdays, "%s come at different hours on different weekdays.", whose).
			advise("Their arrival_profile has 168 hours."))
	case p.Alike.Fails():
		findings = append(findings, findingf(OnWeekdays, "%s differ by weekday.", whose).advise("They have weekday_arrivals."))
	}
	if p.Levels.Steady.Fails() {
		findings = append(findings, findingf(OnLevels, "%s", p.Levels.text(whose)).advise("They have seasonal_arrivals."))
	}
	dispersed := func(s scenarios.Stream) bool {
		return s.ArrivalDispersion != nil && s.InHours() == (p.Kind == sameDay)
	}
	if slices.ContainsFunc(r.Ward.AllStreams(), dispersed) {
		f := findingf(OnDispersion, "%s have %.2f times the daily variance that chance alone would give them", whose, p.Dispersion)
		if p.Holidays > 0 {
			f.Text += fmt.Sprintf(", leaving out the days as quiet as holidays (%d)", p.Holidays)
		}
		f.Text += "."
		findings = append(findings, f.advise("They have arrival_dispersion."))
	}
	return findings
}

func (r *Result) fittedDischargeFinding() Finding {
	switch d := r.Discharges; {
	case d == nil || !d.Alike.Fails():
		return Finding{}
	case r.Ward.Features()&scenarios.HasWeekdayDischarges == 0:
		return caveatf(OnDischarges, "%s No ward with those chances has so short a mean stay, so the scenario has all days alike.", d.text())
	default:
		return findingf(OnDischarges, "%s", d.text()).advise("The scenario has weekday_discharges.")
	}
}

func (r *Result) fittedDaytimeFinding() Finding {
	if d := r.Daytime; d != nil && r.Ward.Features()&scenarios.HasStayHours != 0 {
		return findingf(OnDaytime, "Same-day stays fill %.2f beds at %02d:00 on average, of %.1f in use.", d.Beds, d.Hour, d.Census).
			advise("The scenario has them, with their stays in hours.")
	}
	return r.untimedFinding()
}

func (r *Result) weekFinding() Finding {
	c := r.Detail.Census
	if c == nil {
		return caveatf(OnCensus, "The model's census could not be held against the ward's, so the model is untested for this ward.")
	}
	f := findingf(OnCensus, "The model's census is %.2f beds from the ward's, on average.", c.Distance)
	if c.Poor {
		f.Text, f.Caveat = f.Text+" That is a poor fit, so take its waits as a rough guide only.", true
	}
	if h := c.HeldOut; h != nil {
		f.Advice = fmt.Sprintf("Fitted to the days before %s, it is %.2f beds from the rest; the ward's own past is %.2f.", h.From, h.Model, h.Past)
	}
	return f
}
