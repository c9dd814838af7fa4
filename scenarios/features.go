package scenarios

import "github.com/wardsim/wardsim/internal/text/spelling"

// Features is a set of ways in which a ward goes beyond the note's model. A ward
// says which it has, and each method and mode says which it honours. So
// w.Features() &^ m.Honours() is what m lacks for w.
type Features uint32

// The features, each named after the key that brings it.
const (
	HasWeekdayArrivals Features = 1 << iota
	HasLOSWeights
	HasWeekProfile // an arrival_profile of 168 hours
	HasWeekdayDischarges
	HasSDLOSDays
	HasArrivalDispersion // other than 1
	HasSeasonalArrivals
	HasStayHours // by a mean or by weights
	HasElsewhere
	HasStreams
	HasCleaning
)

// featureNames is in the order of the constants.
var featureNames = []string{
	keyWeekdayArrivals, keyLOSWeights, "an " + keyArrivalProfile + " of 168 hours", keyWeekdayDischarges, keySDLOSDays,
	keyArrivalDispersion, keySeasonalArrivals, "stays in hours", keyElsewhereAfterHours, keyStreams, keyCleaningHours,
}

// Features gives the set that the ward has.
func (w Ward) Features() (f Features) {
	if w.Streams != nil {
		f = HasStreams
	}
	if w.CleaningHours != 0 {
		f |= HasCleaning
	}
	for _, s := range w.AllStreams() {
		if s.ArrivalCount(1).Dispersion == 1 {
			s.ArrivalDispersion = nil
		}
		if len(s.ArrivalProfile) == HoursPerWeek {
			f |= HasWeekProfile
		}
		for _, key := range s.givenKeys() {
			f |= key.feature
		}
	}
	return f
}

// Weekly reports whether the days of the week differ, so that the ward's
// [Performance] has Weekdays.
func (w Ward) Weekly() bool {
	return w.Features()&(HasWeekdayArrivals|HasWeekProfile|HasWeekdayDischarges) != 0
}

// String names the keys that bring the features, for a sentence.
func (f Features) String() string {
	var names []string
	for i, name := range featureNames {
		if f&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return spelling.And(names)
}
