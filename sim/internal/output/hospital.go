package output

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// hospital works out the measures of each stream, specialty, ward and placement.
func (e *estimator) hospital() {
	h := e.Hospital
	places := h.Placements()
	names, specialtyOf := h.Specialties()
	for i := range e.out {
		e.out[i].Placements = slices.Clone(places)
		e.out[i].Wards = lists.Map(h.Wards, func(w scenarios.HospitalWard) scenarios.WardUse { return scenarios.WardUse{Name: w.Name} })
		e.out[i].Specialties = lists.Map(names, func(name string) scenarios.StreamWaits { return scenarios.StreamWaits{Name: name} })
	}
	streams, specialties, wards := make([]part, len(h.Streams)), make([]part, len(names)), make([]part, len(h.Wards))
	for n, p := range places {
		streams[p.Stream].add(n, p)
		specialties[p.Specialty].add(n, p)
		wards[p.Ward].add(n, p)
		useOfBeds(e, part{places: []int{n}}, measure.PlacementBeds, func(p *scenarios.Performance) *scenarios.Placement {
			return &p.Placements[n]
		})
	}
	for n, stream := range streams {
		specialties[specialtyOf[n]].streams = append(specialties[specialtyOf[n]].streams, n)
		useOfBeds(e, stream, measure.GroupBeds, func(p *scenarios.Performance) *scenarios.StreamWaits { return &p.Streams[n] })
	}
	for n, specialty := range specialties {
		useOfBeds(e, specialty, measure.GroupBeds, func(p *scenarios.Performance) *scenarios.StreamWaits { return &p.Specialties[n] })
		for _, m := range e.waits {
			e.quietly(m, func(p *scenarios.Performance) *float64 { return m.InWaits(&p.Specialties[n].Waits) }, specialty.waits(m))
		}
	}
	for n, ward := range wards {
		ward.full, ward.closed = len(places)+n, h.Wards[n].Beds == 0
		useOfBeds(e, ward, measure.WardBeds, func(p *scenarios.Performance) *scenarios.WardUse { return &p.Wards[n] })
	}
	for n := range e.tallies[0].WardCensus {
		e.out[estimates].Wards[n].Census = e.pooledLaw(func(s *sums) Histogram { return s.WardCensus[n] })
	}
}

// part is a stream, a specialty, a ward or a placement, by its entries in the tallies.
type part struct {
	places, outliers []int // its placements, and those of outliers among them
	streams          []int // of a specialty
	full             int   // a ward's own entry in Hours
	closed           bool  // the ward has no beds, and so is always full
}

func (p *part) add(n int, place scenarios.Placement) {
	p.places = append(p.places, n)
	if place.Outlier {
		p.outliers = append(p.outliers, n)
	}
}

// useOfBeds stores the measures of a part, which is the T that at points to.
func useOfBeds[T any](e *estimator, of part, measures []measure.OfBeds[T], at func(*scenarios.Performance) *T) {
	for _, m := range measures {
		like := measure.InBeds
		if m.Key == measure.PFull.Key {
			like = measure.PFull
		}
		e.quietly(like, func(p *scenarios.Performance) *float64 { return m.In(at(p)) }, func(s *sums) ratio { return of.beds(m.Key, s) })
	}
}

// beds gives the measure of [measure.OfBeds] that has this key.
func (p *part) beds(key string, s *sums) ratio {
	total := func(counts []int64, places []int) float64 {
		return lists.Sum(places, func(n int) float64 { return float64(counts[n]) })
	}
	hours := s.days * scenarios.HoursPerDay
	switch {
	case key == measure.InBeds.Key:
		return ratio{total(s.Hours, p.places), hours}
	case key == measure.Outliers:
		return ratio{total(s.Hours, p.outliers), hours}
	case key == measure.AdmissionsPerDay:
		return ratio{total(s.Admissions, p.places), s.days}
	case key == measure.OutliersPerDay:
		return ratio{total(s.Admissions, p.outliers), s.days}
	case p.closed:
		return ratio{hours, hours}
	}
	return ratio{float64(s.Hours[p.full]), hours}
}

func (p *part) waits(m *measure.Measure) definition {
	return func(s *sums) ratio {
		var patients Slot
		for _, n := range p.streams {
			patients.merge(s.Streams[n])
		}
		return patients.perPatient(m)
	}
}
