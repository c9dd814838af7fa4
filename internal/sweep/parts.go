package sweep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/yamlmap"
	"github.com/wardsim/wardsim/scenarios"
)

// The keys under vary for a hospital, and under those.
const (
	keyWards         = "wards"
	keyStreams       = "streams"
	keyName          = "name"
	keyReservedBeds  = "reserved_beds"
	keyOverflowAfter = "overflow_after_hours"
)

// Part is an axis of one of a hospital's wards or streams.
type Part struct {
	Key string `json:"key"`
	// Name and Index are those of the ward or the stream.
	Name   string    `json:"name"`
	Index  int       `json:"index"`
	Values []float64 `json:"values"`
}

// partKeys is the one list of what a grid may vary in a hospital, in the order of the axes.
var partKeys = []struct {
	key, under string
	read       func(yamlmap.Value) (float64, error)
	set        func(h *scenarios.Hospital, index int, x float64)
}{
	{keyBeds, keyWards, readBeds(0), func(h *scenarios.Hospital, i int, x float64) { h.Wards[i].Beds = int(x) }},
	{keyReservedBeds, keyWards, readBeds(0), func(h *scenarios.Hospital, i int, x float64) { h.Wards[i].ReservedBeds = int(x) }},
	{keyOverflowAfter, keyStreams, readHours, func(h *scenarios.Hospital, i int, x float64) { h.Streams[i].OverflowAfterHours = x }},
}

// withParts is the grid's hospital with a value from each of its parts.
func (g Grid) withParts(values []float64) *scenarios.Hospital {
	h := g.Hospital.Clone()
	for i, part := range g.Vary.Parts {
		for _, k := range partKeys {
			if k.key == part.Key {
				k.set(&h, part.Index, values[i])
			}
		}
	}
	return &h
}

func (g *Grid) readParts(vary yamlmap.Map) error {
	if _, given := vary.Get(keyBeds); given && g.Hospital != nil {
		return fmt.Errorf("%s: a hospital's beds are those of its wards; write, as in wards: [{name: %q, beds: [20, 24]}]",
			vary.Place(keyBeds), g.Hospital.Wards[0].Name)
	}
	for _, under := range []string{keyWards, keyStreams} {
		list, given := vary.Get(under)
		if !given {
			continue
		}
		if g.Hospital == nil {
			return list.Errorf("is for a hospital, and %s is one ward; vary beds in its place", g.Scenario.Name)
		}
		first := len(g.Vary.Parts)
		for _, item := range list.OneOrMore() {
			if err := g.readPart(under, item); err != nil {
				return err
			}
		}
		slices.SortFunc(g.Vary.Parts[first:], func(a, b Part) int { return cmp.Or(a.Index-b.Index, cmp.Compare(a.Key, b.Key)) })
	}
	return nil
}

// readPart reads the axes of one ward or stream.
func (g *Grid) readPart(under string, item yamlmap.Value) error {
	keys, names := []string{keyName}, g.partNames(under)
	for _, k := range partKeys {
		if k.under == under {
			keys = append(keys, k.key)
		}
	}
	m, err := item.Map(keys...)
	if err != nil {
		return err
	}
	name, err := m.Need(keyName, names[0])
	if err != nil {
		return err
	}
	index, err := choose(name, names)
	if err != nil {
		return err
	}
	for _, k := range partKeys {
		list, given := m.Get(k.key)
		if !given {
			continue
		}
		if slices.ContainsFunc(g.Vary.Parts, func(p Part) bool { return p.Key == k.key && p.Index == index }) {
			return list.Errorf("of %q is given twice; list all its values once", names[index])
		}
		values, err := readSet(list, k.read)
		if err != nil {
			return err
		}
		g.Vary.Parts = append(g.Vary.Parts, Part{k.key, names[index], index, values})
	}
	return nil
}

func (g Grid) partNames(under string) []string {
	if under == keyWards {
		return lists.Map(g.Hospital.Wards, func(w scenarios.HospitalWard) string { return w.Name })
	}
	return lists.Map(g.Hospital.Streams, func(s scenarios.HospitalStream) string { return s.Name })
}

func readHours(v yamlmap.Value) (float64, error) {
	hours, err := v.Number()
	if err == nil && hours < 0 {
		err = v.Errorf("is %v; give 0 hours or more", hours)
	}
	return hours, err
}
