package scenarios

import (
	"cmp"
	"fmt"

	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/text/yamlmap"
)

// readHospital reads a file that has wards. Each ward and stream is checked as it is
// read, so that an error has its line.
func (r *reader) readHospital(m yamlmap.Map, wards yamlmap.Value) (h Hospital, err error) {
	for _, key := range []string{keyBeds, keyCleaningHours} {
		if v, ok := m.Get(key); ok {
			return h, v.Errorf("stands beside wards; move it into each ward that it is meant for")
		}
	}
	h = Hospital{Name: r.Name, Caveats: r.Caveats}
	items, err := listed(wards, keyWards, "{name: medical, beds: 30}", MaxHospitalWards)
	if err != nil {
		return h, err
	}
	for _, item := range items {
		if err := r.readWard(item, &h); err != nil {
			return h, err
		}
	}
	streams, err := m.Need(keyStreams, fmt.Sprintf("[{name: medicine, arrivals_per_day: 4, mean_los_days: 6, home: [%s]}]", formatName(h.Wards[0].Name)))
	if err != nil {
		return h, err
	}
	index, placements := h.wardIndexes(), 0
	err = r.readStreamList(m, streams, MaxHospitalStreams, placementKeys, func(m yamlmap.Map, stream Stream) error {
		s, err := h.readPlacement(m, stream)
		h.Streams, placements = append(h.Streams, s), placements+len(s.Home)+len(s.Overflow)
		return cmp.Or(err, h.checkPlacement(s, index), checkPlacementCount(placements))
	})
	return h, err
}

// readWard adds an item of wards to the hospital.
func (r *reader) readWard(item yamlmap.Value, h *Hospital) error {
	m, err := item.Map(keyName, keyBeds, keyReservedBeds, keyCleaningHours)
	if err != nil {
		return err
	}
	var w HospitalWard
	if err := optional(m, keyName, &w.Name, yamlmap.Value.Text); err != nil {
		return err
	}
	if w.Name == "" {
		return item.Errorf("has no name; give each ward its own, by which streams can name it")
	}
	m = m.Within(item, fmt.Sprintf("ward %.*q", maxNameLength, w.Name))
	w.Beds, err = readBeds(m)
	err = cmp.Or(err, optional(m, keyReservedBeds, &w.ReservedBeds, whole), optional(m, keyCleaningHours, &w.CleaningHours, yamlmap.Value.Number))
	h.Wards = append(h.Wards, w)
	r.warnings = append(r.warnings, textenc.MisreadName(m.Place(keyName), r.data, w.Name)...)
	return placed(m, cmp.Or(err, h.checkWard(len(h.Wards)-1)))
}

// readPlacement reads where a stream's patients may lie.
func (h Hospital) readPlacement(m yamlmap.Map, stream Stream) (HospitalStream, error) {
	s := HospitalStream{Stream: stream}
	err := cmp.Or(
		optional(m, keySpecialty, &s.Specialty, yamlmap.Value.Text),
		optional(m, keyHome, &s.Home, h.wardNames),
		optional(m, keyOverflow, &s.Overflow, h.wardNames),
		optional(m, keyOverflowAfterHours, &s.OverflowAfterHours, yamlmap.Value.Number),
		optional(m, keyOverflowRounds, &s.OverflowRounds, oneOrMore(whole)),
	)
	return s, err
}

// wardNames spells each name as the list of wards does, if it is there. An empty list is nil.
func (h Hospital) wardNames(v yamlmap.Value) (names []string, err error) {
	written, err := oneOrMore(yamlmap.Value.Text)(v)
	for _, name := range written {
		if i := h.WardIndex(name); i >= 0 {
			name = h.Wards[i].Name
		}
		names = append(names, name)
	}
	return names, err
}

// optional reads a key into place, if it is there.
func optional[T any](m yamlmap.Map, key string, place *T, read func(yamlmap.Value) (T, error)) (err error) {
	if v, ok := m.Get(key); ok {
		*place, err = read(v)
	}
	return err
}

// oneOrMore reads a list, and takes a single value for a list of one. An empty list is not nil.
func oneOrMore[T any](read func(yamlmap.Value) (T, error)) func(yamlmap.Value) ([]T, error) {
	return func(v yamlmap.Value) ([]T, error) {
		items := v.OneOrMore()
		if len(items) > MaxHospitalWards {
			return nil, v.Errorf("has %d items; give each only once", len(items))
		}
		return yamlmap.ReadAll(items, read)
	}
}

func whole(v yamlmap.Value) (int, error) {
	n, err := v.Whole()
	return int(n), err
}
