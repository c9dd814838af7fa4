package hospitalfit

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/sim"
)

// orderWards gives each stream its homes and the wards to which it overflows: all those
// on which its specialty has lain.
func (r *Result) orderWards(logs []wardLog) {
	_, specialty := r.Hospital.Specialties()
	atHome, away := make([][]sim.Patient, len(r.Specialties)), make([][]sim.Patient, len(r.Specialties))
	for _, p := range r.Record.Patients {
		i := specialty[p.Stream]
		if r.counted(p) && p.Outlier {
			away[i] = append(away[i], p)
		} else if r.counted(p) {
			atHome[i] = append(atHome[i], p)
		}
	}
	wards := r.Hospital.Wards
	for i := range r.Specialties {
		s := &r.Specialties[i]
		s.Home = preferred(s.Home, atHome[i], func(w int, t float64) bool { return logs[w].left(t) < wards[w].Beds })
		s.overflow = lists.Unique(lists.Map(away[i], func(p sim.Patient) int { return p.Ward }))
		s.overflow = preferred(s.overflow, away[i], func(w int, t float64) bool { return logs[w].left(t) < wards[w].Beds-wards[w].ReservedBeds })
	}
	r.route()
}

// preferred orders wards by the choices among them. Bed-days would not do, since a first
// choice that is always full takes few patients. The first is the ward that was most
// often taken when it had room; the next is found in the same way among the patients who
// went elsewhere. If the hospital does keep to a list, this finds it.
func preferred(wards []int, patients []sim.Patient, hadRoom func(ward int, t float64) bool) (order []int) {
	// taken[a][b] counts the patients who went to b while a had room.
	taken := map[int]map[int]float64{}
	for _, w := range wards {
		taken[w] = map[int]float64{}
		for _, p := range patients {
			if p.Ward == w || hadRoom(w, p.Admission) {
				taken[w][p.Ward]++
			}
		}
	}
	wards = slices.Sorted(slices.Values(wards))
	for len(wards) > 0 {
		shares := lists.Map(wards, func(w int) float64 {
			// The 1 is so that one offer, once taken, does not make a first choice.
			return taken[w][w] / (1 + lists.Sum(wards, func(other int) float64 { return taken[w][other] }))
		})
		best := floats.MaxIdx(shares)
		order = append(order, wards[best])
		wards = slices.Delete(wards, best, best+1)
	}
	return order
}

// route copies the specialties' lists to their streams. A same-day patient tries a day
// unit first, and any other patient only if there is no other ward.
func (r *Result) route() {
	names := func(wards []int, dayUnits bool) (list []string) {
		for _, w := range wards {
			if r.Wards[w].DayUnit == dayUnits {
				list = append(list, r.Wards[w].Name)
			}
		}
		return list
	}
	_, specialty := r.Hospital.Specialties()
	for i := range r.Hospital.Streams {
		stream, s := &r.Hospital.Streams[i], r.Specialties[specialty[i]]
		stream.Home, stream.Overflow = names(s.Home, false), names(s.overflow, false)
		if stream.InHours() || stream.Home == nil {
			stream.Home = append(names(s.Home, true), stream.Home...)
		}
		if stream.InHours() {
			stream.Overflow = append(names(s.overflow, true), stream.Overflow...)
		}
	}
}
