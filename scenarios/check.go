package scenarios

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Limits on a ward. A method or mode may have tighter ones of its own.
const (
	MaxBeds               = 10_000_000
	MaxMeanLOSDays        = 100_000
	MaxLOSWeights         = 10_000
	MaxWaitThresholdHours = 100_000
	MaxStreams            = 100

	minArrivalsPerDay = 1e-9
	maxArrivalsPerDay = 10_000_000
	maxDispersion     = 1000
	minStayHours      = 0.001
	maxStayHours      = MaxMeanLOSDays * HoursPerDay
	maxStayVariation  = 30     // sd_stay_hours over mean_stay_hours
	maxWeights        = 30_000 // of all streams together, so that the ward's file can be read back
	maxNameLength     = 200
	maxCaveats        = 50
	maxCaveatLength   = 1000

	// meanAgreement is the relative gap allowed between MeanLOSDays and the mean
	// of LOSWeights: rounding, and no more.
	meanAgreement = 1e-9
)

// FieldError reports a value that no ward can have.
type FieldError struct {
	Key     string // as in a scenario file, such as "beds"
	Problem string // the cause and the cure
	Stream  string // the name of the stream that has the key, if any
	Ward    string // the same for a ward of a hospital
}

func (e *FieldError) Error() string {
	if e.Stream != "" {
		return fmt.Sprintf("stream %q: %s %s", e.Stream, e.Key, e.Problem)
	}
	if e.Ward != "" {
		return fmt.Sprintf("ward %q: %s %s", e.Ward, e.Key, e.Problem)
	}
	return e.Key + " " + e.Problem
}

func fieldErrorf(key, format string, args ...any) error {
	return &FieldError{Key: key, Problem: fmt.Sprintf(format, args...)}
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
	if err := cmp.Or(w.checkLabels(), checkBeds(w.Beds), checkHours(keyCleaningHours, w.CleaningHours, maxCleaningHours)); err != nil {
		return err
	}
	if w.Streams == nil {
		return w.ownStream().check()
	}
	return w.checkStreams(MaxStreams, maxWeights)
}

// checkLabels looks at the name and the caveats.
func (w Ward) checkLabels() error {
	if len(w.Caveats) > maxCaveats {
		return caveatCountError(len(w.Caveats))
	}
	for _, caveat := range w.Caveats {
		if err := checkText(keyCaveats, caveat, maxCaveatLength); err != nil {
			return err
		}
	}
	return checkText(keyName, w.Name, maxNameLength)
}

func (w Ward) checkStreams(mostStreams, mostWeights int) error {
	if own := new(w.ownStream()).givenKeys(); own != nil {
		return besideStreamsError(own[0].name)
	}
	if err := checkCount(keyStreams, len(w.Streams), mostStreams); err != nil {
		return err
	}
	weights := 0
	for i, s := range w.Streams {
		if err := checkText(keyName, s.Name, maxNameLength); err != nil {
			return fieldErrorf(keyStreams, "item %d: %v", i+1, err)
		}
		if s.Name == "" {
			return fieldErrorf(keyStreams, "item %d has no name; give each stream its own", i+1)
		}
		if slices.ContainsFunc(w.Streams[:i], func(other Stream) bool { return other.Name == s.Name }) {
			return fieldErrorf(keyStreams, "has the name %q twice; give each stream its own", s.Name)
		}
		if err := s.check(); err != nil {
			return within(err, s.Name, "")
		}
		weights += s.weightCount()
	}
	if weights > mostWeights {
		return fieldErrorf(keyStreams, "has %d weights in all; give at most %d, or give long stays by a mean and an SD", weights, mostWeights)
	}
	if total := w.TotalArrivalsPerDay(); total > maxArrivalsPerDay {
		return fieldErrorf(keyStreams, "has %.6g arrivals a day in all; give at most %d", total, maxArrivalsPerDay)
	}
	return nil
}

func (s *Stream) weightCount() int {
	return lists.Sum(s.givenKeys(), func(key givenKey) int { return len(key.list) })
}

func besideStreamsError(key string) error {
	return fieldErrorf(key, "stands beside streams; move it into each stream that it is meant for")
}

func caveatCountError(n int) error {
	return fieldErrorf(keyCaveats, "has %d items; give at most %d", n, maxCaveats)
}

func checkCount(key string, n, most int) error {
	if n < 1 || n > most {
		return fieldErrorf(key, "has %d items; give 1 to %d", n, most)
	}
	return nil
}

func checkText(key, text string, longest int) error {
	switch {
	case !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl):
		return fieldErrorf(key, "has a line break or another control character; give one line of text")
	case utf8.RuneCountInString(text) > longest:
		return fieldErrorf(key, "is too long; give at most %d characters", longest)
	}
	return nil
}

func checkBeds[T int | float64](beds T) error {
	if beds < 1 || beds > MaxBeds || beds != T(int(beds)) {
		return bedsError(beds)
	}
	return nil
}

func bedsError[T int | float64](beds T) error {
	return fieldErrorf(keyBeds, "is %v; give a whole number from 1 to %d", beds, MaxBeds)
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
