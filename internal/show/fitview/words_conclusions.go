package fitview

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/spread"
	"github.com/wardsim/wardsim/internal/fit/stay"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

const bySimple = "That is the effect of --simple."

func conclusionWords(r fit.Result, f fit.Finding) Words {
	ignored := f.Role == fit.Caveat
	switch f.Kind {
	case fit.OnCapacity:
		return capacityWords(r)
	case fit.OnDemand:
		return demandWords(r.Detail.Demand)
	case fit.OnStayDrift:
		return driftWords(r)
	case fit.OnWeekdays:
		return weekdayWords(r.Arrivals, ignored)
	case fit.OnDispersion:
		return dispersionWords(r.Arrivals)
	case fit.OnStays:
		return stayWords(r.Stay, ignored)
	case fit.OnLevels:
		return say("%s The scenario has one level, so it understates the waits in a busy season.", levelsText("Arrivals", r.Arrivals.Levels)).
			advise("--detailed adds seasonal_arrivals.")
	case fit.OnDischarges:
		return dischargeWords(r, ignored)
	case fit.OnDaytime:
		d := r.Daytime
		if ignored {
			return say("Same-day stays fill %.1f beds at %02d:00 on average, of %.1f in use. The scenario leaves them out, so its "+
				"daytime census is too low.", d.Beds, d.Hour, d.Census).advise("--detailed adds streams for them.")
		}
		return say("Same-day stays fill %.2f beds at %02d:00 on average, of %.1f in use.", d.Beds, d.Hour, d.Census).
			advise("The scenario has them, with their stays in hours.")
	case fit.OnSteadyCensus, fit.OnBusySpells:
		return spreadWords(r.Detail.Spread)
	case fit.OnCensusSD:
		observed, model := r.Detail.Census.Observed.Midnight(0).SD, r.Detail.Census.Model.Midnight(0).SD
		varies, beds := "less", "few"
		if model > observed {
			varies, beds = "more", "many"
		}
		return say("The number in beds varies %s in the model than it did in the ward (an SD of %.1f against %.1f), so the model may ask for too %s beds.",
			varies, model, observed, beds)
	case fit.OnUntimed:
		return say("%.0f%% of the stays are same-day, and dates alone do not show how long they last. The scenario leaves them "+
			"out, so its daytime census is too low.", 100*r.Rows.SameDayShare())
	}
	if r.Detail != nil {
		return weekWords(r.Detail.Census)
	}
	return midnightWords(r)
}

// capacityWords must begin as they do for [fit.WasCapacityBound] to know the saved scenario.
func capacityWords(r fit.Result) Words {
	c := r.Crowding
	sign := fmt.Sprintf("when it had more beds free than usual, extra admissions took %.0f%% of them that same day", 100*min(1, c.Refill))
	if c.AllAdmitted.Fails() {
		sign = fmt.Sprintf("while one of its %d beds was free, patients came %.0f%% faster than it admitted them overall", c.Ceiling, 100*(c.FreeRate-1))
	} else if c.Full >= demand.NearlyAlways {
		sign = fmt.Sprintf("all %d were taken at %.0f%% of midnights", c.Ceiling, 100*c.Full)
	}
	w := say("The ward was so often full that its export shows the supply of beds, not the demand for them: %s.", sign)
	if r.Detail != nil {
		return w
	}
	return say("%s The scenario has only those who were admitted, so it understates the demand.", w.Text).advise("--detailed estimates the demand.")
}

func demandWords(d demand.Estimate) Words {
	when := "at once"
	if d.ElsewhereAfterHours > 0 {
		when = fmt.Sprintf("after %g hours", d.ElsewhereAfterHours)
	}
	w := say("Its demand is weakly identified, and is not a known figure. If those who find no bed go elsewhere "+
		"%s, %.3g patients a day would give the %.3g that it admitted, but any number from %.3g to %.3g might.",
		when, d.PerDay, d.Admitted, d.Low, d.High)
	if d.High > demand.FlatFactor*d.Admitted && !d.Confirmed {
		w.Text += " The top of that range says little, since in a ward this full more demand hardly changes the census."
	}
	if !math.IsNaN(d.IfWaiting) {
		w.Text += fmt.Sprintf(" If they wait up to %d hours, it is %.3g.", demand.LongWaitHours, d.IfWaiting)
		w.Advice = "Give --elsewhere-after HOURS if you know how long they wait, or --requested COLUMN."
	}
	if !math.IsNaN(d.WhenFree) && !d.Confirmed {
		w.Text += fmt.Sprintf(" While a bed was free they came at %.3g a day, so that rule for waiting seems not to be the ward's.", d.WhenFree)
	}
	w.Text += " A count of all requests for a bed, the refused ones too, would settle it."
	return w
}

func driftWords(r fit.Result) Words {
	d := r.Discharges
	whose := "Stays"
	if r.Rows.SameDay > 0 {
		whose = "Overnight stays"
	}
	if r.SeasonalStays() {
		return say("%s are longer in some seasons than in others. The scenario has one mean stay, so it understates the waits in those seasons.", whose).
			advise("To fit one season, give --from and --to.")
	}
	changed := "shrank"
	if d.After > d.Before {
		changed = "grew"
	}
	return say("%s %s from a mean of %.1f nights to %.1f (%+.0f%%), from about %s. The scenario has one mean stay for the whole period.",
		whose, changed, d.Before, d.After, 100*(d.After/d.Before-1), d.Change).
		advise("To fit the later period, give --from %s.", d.Change)
}

func weekdayWords(a *arrivals.Daily, ignored bool) Words {
	switch {
	case ignored:
		return say("The weekdays' arrivals differ, from %.3g to %.3g a day, which the scenario ignores.",
			floats.Min(a.ByWeekday[:]), floats.Max(a.ByWeekday[:])).advise(bySimple)
	case a.Weekdays != nil:
		return say("The weekdays differ, so the scenario has weekday_arrivals.")
	}
	return say("No weekday differs enough to need weekday_arrivals.")
}

func dispersionWords(a *arrivals.Daily) Words {
	const variance = "Daily arrivals have %.2f times the Poisson variance"
	switch {
	case a == nil || math.IsNaN(a.Poisson.P):
		return say("The daily arrivals could not be checked against Poisson.")
	case !a.Poisson.Fails():
		return say("Daily arrivals vary about as Poisson arrivals do.")
	case a.Dispersion > 1:
		return say(variance+", so the model will understate the waits.", a.Dispersion).advise("--detailed allows for that, and tells it from holidays.")
	}
	return say(variance+". If they are scheduled, the model will overstate the waits; a full ward also evens out its admissions.", a.Dispersion).
		advise("--detailed allows for either.")
}

func stayWords(s stay.Law, ignored bool) Words {
	switch {
	case ignored:
		return say("Stays have an SD of %.1f nights and are not geometric, which the scenario ignores.", s.SD).advise(bySimple)
	case s.Geometric.Fails():
		return say("Stays are not geometric, so the scenario has los_weights, with which only simulation gives waits.")
	case math.IsNaN(s.Geometric.P) && s.SD > 0:
		return say("There are too few stays to check them against the geometric law.")
	case s.Geometric.Material && s.Distance > 0:
		return say("Stays differ from geometric by no more than chance allows in an export of this size.")
	}
	return say("Stays are close to geometric.")
}

func levelsText(whose string, l arrivals.Levels) string {
	how := "slowly"
	if l.Yearly {
		how = "with the seasons"
	}
	return fmt.Sprintf("%s change %s, from %.0f%% below their mean to %.0f%% above it in the weeks from %s.",
		whose, how, 100*(1-l.Low), 100*(l.High-1), l.HighFrom)
}

func dischargeWords(r fit.Result, ignored bool) Words {
	chances := r.Discharges.ByWeekday[:]
	low, high := floats.MinIdx(chances), floats.MaxIdx(chances)
	w := say("Discharges differ by weekday: the chance of leaving is %.2f of the mean on a %s, and %.2f on a %s.",
		chances[low], spelling.Weekdays[low], chances[high], spelling.Weekdays[high])
	switch {
	case !ignored:
		return w.advise("The scenario has weekday_discharges.")
	case r.Detail != nil:
		return say("%s No ward with those chances has so short a mean stay, so the scenario has all days alike.", w.Text)
	}
	return say("%s The scenario has all days alike, so it misplaces the week's peak.", w.Text).advise("--detailed adds weekday_discharges.")
}

// patternWords are on one kind of patient's arrivals, in a detailed fit.
func patternWords(r fit.Result, f fit.Finding) Words {
	p, whose := f.Pattern, "Arrivals"
	if len(r.Detail.Patterns) > 1 {
		whose = strings.ToUpper(p.Kind[:1]) + p.Kind[1:] + " arrivals"
	}
	switch {
	case f.Kind == fit.OnLevels:
		return Words{levelsText(whose, p.Levels), "They have seasonal_arrivals."}
	case f.Kind == fit.OnDispersion:
		holidays := ""
		if p.Holidays > 0 {
			holidays = fmt.Sprintf(", leaving out the days as quiet as holidays (%d)", p.Holidays)
		}
		return say("%s have %.2f times the daily variance that chance alone would give them%s.", whose, p.Dispersion, holidays).
			advise("They have arrival_dispersion.")
	case p.SameHours.Fails():
		return say("%s come at different hours on different weekdays.", whose).advise("Their arrival_profile has 168 hours.")
	}
	return say("%s differ by weekday.", whose).advise("They have weekday_arrivals.")
}

func spreadWords(s *spread.Spread) Words {
	figures := fmt.Sprintf("Its busiest fifth of nights averaged %.1f patients, where its arrivals and stays alone would give %.1f. The scenario "+
		"follows the ward, with %.1f", s.Observed, s.Independent, s.Fitted)
	const advice = "Its arrival_dispersion and seasonal_arrivals stand for that, and not for the arrivals themselves."
	if s.Observed > s.Independent {
		because := ""
		if s.StaysVary {
			because = ", because stays are longer in some months than in others"
		}
		return say("The ward has busy spells that its arrivals do not explain%s: in the four weeks from %s it held %.0f%% more patients than usual. %s.",
			because, s.BusiestFrom, 100*(s.BusiestCensus-1), figures).advise(advice)
	}
	cause := ""
	switch {
	case s.FasterWhenBusy:
		cause = ": it discharges faster when it is busy"
	case s.StaysVary:
		cause = ": stays are shorter in some months than in others"
	case s.InStep:
		cause = ": admissions come with discharges, as when freed beds are refilled or moves count as stays"
	}
	return say("The ward is steadier than chance would make it%s. %s, so its beds suffice only while the ward goes on evening out its load.",
		cause, figures).advise(advice)
}

// midnightWords do not let a census that agrees pass for a model that does.
func midnightWords(r fit.Result) Words {
	c := r.Census
	switch {
	case c == nil:
		return say("The export does not show enough complete midnights to check the census, so the model is untested for this ward.")
	case c.Model == nil:
		return say("The midnight census averaged %.1f. The model has none to set beside it, so it is untested for this ward.", c.Observed.Mean)
	}
	numbers := fmt.Sprintf("(mean %.1f against %.1f, SD %.1f against %.1f)", c.Observed.Mean, c.Model.Mean, c.Observed.SD, c.Model.SD)
	const rough = "Take the model's waits for this ward as a rough guide only."
	switch {
	case c.Model.Differs:
		return say("The observed midnight census differs from the model's %s. %s", numbers, rough)
	case r.WithRole(fit.Caveat) != nil:
		return say("The midnight census is within chance of the model's %s, but it cannot show the departures above. %s", numbers, rough)
	}
	return say("The observed midnight census agrees with the model's %s, as far as an export of this length can tell.", numbers)
}

func weekWords(c *fit.WeekCensus) Words {
	if c == nil {
		return say("The model's census could not be held against the ward's, so the model is untested for this ward.")
	}
	w := say("Rank for rank, from the emptiest time to the fullest, the model's census is %.2f beds from the ward's on average.", c.Distance)
	if c.Poor {
		w.Text += " That is a poor fit, so take its waits as a rough guide only."
	}
	if h := c.HeldOut; h != nil {
		return w.advise("Fitted to the days before %s, it is %.2f beds from the rest; the ward's own past is %.2f.", h.From, h.Model, h.Past)
	}
	return w
}
