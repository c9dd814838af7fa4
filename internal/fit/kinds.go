package fit

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
)

// Finding is something that a fit has to tell. Its numbers are in the [Result].
type Finding struct {
	Kind Kind
	Role Role
	// Pattern is whose arrivals it is about, in a detailed fit.
	Pattern *arrivals.Pattern
}

// Role is what a finding means for the scenario.
type Role int

// The roles.
const (
	Note       Role = iota // how an estimate was made
	Warning                // what may be wrong with one
	Doubt                  // a warning that stays with the scenario, as a caveat
	Conclusion             // how well the model describes the ward
	Caveat                 // a conclusion that the scenario does not allow for
)

// Kind is what was found.
type Kind string

// The kinds of note, warning and doubt.
const (
	ManyRejected   Kind = "many_rejected"
	FewStays       Kind = "few_stays"
	LongSpan       Kind = "long_span" // the dates may be shifted
	ShiftedDates   Kind = "shifted_dates"
	OpenStays      Kind = "open_stays"
	LongStays      Kind = "long_stays"
	StaleStays     Kind = "stale_stays"
	DatesOnly      Kind = "dates_only"
	TwelveHour     Kind = "twelve_hour"
	NoRequests     Kind = "no_requests" // admissions stand for arrivals
	BeyondWindow   Kind = "beyond_window"
	LeadIn         Kind = "lead_in"
	CutByDischarge Kind = "cut_by_discharge"
	ThinEnd        Kind = "thin_end"
	MuchLeftOut    Kind = "much_left_out"
	SteepFall      Kind = "steep_fall"
	ShortExport    Kind = "short_export"
	Holes          Kind = "holes"
	ShortWindow    Kind = "short_window"
	HalvesDiffer   Kind = "halves_differ"
	RecentChange   Kind = "recent_change"
	StayFromCensus Kind = "stay_from_census" // the mean stay is the census over the admissions
	BedsEstimated  Kind = "beds_estimated"
	OtherBeds      Kind = "other_beds" // the demand was estimated for other beds than those given
	OverBeds       Kind = "over_beds"
	UnderBeds      Kind = "under_beds"
	Overloaded     Kind = "overloaded"
	LateArrivals   Kind = "late_arrivals" // the ward was often full, and admissions stand for arrivals
	RoughCensus    Kind = "rough_census"
	NoModelCensus  Kind = "no_model_census"
)

// The kinds of conclusion. Each is a [Caveat] where the scenario does not allow for what was found.
const (
	OnCapacity     Kind = "capacity_bound"
	OnDemand       Kind = "hidden_demand"
	OnStayDrift    Kind = "stay_drift"
	OnWeekdays     Kind = "weekday_arrivals"
	OnDispersion   Kind = "dispersion"
	OnStays        Kind = "stays"
	OnLevels       Kind = "levels"
	OnDischarges   Kind = "weekday_discharges"
	OnDaytime      Kind = "daytime"
	OnUntimed      Kind = "untimed_same_day"
	OnSteadyCensus Kind = "steady_census" // the scenario follows a census that is steadier than chance
	OnBusySpells   Kind = "busy_spells"   // or one that has busier spells than its arrivals explain
	OnCensusSD     Kind = "census_sd"
	OnCensus       Kind = "census"
)

// Has reports whether the fit found one of the kinds.
func (r Result) Has(kinds ...Kind) bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool { return slices.Contains(kinds, f.Kind) })
}

// WithRole has the findings of the given roles, in order.
func (r Result) WithRole(roles ...Role) []Finding {
	return lists.Filter(r.Findings, func(f Finding) bool { return slices.Contains(roles, f.Role) })
}
