package fit

import (
	"cmp"
	"context"
	"math"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/spread"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

// longestWaits is the quantile of the observed waits that is taken as their limit.
// The rest may be errors.
const longestWaits = 0.995

// Detail is what a detailed fit adds.
type Detail struct {
	// Patterns has the arrivals of the overnight stays, and of the same-day ones.
	Patterns []*arrivals.Pattern
	Demand   demand.Estimate
	// Spread is nil unless the ward had beds to spare, and enough midnights to show it.
	Spread *spread.Spread
	// Lighter and Heavier are the ward with its arrivals scaled to the ends of the 95%
	// interval of its load. For a ward that hides its demand, that is its demand's range. Heavier
	// has independent patients, if they are the more variable.
	Lighter, Heavier scenarios.Ward
	// Stays has every stay in order of request, the open ones ended with the record. The
	// ward is seen whole on the days From to To. Stays is nil if the dates are shifted.
	Stays    []export.Stay
	From, To stamp.Day
	// Census is nil if the dates are shifted or too few, or the ward is overloaded.
	Census *WeekCensus
}

// generalWard is the ward of a detailed fit, with all of its detail but the census.
func (e Evidence) generalWard(ctx context.Context) (scenarios.Ward, *Detail, error) {
	s, hidden := e.settings, e.hidesDemand()
	streams, err := e.streams()
	if err != nil {
		return scenarios.Ward{}, nil, err
	}
	detail, free := &Detail{Patterns: streams.Patterns}, streams.List[0]
	streams.List[0], detail.Spread = e.followCensus(free)
	w := scenarios.Ward{Name: s.Name, Beds: s.Beds}.WithStreams(streams.List)
	if s.Beds == 0 {
		w.Beds = max(1, e.Record.Peak())
	}
	if err := checkFitted(w); err != nil {
		return scenarios.Ward{}, nil, err
	}
	patience := math.NaN()
	if hidden || s.ElsewhereAfterHours != nil {
		patience = e.patience()
		w = demand.ElsewhereAfter(w, patience)
	}
	d, err := e.demand(ctx, w, streams, hidden)
	if err != nil {
		return scenarios.Ward{}, nil, err
	}
	d.ElsewhereAfterHours, w.Beds = patience, cmp.Or(s.Beds, d.Beds, w.Beds)
	w = w.WithStreams(withTotal(w.AllStreams(), *cmp.Or(s.ArrivalsPerDay, &d.PerDay)))

	low, high := math.Exp(-stats.Normal95*streams.LoadError), math.Exp(stats.Normal95*streams.LoadError)
	if hidden && s.ArrivalsPerDay == nil {
		low, high = d.Low/d.PerDay, d.High/d.PerDay
	}
	detail.Demand, detail.Lighter, detail.Heavier = d, demand.Scaled(w, low), demand.Scaled(w, high)
	if busy := detail.Spread; busy != nil && busy.Observed < busy.Independent { // the ward may not go on evening out its load
		heavier := detail.Heavier.AllStreams()
		heavier[0].SeasonalArrivals, heavier[0].ArrivalDispersion = free.SeasonalArrivals, free.ArrivalDispersion
		detail.Heavier = w.WithStreams(heavier)
	}
	if !e.Window.Shifted {
		detail.Stays, detail.From, detail.To = e.inOrder(), e.Record.From, e.lastWholeDay()
	}
	return w, detail, nil
}

// lastWholeDay is the last on which both the arrivals and the census are known.
func (e Evidence) lastWholeDay() stamp.Day { return min(e.Window.To(), e.Record.To()) }

// hidesDemand takes any ceiling to hide some, where the user says that patients are placed elsewhere.
func (e Evidence) hidesDemand() bool {
	return e.CapacityBound || e.Complete && e.Crowding.Ceiling > 0 && e.settings.ElsewhereAfterHours != nil
}

// sampling allows for the times at which the ward was full.
func (e Evidence) sampling() (by arrivals.Sampling) {
	beds, requested := e.Crowding.Ceiling, e.Source.Requested != ""
	if e.hidesDemand() {
		beds = cmp.Or(e.knownBeds(), demand.LikelyBeds(e.Record))
	}
	if beds > 0 && e.Hours.Timed && (e.CapacityBound || !requested) {
		by = arrivals.NewSampling(e.Record, e.stays, beds, requested)
	}
	by.Bound = e.CapacityBound
	return by
}

// demand takes a ward whose arrivals are its admissions.
func (e Evidence) demand(ctx context.Context, w scenarios.Ward, streams Streams, hidden bool) (demand.Estimate, error) {
	switch {
	case e.Window.Shifted:
		return demand.Plain(w, math.NaN(), 1), nil
	case !hidden:
		return demand.Plain(w, streams.Admitted, e.Arrivals.Days), nil
	}
	w.Beds = e.knownBeds()
	return demand.Simulator{Workers: e.settings.Workers, Effort: 1}.Hidden(ctx, demand.FullWard{
		Ward: w, Admitted: streams.Admitted, Record: e.Record, Crowding: e.Crowding,
		StayError:     stats.Ratio(e.Stay.MeanCI/stats.Normal95, e.Stay.Mean, streams.LoadError),
		PatienceKnown: e.settings.ElsewhereAfterHours != nil || e.Source.Requested != "",
	})
}

// knownBeds is the number of beds at which the ward was full: its ceiling, or else
// those given if the census could be theirs. It is 0 if they must be estimated.
func (e Evidence) knownBeds() int {
	given := e.settings.Beds
	if e.Crowding.Ceiling == 0 && demand.CanHold(given, e.Record) && given <= e.Record.Peak() {
		return given
	}
	return e.Crowding.Ceiling
}

// patience is the wait in hours after which patients are placed elsewhere.
func (e Evidence) patience() float64 {
	if given := e.settings.ElsewhereAfterHours; given != nil {
		return *given
	}
	longest := quantile(e.stays, longestWaits, func(s export.Stay) stamp.Time { return s.Admitted - s.Requested })
	return math.Ceil(float64(longest) / stamp.MinutesPerHour)
}
