package scenarios

import (
	"cmp"
	"slices"
	"strings"
)

// Scenario is a [Ward] or a [Hospital].
type Scenario interface {
	// Check also asks for a steady state, and CheckValues only for possible values.
	Check() error
	CheckValues() error
	isScenario()
}

func (Ward) isScenario()     {}
func (Hospital) isScenario() {}

// Hospital is several wards and the streams that they serve. A patient who lies in
// a ward that is not one of their stream's homes is an outlier.
//
// An arrival takes the first home ward with a free bed or, if allowed to overflow
// now, the first overflow ward that will take an outlier. Anyone else waits, and
// tries the overflow wards again on being allowed to. A bed that comes free goes to
// the longest-waiting patient for whom it is home, or else to the longest-waiting
// one who may overflow there now. Nobody moves after getting a bed.
//
// Use [Hospital.Check] before any other method on one that was not read from a file.
type Hospital struct {
	Name    string           `json:"name"`
	Wards   []HospitalWard   `json:"wards"`
	Streams []HospitalStream `json:"streams"`
	// Caveats are sentences to repeat beside any result for this hospital.
	Caveats []string `json:"caveats,omitempty"`
}

// HospitalWard is one ward of a [Hospital].
type HospitalWard struct {
	Name string `json:"name"`
	// Beds may be 0, to try closing the ward. A file must give at least 1.
	Beds int `json:"beds"`
	// ReservedBeds is at most Beds. The ward takes an outlier only while more are free.
	ReservedBeds int `json:"reserved_beds,omitempty"`
	// CleaningHours is how long a bed stays taken after its patient leaves.
	CleaningHours float64 `json:"cleaning_hours,omitempty"`
}

// HospitalStream is a [Stream] and where its patients may lie.
type HospitalStream struct {
	Stream
	// Specialty is a label under which streams are reported together. A stream
	// without one is reported under its own name.
	Specialty string `json:"specialty,omitempty"`
	// Home and Overflow name wards, in order of preference. One of the two may be empty.
	Home     []string `json:"home,omitempty"`
	Overflow []string `json:"overflow,omitempty"`
	// OverflowAfterHours is how long one must wait before becoming an outlier.
	OverflowAfterHours float64 `json:"overflow_after_hours,omitempty"`
	// OverflowRounds, unless it is nil, has the only hours of the day at which patients
	// overflow, from 1 to 24. A round is just before its hour, so 24 ends the day.
	OverflowRounds []int `json:"overflow_rounds,omitempty"`
}

// Pooled is one ward with all the hospital's beds and streams, and no cleaning. It
// gives the hospital's totals and features, but may be past a ward's limits.
func (h Hospital) Pooled() Ward {
	w := Ward{Name: h.Name, Caveats: h.Caveats}
	for _, ward := range h.Wards {
		w.Beds += ward.Beds
	}
	for _, s := range h.Streams {
		w.Streams = append(w.Streams, s.Stream)
	}
	return w
}

// Clone returns a copy whose wards and streams can be changed. The lists of weights are shared.
func (h Hospital) Clone() Hospital {
	h.Wards, h.Streams, h.Caveats = slices.Clone(h.Wards), slices.Clone(h.Streams), slices.Clone(h.Caveats)
	for i := range h.Streams {
		s := &h.Streams[i]
		s.Home, s.Overflow, s.OverflowRounds = slices.Clone(s.Home), slices.Clone(s.Overflow), slices.Clone(s.OverflowRounds)
	}
	return h
}

// WardIndex finds the ward with that name or, failing that, with that name in another
// letter case. It is −1 if there is none.
func (h Hospital) WardIndex(name string) int {
	if i := slices.IndexFunc(h.Wards, func(w HospitalWard) bool { return w.Name == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(h.Wards, func(w HospitalWard) bool { return strings.EqualFold(w.Name, name) })
}

// Specialties lists the specialties in the order in which they first appear, and
// gives each stream's index among them.
func (h Hospital) Specialties() (names []string, ofStream []int) {
	index := map[string]int{}
	for _, s := range h.Streams {
		name := cmp.Or(s.Specialty, s.Name)
		if _, seen := index[name]; !seen {
			index[name], names = len(names), append(names, name)
		}
		ofStream = append(ofStream, index[name])
	}
	return names, ofStream
}

// Placements lists where each stream may lie, home wards first, as [Performance] does.
// Their measures are 0.
func (h Hospital) Placements() (places []Placement) {
	index := h.wardIndexes()
	_, specialtyOf := h.Specialties()
	for i, s := range h.Streams {
		for n, name := range slices.Concat(s.Home, s.Overflow) {
			places = append(places, Placement{Stream: i, Specialty: specialtyOf[i], Ward: index[name], Outlier: n >= len(s.Home)})
		}
	}
	return places
}

func (h Hospital) wardIndexes() map[string]int {
	index := make(map[string]int, len(h.Wards))
	for i, w := range h.Wards {
		index[w.Name] = i
	}
	return index
}
