package scenarios

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// Limits on a hospital: ten times a large one.
const (
	MaxHospitalWards   = 1000
	MaxHospitalStreams = 2000

	maxPlacements      = 200_000 // wards named by all streams together; each is tallied in every batch
	maxHospitalWeights = 500_000 // of all streams together, so that the file can be read back
	maxReservedBeds    = 10_000
	maxCleaningHours   = 1000
	// mostNamed keeps a message that lists wards or streams to a few lines.
	mostNamed = 8
)

// Check returns a [*FieldError] if a value is impossible, and otherwise a
// [*HospitalOverloadError] if some streams ask for more beds than they can reach. A
// hospital that passes may still have no steady state, since reserves, rounds and
// cleaning cost capacity too. Only a simulation can tell.
func (h Hospital) Check() error {
	if err := h.CheckValues(); err != nil {
		return err
	}
	return h.checkLoads()
}

// CheckValues is [Hospital.Check] for uses in which an overloaded hospital is welcome.
func (h Hospital) CheckValues() error {
	pooled := h.Pooled()
	if err := cmp.Or(pooled.checkLabels(), checkCount(keyWards, len(h.Wards), MaxHospitalWards)); err != nil {
		return err
	}
	for i, w := range h.Wards {
		if err := h.checkWard(i); err != nil {
			return within(err, "", w.Name)
		}
	}
	if pooled.Beds < 1 || pooled.Beds > MaxBeds {
		return fieldErrorf(keyWards, "has %d beds in all; give from 1 to %d", pooled.Beds, MaxBeds)
	}
	if err := pooled.checkStreams(MaxHospitalStreams, maxHospitalWeights); err != nil {
		return err
	}
	index, placements := h.wardIndexes(), 0
	for _, s := range h.Streams {
		if err := h.checkPlacement(s, index); err != nil {
			return within(err, s.Name, "")
		}
		placements += len(s.Home) + len(s.Overflow)
	}
	return checkPlacementCount(placements)
}

func checkPlacementCount(n int) error {
	if n > maxPlacements {
		return fieldErrorf(keyStreams, "names over %d wards in all; shorten the lists of %s", maxPlacements, keyOverflow)
	}
	return nil
}

func (h Hospital) checkWard(i int) error {
	w := h.Wards[i]
	switch {
	case w.Name == "":
		return fieldErrorf(keyWards, "item %d has no name; give each ward its own", i+1)
	case h.WardIndex(w.Name) < i:
		return fieldErrorf(keyName, "is that of ward number %d too; give each ward its own", h.WardIndex(w.Name)+1)
	case w.Beds < 0 || w.Beds > MaxBeds:
		return bedsError(w.Beds)
	case w.ReservedBeds < 0 || w.ReservedBeds > min(w.Beds, maxReservedBeds):
		return fieldErrorf(keyReservedBeds, "is %d, and %s is %d; give from 0 to %d", w.ReservedBeds, keyBeds, w.Beds, min(w.Beds, maxReservedBeds))
	}
	return cmp.Or(checkText(keyName, w.Name, maxNameLength), checkHours(keyCleaningHours, w.CleaningHours, maxCleaningHours))
}

// checkPlacement looks at the keys that a stream has only in a hospital. index has each ward's name.
func (h Hospital) checkPlacement(s HospitalStream, index map[string]int) error {
	if len(s.Home)+len(s.Overflow) == 0 {
		return fieldErrorf(keyHome, "is missing, and so is %s, so its patients have nowhere to go; add a line such as `%s: [%s]`",
			keyOverflow, keyHome, formatName(h.Wards[0].Name))
	}
	namedIn := map[string]string{}
	for n, name := range slices.Concat(s.Home, s.Overflow) {
		key := keyHome
		if n >= len(s.Home) {
			key = keyOverflow
		}
		if _, known := index[name]; !known {
			return fieldErrorf(key, "names %.*q, which is not one of the wards; %s", maxNameLength, name, h.suggestWard(name))
		}
		if first := namedIn[name]; first != "" {
			return fieldErrorf(key, "names %q, which is in %s already; name each ward once", name, first)
		}
		namedIn[name] = key
	}
	if s.OverflowRounds != nil && (len(s.OverflowRounds) == 0 || len(s.OverflowRounds) > HoursPerDay) {
		return fieldErrorf(keyOverflowRounds, "has %d hours; give 1 to 24, or leave the key out to overflow at any time", len(s.OverflowRounds))
	}
	for _, hour := range s.OverflowRounds {
		if hour < 1 || hour > HoursPerDay {
			return fieldErrorf(keyOverflowRounds, "has %d; give hours of the day from 1 to 24, with 24 for midnight", hour)
		}
	}
	return cmp.Or(checkText(keySpecialty, s.Specialty, maxNameLength), checkHours(keyOverflowAfterHours, s.OverflowAfterHours, MaxWaitThresholdHours))
}

func (h Hospital) suggestWard(typed string) string {
	names := lists.Map(h.Wards, func(w HospitalWard) string { return w.Name })
	if name, ok := spelling.Nearest(typed, names); ok {
		return fmt.Sprintf("did you mean %q?", name)
	}
	return "add it to wards, or choose from " + spelling.Quoted(names, mostNamed)
}

func checkHours(key string, hours, most float64) error {
	if !(hours >= 0 && hours <= most) {
		return fieldErrorf(key, "is %v; give hours from 0 to %v", hours, most)
	}
	return nil
}

// within puts the name of a stream or a ward on an error about one of its values.
func within(err error, stream, ward string) error {
	if field, ok := errors.AsType[*FieldError](err); ok {
		field.Stream, field.Ward = stream, ward
	}
	return err
}
