package scenarios

import (
	"fmt"
	"math"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Limits on a ward. A method or mode may have tighter ones of its own.
const (
	MaxBeds               = 10_000_000
	MaxMeanLOSDays        = 100_000
	MaxLOSWeights         = 10_000
	MaxWaitThresholdHours = 100_000

	minArrivalsPerDay = 1e-9
	maxArrivalsPerDay = 10_000_000
	maxNameLength     = 200

	// meanAgreement is the relative gap allowed between MeanLOSDays and the mean
	// of LOSWeights: rounding, and no more.
	meanAgreement = 1e-9
)

// FieldError reports a value that no ward can have.
type FieldError struct {
	Key     string // as in a scenario file, such as "beds"
	Problem string // the cause and the cure
}

func (e *FieldError) Error() string { return e.Key + " " + e.Problem }

func fieldErrorf(key, format string, args ...any) error {
	return &FieldError{Key: key, Problem: fmt.Sprintf(format, args...)}
}

// OverloadError reports a ward that has no steady state.
type OverloadError struct{ Ward Ward }

func (e *OverloadError) Error() string {
	w, beds := e.Ward, "beds"
	if w.Beds == 1 {
		beds = "bed"
	}
	return fmt.Sprintf("%d %s cannot serve %.6g arrivals a day for %.6g days (utilization %.3f); %d or more are needed",
		w.Beds, beds, w.ArrivalsPerDay, w.MeanLOSDays, w.Utilization(), w.FewestStableBeds())
}

// Check returns a [*FieldError] if a value is impossible, and otherwise an
// [*OverloadError] if the ward has no steady state.
func (w Ward) Check() error {
	if err := w.CheckValues(); err != nil {
		return err
	}
	if w.Beds < w.FewestStableBeds() {
		return &OverloadError{Ward: w}
	}
	return nil
}

// CheckValues is [Ward.Check] for uses in which an overloaded ward is welcome.
func (w Ward) CheckValues() error {
	switch {
	case !utf8.ValidString(w.Name) || slices.ContainsFunc([]rune(w.Name), unicode.IsControl):
		return fieldErrorf(keyName, "has a line break or another control character; give one line of text")
	case utf8.RuneCountInString(w.Name) > maxNameLength:
		return fieldErrorf(keyName, "is too long; give at most %d characters", maxNameLength)
	case w.Beds < 1 || w.Beds > MaxBeds:
		return bedsError(w.Beds)
	case !(w.ArrivalsPerDay >= minArrivalsPerDay && w.ArrivalsPerDay <= maxArrivalsPerDay):
		return fieldErrorf(keyArrivalsPerDay, "is %v; give a positive number, from %g to %d",
			w.ArrivalsPerDay, minArrivalsPerDay, maxArrivalsPerDay)
	}
	for _, list := range w.weightLists() {
		if err := list.check(); err != nil {
			return err
		}
	}
	if err := checkMeanStay(w.MeanLOSDays); err != nil {
		return err
	}
	if mean := w.WithLOSWeights(w.LOSWeights).MeanLOSDays; math.Abs(w.MeanLOSDays-mean) > meanAgreement*mean {
		return fieldErrorf(keyMeanLOSDays, "is %v, but los_weights has mean %.6g; give only one of the two", w.MeanLOSDays, mean)
	}
	return nil
}

func bedsError[T int | float64](beds T) error {
	return fieldErrorf(keyBeds, "is %v; give a whole number from 1 to %d", beds, MaxBeds)
}

func checkMeanStay(days float64) error {
	if !(days >= 1 && days <= MaxMeanLOSDays) {
		return fieldErrorf(keyMeanLOSDays, "is %v; a stay counts midnights, so give a mean from 1 to %d", days, MaxMeanLOSDays)
	}
	return nil
}

// weightList is an optional list of weights with the lengths that it may have.
type weightList struct {
	key          string
	weights      *[]float64
	fewest, most int
	wanted       string
	feature      Features
}

func (w *Ward) weightLists() []weightList {
	const hours = "24, one for each hour from 0 to 23"
	return []weightList{
		{keyArrivalProfile, &w.ArrivalProfile, HoursPerDay, HoursPerDay, hours, 0},
		{keyDischargeProfile, &w.DischargeProfile, HoursPerDay, HoursPerDay, hours, 0},
		{keyWeekdayArrivals, &w.WeekdayArrivals, DaysPerWeek, DaysPerWeek, "7, one for each day from Monday to Sunday", HasWeekdayArrivals},
		{keyLOSWeights, &w.LOSWeights, 1, MaxLOSWeights, fmt.Sprintf("1 to %d, for stays of 1, 2, 3, … midnights", MaxLOSWeights), HasLOSWeights},
	}
}

func (l weightList) check() error {
	weights := *l.weights
	if weights == nil {
		return nil
	}
	if len(weights) < l.fewest || len(weights) > l.most {
		return fieldErrorf(l.key, "has %d weights; give %s", len(weights), l.wanted)
	}
	for i, v := range weights {
		if !(v >= 0) || math.IsInf(v, 0) {
			return fieldErrorf(l.key, "has %v as weight number %d; a weight must be finite and not negative", v, i+1)
		}
	}
	if slices.Max(weights) == 0 {
		return fieldErrorf(l.key, "has only zeros; make at least one weight positive, or leave the key out")
	}
	return nil
}

// WaitThreshold resolves an optional threshold in hours: nil gives
// [DefaultWaitThresholdHours], and a value out of range gives an error.
func WaitThreshold(hours *float64) (float64, error) {
	if hours == nil {
		return DefaultWaitThresholdHours, nil
	}
	if !(*hours >= 0 && *hours <= MaxWaitThresholdHours) {
		return 0, fmt.Errorf("the wait threshold is %v; give hours from 0 to %d", *hours, MaxWaitThresholdHours)
	}
	return *hours, nil
}
