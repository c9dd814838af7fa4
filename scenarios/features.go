package scenarios

import "github.com/wardsim/wardsim/internal/spelling"

// Features is a set of ways in which a ward goes beyond the note's model. A ward
// says which it has, and each method and mode says which it honours. So
// w.Features() &^ m.Honours() is what m lacks for w.
type Features uint32

// The features, each named after the key that brings it.
const (
	HasWeekdayArrivals Features = 1 << iota
	HasLOSWeights
)

// featureNames is in the order of the constants.
var featureNames = []string{keyWeekdayArrivals, keyLOSWeights}

// Features gives the set that the ward has.
func (w Ward) Features() (f Features) {
	for _, list := range w.weightLists() {
		if *list.weights != nil {
			f |= list.feature
		}
	}
	return f
}

// Weekly reports whether the days of the week differ, so that the ward's
// [Performance] has Weekdays.
func (w Ward) Weekly() bool { return w.Features()&HasWeekdayArrivals != 0 }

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
