package fit

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// manySameDay is the share of stays whose unknown bed-hours are worth a caveat.
	manySameDay = 0.1
	// overBeds is the share of the time that the census may spend above the beds, as moves overlap.
	overBeds = 0.05
)

// rule says whether a finding holds.
type rule struct {
	kind  Kind
	role  Role
	holds bool
}

// findings adds those on the fitted ward to the survey's.
func findings(r Result) []Finding {
	conclusions := plainConclusions
	if r.Detail != nil {
		conclusions = detailedConclusions
	}
	return slices.Concat(r.Findings, bedFindings(r), modelFindings(r), conclusions(r))
}

// stayDrifts leaves a change that recurs each year to the finding on the census, if there is one.
func stayDrifts(r Result) bool {
	followed := r.Detail != nil && r.Detail.Spread != nil && r.Detail.Spread.Followed
	return r.Discharges != nil && r.Discharges.Steady.Fails() && (!followed || !r.SeasonalStays())
}

func holding(p *arrivals.Pattern, rules []rule) (found []Finding) {
	for _, r := range rules {
		if r.holds {
			found = append(found, Finding{r.kind, r.role, p})
		}
	}
	return found
}

func caveatIf(ignored bool) Role {
	if ignored {
		return Caveat
	}
	return Conclusion
}

func rowFindings(r Evidence) []Finding {
	return holding(nil, []rule{
		{ManyRejected, Doubt, r.Rows.Lost() > manyRejected},
		{FewStays, Doubt, r.Rows.Finished() < fewStays},
		{LongSpan, Warning, !r.Window.Shifted && !r.Source.TrueDates && r.Window.Years() >= window.ShiftedYears},
		{ShiftedDates, Warning, r.Window.Shifted},
		{OpenStays, Note, r.Rows.Open > 0},
		{LongStays, Doubt, r.Outliers.LongMatter},
		{StaleStays, Doubt, r.Outliers.Stale.Lines != nil},
		{DatesOnly, Warning, r.Hours.Arrivals == nil || r.Hours.Discharges == nil},
		{TwelveHour, Warning, r.Hours.TwelveHour && r.Rows.Used >= fewStays},
		{NoRequests, Note, r.Source.Requested == ""},
	})
}

func windowFindings(r Evidence) []Finding {
	w, a := r.Window, r.Arrivals
	if w.Shifted {
		return nil
	}
	ownStart, ownEnd := w.Fitted.First == w.Full.First, w.Fitted.Last == w.Full.Last
	return holding(nil, []rule{
		{BeyondWindow, Warning, w.Fitted.First < w.Full.First || w.Fitted.Last > w.Full.Last},
		{LeadIn, Note, ownStart && w.LeadIn && w.Fitted.First > w.Reached.First},
		{CutByDischarge, Note, ownEnd && w.ByDischarge && w.Fitted.Last < w.Reached.Last},
		{ThinEnd, Note, w.Thins() && r.Fall == nil},
		{SteepFall, Doubt, r.Fall != nil},
		{MuchLeftOut, Warning, r.LeftOut != nil},
		{ShortExport, Doubt, w.Short()},
		{Holes, Warning, w.Holes != nil},
		{ShortWindow, Doubt, a.Days < window.FewestDays},
		{HalvesDiffer, Doubt, a.Halves != nil && r.Fall == nil},
		{RecentChange, Doubt, a.Recent != nil && r.Fall == nil},
	})
}

// bedFindings holds the ward's beds against the census.
func bedFindings(r Result) []Finding {
	beds := r.Ward.Beds
	switch {
	case r.Window.Shifted:
		return nil
	case !r.BedsGiven:
		return holding(nil, []rule{{BedsEstimated, Warning, !r.settings.QuietOnBeds}})
	case r.Detail == nil:
		peak := r.Window.Peak()
		return holding(nil, []rule{
			{OverBeds, Warning, peak > beds},
			{UnderBeds, Warning, peak < beds && r.Census != nil && r.Census.hasCeiling(peak)},
		})
	}
	inUse := r.Detail.Demand.Beds
	return holding(nil, []rule{
		{OtherBeds, Doubt, inUse > 0 && inUse != beds},
		{OverBeds, Warning, inUse == 0 && r.Record.Law().Quantile(1-overBeds) > beds},
	})
}

func modelFindings(r Result) []Finding {
	c, s := r.Census, r.Ward.AllStreams()[0]
	plain := c != nil && r.Detail == nil
	return holding(nil, []rule{
		{StayFromCensus, Note, s.MeanLOSDays > 0 && math.Abs(s.MeanLOSDays-r.Stay.Mean) > materialLoad*r.Stay.Mean},
		{Overloaded, Warning, overloaded(r.Ward)},
		{LateArrivals, Warning, plain && c.Observed.PFull >= oftenFull && r.Source.Requested == "" && r.Hours.Arrivals != nil},
		{RoughCensus, Warning, plain && c.Model != nil && c.Model.RoughDays > 0},
		{NoModelCensus, Warning, r.CensusErr != nil},
		{OnCapacity, Caveat, r.CapacityBound},
		{OnDemand, Caveat, r.Detail != nil && r.Detail.Demand.Beds > 0 && !r.RateGiven},
		{OnStayDrift, Caveat, stayDrifts(r)},
	})
}

func plainConclusions(r Result) []Finding {
	a, c := r.Arrivals, r.Census
	tested := a != nil && !math.IsNaN(a.Poisson.P)
	return holding(nil, []rule{
		{OnWeekdays, caveatIf(tested && a.Alike.Fails() && a.Weekdays == nil), tested},
		{OnDispersion, caveatIf(tested && a.Poisson.Fails()), true},
		{OnStays, caveatIf(r.Stay.Geometric.Fails() && r.Ward.LOSWeights == nil), true},
		{OnLevels, Caveat, a != nil && a.Levels.Steady.Fails()},
		{OnDischarges, Caveat, r.Discharges != nil && r.Discharges.Alike.Fails()},
		{OnDaytime, Caveat, r.Daytime != nil && r.Daytime.Material},
		{OnUntimed, Caveat, !r.Hours.Timed && r.Rows.SameDayShare() >= manySameDay},
		{OnCensus, caveatIf(c != nil && c.Model != nil && c.Model.Differs), true},
	})
}

func detailedConclusions(r Result) []Finding {
	busy := r.Detail.Spread
	followed := busy != nil && busy.Followed
	found := holding(nil, []rule{
		{OnSteadyCensus, Caveat, followed && busy.Observed < busy.Independent},
		{OnBusySpells, Caveat, followed && busy.Observed > busy.Independent},
	})
	for _, p := range r.Detail.Patterns {
		dispersed := func(s scenarios.Stream) bool { return s.ArrivalDispersion != nil && s.InHours() == (p.Kind == SameDay) }
		own := !followed || p.Kind == SameDay // the stream's levels and dispersion are those of its arrivals
		found = append(found, holding(p, []rule{
			{OnWeekdays, Conclusion, p.SameHours.Fails() || p.Alike.Fails()},
			{OnLevels, Conclusion, own && p.Levels.Steady.Fails()},
			{OnDispersion, Conclusion, own && slices.ContainsFunc(r.Ward.AllStreams(), dispersed)},
		})...)
	}
	has, c := r.Ward.Features(), r.Detail.Census
	return append(found, holding(nil, []rule{
		{OnDischarges, caveatIf(has&scenarios.HasWeekdayDischarges == 0), r.Discharges != nil && r.Discharges.Alike.Fails()},
		{OnDaytime, Conclusion, r.Daytime != nil && has&scenarios.HasStayHours != 0},
		{OnUntimed, Caveat, !r.Hours.Timed && r.Rows.SameDayShare() >= manySameDay},
		{OnCensusSD, Caveat, c != nil && c.SDDiffers},
		{OnCensus, caveatIf(c == nil || c.Poor), true},
	})...)
}
