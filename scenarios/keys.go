package scenarios

import "fmt"

// The keys of a scenario file.
const (
	keyName    = "name"
	keyBeds    = "beds"
	keyStreams = "streams"
	keyCaveats = "caveats"

	keyWards              = "wards"
	keyReservedBeds       = "reserved_beds"
	keyCleaningHours      = "cleaning_hours"
	keySpecialty          = "specialty"
	keyHome               = "home"
	keyOverflow           = "overflow"
	keyOverflowAfterHours = "overflow_after_hours"
	keyOverflowRounds     = "overflow_rounds"

	keyArrivalsPerDay      = "arrivals_per_day"
	keyMeanLOSDays         = "mean_los_days"
	keyArrivalProfile      = "arrival_profile"
	keyDischargeProfile    = "discharge_profile"
	keyWeekdayArrivals     = "weekday_arrivals"
	keyLOSWeights          = "los_weights"
	keySeasonalArrivals    = "seasonal_arrivals"
	keyArrivalDispersion   = "arrival_dispersion"
	keySDLOSDays           = "sd_los_days"
	keyWeekdayDischarges   = "weekday_discharges"
	keyMeanStayHours       = "mean_stay_hours"
	keySDStayHours         = "sd_stay_hours"
	keyStayHoursWeights    = "stay_hours_weights"
	keyElsewhereAfterHours = "elsewhere_after_hours"
)

// placementKeys are those that a stream has only in a hospital.
var placementKeys = []string{keySpecialty, keyHome, keyOverflow, keyOverflowAfterHours, keyOverflowRounds}

// streamKey is all that reading, checking and writing a scenario need to know of
// one key of a stream.
type streamKey struct {
	name string
	// Exactly one accessor is set. A number is left out when it is 0.
	number   func(*Stream) *float64
	optional func(*Stream) **float64
	weights  func(*Stream) *[]float64
	// least and most bound the number, or the length of the list. cure says so.
	least, most float64
	cure        string
	feature     Features
	clock       stayClock // the kind of stay that the key belongs to, if any
	comment     string    // for a file that is written
	example     string    // if set, the key is written as a comment when it is left out
}

// stayClock is the unit in which a stay is counted.
type stayClock int

const (
	inMidnights stayClock = iota + 1
	inHours
)

const (
	flatProfile = "[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]"
	giveHours   = "give 24, one for each hour from 0 to 23"
	giveDays    = "give 7, one for each day from Monday to Sunday"
)

// arrivalsKey is checked even when it is left out.
var arrivalsKey = streamKey{
	name: keyArrivalsPerDay, number: func(s *Stream) *float64 { return &s.ArrivalsPerDay },
	least: minArrivalsPerDay, most: maxArrivalsPerDay,
	cure:    fmt.Sprintf("give a positive number, from %g to %d", minArrivalsPerDay, maxArrivalsPerDay),
	comment: "Mean arrivals a day, over the whole week.",
}

// meanLOSKey is too, unless the stay is in hours, and also for a ladder of wards.
var meanLOSKey = streamKey{
	name: keyMeanLOSDays, number: func(s *Stream) *float64 { return &s.MeanLOSDays }, clock: inMidnights,
	least: 1, most: MaxMeanLOSDays,
	cure:    fmt.Sprintf("a stay counts midnights, so give a mean from 1 to %d", MaxMeanLOSDays),
	comment: "Mean stay, counted in midnights: at least 1.",
}

// streamKeys is in the order in which keys are checked and written.
var streamKeys = []streamKey{
	arrivalsKey,
	meanLOSKey,
	{
		name: keySDLOSDays, optional: func(s *Stream) **float64 { return &s.SDLOSDays }, clock: inMidnights,
		most: MaxMeanLOSDays, cure: fmt.Sprintf("give midnights from 0 to %d", MaxMeanLOSDays),
		feature: HasSDLOSDays, comment: "The stay's standard deviation, in midnights.",
	}, {
		name: keyMeanStayHours, number: func(s *Stream) *float64 { return &s.MeanStayHours }, clock: inHours,
		least: minStayHours, most: maxStayHours, cure: fmt.Sprintf("give hours from %g to %d", minStayHours, maxStayHours),
		feature: HasStayHours, comment: "Mean stay in hours, from getting the bed. It is exponential unless it has an SD.",
	}, {
		name: keySDStayHours, optional: func(s *Stream) **float64 { return &s.SDStayHours }, clock: inHours,
		most: maxStayHours, cure: fmt.Sprintf("give hours from 0 to %d", maxStayHours),
		feature: HasStayHours, comment: "The stay's standard deviation in hours, which makes it lognormal. 0 is a fixed stay.",
	}, {
		name: keyStayHoursWeights, weights: func(s *Stream) *[]float64 { return &s.StayHoursWeights }, clock: inHours,
		least: 1, most: MaxLOSWeights, cure: fmt.Sprintf("give 1 to %d, for stays of 0 to 1 hours, 1 to 2, …", MaxLOSWeights),
		feature: HasStayHours, comment: "Weights of stays of 0 to 1 hours, 1 to 2, 2 to 3, ...",
	}, {
		name: keyArrivalProfile, weights: func(s *Stream) *[]float64 { return &s.ArrivalProfile },
		least: HoursPerDay, most: HoursPerWeek, cure: giveHours + ", or 168 for the week from Monday 00:00",
		comment: "When patients arrive: 24 weights from hour 0 on, in any unit. Left out, it is flat.", example: flatProfile,
	}, {
		name: keyDischargeProfile, weights: func(s *Stream) *[]float64 { return &s.DischargeProfile }, clock: inMidnights,
		least: HoursPerDay, most: HoursPerDay, cure: giveHours,
		comment: "When patients leave, in the same form.", example: flatProfile,
	}, {
		name: keyWeekdayArrivals, weights: func(s *Stream) *[]float64 { return &s.WeekdayArrivals },
		least: DaysPerWeek, most: DaysPerWeek, cure: giveDays, feature: HasWeekdayArrivals,
		comment: "How arrivals vary over the week: 7 weights, Monday first. Left out, all days are alike.",
		example: "[1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7]",
	}, {
		name: keyLOSWeights, weights: func(s *Stream) *[]float64 { return &s.LOSWeights }, clock: inMidnights,
		least: 1, most: MaxLOSWeights, cure: fmt.Sprintf("give 1 to %d, for stays of 1, 2, 3, … midnights", MaxLOSWeights),
		feature: HasLOSWeights, comment: "Weights of stays of 1, 2, 3, ... midnights. Left out, stays are geometric.",
		example: "[18, 17, 14, 11, 9, 7, 5, 4]",
	}, {
		name: keyWeekdayDischarges, weights: func(s *Stream) *[]float64 { return &s.WeekdayDischarges }, clock: inMidnights,
		least: DaysPerWeek, most: DaysPerWeek, cure: giveDays, feature: HasWeekdayDischarges,
		comment: "How the chance of leaving varies over the week: 7 weights, Monday first. The mean stay is kept.",
	}, {
		name: keySeasonalArrivals, weights: func(s *Stream) *[]float64 { return &s.SeasonalArrivals },
		least: 2, most: DaysPerYear / DaysPerWeek, cure: "give 2 to 52, for equal parts of the year", feature: HasSeasonalArrivals,
		comment: "How arrivals vary over a year of 364 days: weights of its equal parts.",
	}, {
		name: keyArrivalDispersion, optional: func(s *Stream) **float64 { return &s.ArrivalDispersion },
		most: maxDispersion, cure: fmt.Sprintf("give 0 for a booked list, 1 for Poisson arrivals, or up to %d for bursts", maxDispersion),
		feature: HasArrivalDispersion, comment: "Variance over mean of a day's arrivals: 0 is a booked list, 1 is Poisson, more is bursty.",
	}, {
		name: keyElsewhereAfterHours, optional: func(s *Stream) **float64 { return &s.ElsewhereAfterHours },
		most: MaxWaitThresholdHours, cure: fmt.Sprintf("give hours from 0 to %d", MaxWaitThresholdHours),
		feature: HasElsewhere, comment: "One who has had no bed after this many hours is placed elsewhere. 0 is at once.",
	},
}

// givenKey is a key with the number or the weights that a stream has for it.
type givenKey struct {
	*streamKey
	x    float64
	list []float64
}

// givenKeys lists the keys that the stream has.
func (s *Stream) givenKeys() (given []givenKey) {
	for i := range streamKeys {
		switch key := &streamKeys[i]; {
		case key.number != nil && *key.number(s) != 0:
			given = append(given, givenKey{streamKey: key, x: *key.number(s)})
		case key.optional != nil && *key.optional(s) != nil:
			given = append(given, givenKey{streamKey: key, x: **key.optional(s)})
		case key.weights != nil && *key.weights(s) != nil:
			given = append(given, givenKey{streamKey: key, list: *key.weights(s)})
		}
	}
	return given
}
