package hospitalfit

import (
	"errors"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// findHomes makes each ward home to the specialties that the user names, or else to the
// one with the most bed-days in it. One that is left without has the ward that it uses most.
func (r *Result) findHomes(known []KnownWard) error {
	owners, err := r.applyKnown(known)
	if err != nil {
		return err
	}
	// Stays outside the window only settle what those inside leave open.
	const outside = 1e-6
	bedDays := r.Record.Count(r.Hospital).Grid
	_, specialty := r.Hospital.Specialties()
	for _, p := range r.Record.Patients {
		bedDays[specialty[p.Stream]][p.Ward] += outside * (p.Discharge - p.Admission + outside)
	}
	for w := range r.Wards {
		if owners[w] == nil {
			inWard := lists.Map(bedDays, func(byWard []float64) float64 { return byWard[w] })
			owners[w] = []int{floats.MaxIdx(inWard)}
		}
		for _, s := range owners[w] {
			r.Specialties[s].Home = append(r.Specialties[s].Home, w)
		}
	}
	for i := range r.Specialties {
		s := &r.Specialties[i]
		if s.Home == nil {
			s.Guest, s.Home = true, []int{floats.MaxIdx(bedDays[i])}
		}
	}
	for i, p := range r.Record.Patients {
		r.Record.Patients[i].Outlier = !slices.Contains(r.Specialties[specialty[p.Stream]].Home, p.Ward)
	}
	return nil
}

// applyKnown sets the beds that the user knows, and returns the specialties that they
// name for each ward.
func (r *Result) applyKnown(known []KnownWard) (owners [][]int, err error) {
	if known != nil && !slices.ContainsFunc(known, func(k KnownWard) bool { return r.Hospital.WardIndex(k.Ward) >= 0 }) {
		return nil, errors.New("no ward of --wards is in the export; spell the wards there as the export does")
	}
	owners = make([][]int, len(r.Wards))
	for _, k := range known {
		w := r.Hospital.WardIndex(k.Ward)
		if w < 0 {
			r.Unknown = append(r.Unknown, k.Ward)
			continue
		}
		if k.Beds > 0 {
			r.Hospital.Wards[w].Beds, r.Wards[w].BedsGiven = k.Beds, true
		}
		if strings.EqualFold(k.Specialty, Nobody) && owners[w] == nil {
			owners[w] = []int{}
			continue
		}
		for _, s := range r.specialtiesIn(k.Specialty) {
			owners[w] = lists.Unique(append(owners[w], s))
		}
	}
	r.Unknown = lists.Unique(r.Unknown)
	return owners, nil
}

// specialtiesIn finds the specialty that a cell names, or each of those that it lists.
func (r *Result) specialtiesIn(cell string) (found []int) {
	index := func(name string) int {
		return slices.IndexFunc(r.Specialties, func(s Specialty) bool { return strings.EqualFold(s.Name, name) })
	}
	if s := index(cell); s >= 0 {
		return []int{s}
	}
	for name := range strings.FieldsFuncSeq(cell, func(c rune) bool { return strings.ContainsRune(",;+|", c) }) {
		name = strings.TrimSpace(name)
		if s := index(name); s >= 0 {
			found = append(found, s)
		} else if name != "" {
			r.Unknown = append(r.Unknown, name)
		}
	}
	return found
}
