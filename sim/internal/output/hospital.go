package output

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// HospitalTally is what a batch keeps besides, where the count does not settle the queue.
type HospitalTally struct {
	// queued and full are summed over the midnights of each day of the period.
	queued, full [scenarios.DaysPerWeek]int64
	// Admissions has an entry for each placement. So has Hours, with the hours that struck
	// while its patients lay there, and then one for each ward, with those while it was full.
	Admissions, Hours []int64
	census            []histogram // of each ward, if wanted
}

func addHospitalTallies(tallies []Tally, h *scenarios.Hospital, census bool) {
	places := len(h.Placements())
	for i := range tallies {
		tallies[i].Hospital = &HospitalTally{Admissions: make([]int64, places), Hours: make([]int64, places+len(h.Wards))}
		if census {
			tallies[i].Hospital.census = make([]histogram, len(h.Wards))
		}
	}
}

// AddNight records how many wait at a midnight, and whether every bed is taken.
func (t *Tally) AddNight(phase, waiting int, full bool) {
	t.Hospital.queued[phase] += int64(waiting)
	t.Hospital.full[phase] += int64(OneIf(full))
}

// AddWardCensus records the numbers in one ward's beds on some hours.
func (t *Tally) AddWardCensus(ward int, counts []int) { t.Hospital.census[ward].addEvery(counts, 1) }

// hospital works out the measures of each stream, specialty, ward and placement.
func (e *estimator) hospital(h *scenarios.Hospital) {
	places := h.Placements()
	names, specialtyOf := h.Specialties()
	for i := range e.out {
		p := &e.out[i]
		p.Placements, p.Wards, p.Specialties = slices.Clone(places), make([]scenarios.WardUse, len(h.Wards)), make([]scenarios.StreamWaits, len(names))
		for n, name := range names {
			p.Specialties[n].Name = name
		}
	}
	ofStream, ofSpecialty, ofWard := make([]placeSet, len(h.Streams)), make([]placeSet, len(names)), make([]placeSet, len(h.Wards))
	for n, p := range places {
		ofStream[p.Stream].add(n, p)
		ofSpecialty[p.Specialty].add(n, p)
		ofWard[p.Ward].add(n, p)
		one := []int{n}
		e.quietly(measure.InBeds, func(p *scenarios.Performance) *float64 { return &p.Placements[n].InBeds }, inBeds(one))
		e.quietly(measure.InBeds, func(p *scenarios.Performance) *float64 { return &p.Placements[n].AdmissionsPerDay }, admissions(one))
	}
	members := make([][]int, len(names))
	for n, set := range ofStream {
		members[specialtyOf[n]] = append(members[specialtyOf[n]], n)
		e.bedsOf(func(p *scenarios.Performance) *scenarios.StreamWaits { return &p.Streams[n] }, set)
	}
	for n, set := range ofSpecialty {
		e.specialty(func(p *scenarios.Performance) *scenarios.StreamWaits { return &p.Specialties[n] }, members[n], set)
	}
	for n, set := range ofWard {
		e.wardUse(n, h.Wards[n], set, len(places)+n)
	}
}

// placeSet lists some placements, and those of outliers among them.
type placeSet struct{ all, outliers []int }

func (s *placeSet) add(n int, p scenarios.Placement) {
	s.all = append(s.all, n)
	if p.Outlier {
		s.outliers = append(s.outliers, n)
	}
}

func inBeds(places []int) definition {
	return func(s *sums) ratio { return ratio{sumAt(s.hospital.Hours, places), s.days * scenarios.HoursPerDay} }
}

func admissions(places []int) definition {
	return func(s *sums) ratio { return ratio{sumAt(s.hospital.Admissions, places), s.days} }
}

func sumAt(counts []int64, indexes []int) (sum float64) {
	for _, i := range indexes {
		sum += float64(counts[i])
	}
	return sum
}

// group points to a stream or a specialty in a Performance.
type group func(*scenarios.Performance) *scenarios.StreamWaits

func (e *estimator) bedsOf(g group, set placeSet) {
	e.quietly(measure.InBeds, func(p *scenarios.Performance) *float64 { return &g(p).InBeds }, inBeds(set.all))
	e.quietly(measure.InBeds, func(p *scenarios.Performance) *float64 { return &g(p).Outliers }, inBeds(set.outliers))
}

func (e *estimator) specialty(g group, streams []int, set placeSet) {
	e.bedsOf(g, set)
	for _, m := range e.waits {
		e.quietly(m, func(p *scenarios.Performance) *float64 { return m.InWaits(&g(p).Waits) }, func(s *sums) ratio {
			var patients Slot
			for _, n := range streams {
				patients.merge(s.streams[n])
			}
			return patients.perPatient(m)
		})
	}
}

// wardUse describes ward n, whose entry in the tallies' Hours is full.
func (e *estimator) wardUse(n int, w scenarios.HospitalWard, set placeSet, full int) {
	for i := range e.out {
		e.out[i].Wards[n].Name = w.Name
	}
	isFull := inBeds([]int{full})
	if w.Beds == 0 {
		isFull = func(s *sums) ratio { return ratio{s.days, s.days} }
	}
	e.quietly(measure.InBeds, func(p *scenarios.Performance) *float64 { return &p.Wards[n].InBeds }, inBeds(set.all))
	e.quietly(measure.InBeds, func(p *scenarios.Performance) *float64 { return &p.Wards[n].Outliers }, inBeds(set.outliers))
	e.quietly(measure.PFull, func(p *scenarios.Performance) *float64 { return &p.Wards[n].PFull }, isFull)
	e.quietly(measure.InBeds, func(p *scenarios.Performance) *float64 { return &p.Wards[n].AdmissionsPerDay }, admissions(set.all))
	e.quietly(measure.InBeds, func(p *scenarios.Performance) *float64 { return &p.Wards[n].OutliersPerDay }, admissions(set.outliers))
	var seen histogram
	for i := 0; i < len(e.batches) && e.batches[i].hospital.census != nil; i++ {
		seen.merge(e.batches[i].hospital.census[n])
	}
	if seen.seen != nil {
		e.out[estimates].Wards[n].Census = seen.law()
	}
}

// quietly stores a number of the same kind as m, and gives no interval where its events
// were too rare for an honest one. That earns no warning: any hospital has such corners.
func (e *estimator) quietly(m *measure.Measure, at place, of definition) {
	if e.store(m, at, of).shortfall > 1 {
		*at(&e.out[halfWidths]), *at(&e.out[plainHalfWidths]) = math.NaN(), math.NaN()
	}
}
