package cohort

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Use is the mean number of some patients on the hour.
type Use struct {
	// Outliers are among those InBeds.
	InBeds, Outliers float64
	// Unserved have no bed here: they are waiting, or spending their stay elsewhere.
	Unserved float64
}

// Count is where a cohort lay.
type Count struct {
	Use
	// Specialties are in the order of [scenarios.Hospital.Specialties].
	Specialties, Wards []Use
	// Grid is the patients in beds, by specialty and then by ward.
	Grid [][]float64
}

// hour is the first count on the hour, from the first that is made, at or after a time.
// A bed that is held between two times is counted from the one's hour until the other's.
func (c Cohort) hour(t float64) int {
	return int(math.Ceil((min(max(t, float64(c.From)), float64(c.To)) - float64(c.From)) * scenarios.HoursPerDay))
}

func (c Cohort) hours() int { return (c.To - c.From) * scenarios.HoursPerDay }

// Census is the mean number in beds, in whichever ward.
func (c Cohort) Census() float64 {
	hours := lists.Sum(c.Patients, func(p sim.Patient) int { return c.hour(p.Discharge) - c.hour(p.Admission) })
	return float64(hours) / float64(c.hours())
}

// Count counts a cohort that has been placed in the hospital's wards.
func (c Cohort) Count(h scenarios.Hospital) Count {
	names, specialty := h.Specialties()
	n, perHour := newCount(len(names), len(h.Wards)), 1/float64(c.hours())
	for _, p := range c.Patients {
		s, admitted := specialty[p.Stream], c.hour(p.Admission)
		u := Use{Unserved: float64(admitted-c.hour(p.Arrival)) * perHour}
		if p.Elsewhere && p.Arrival >= float64(c.From) {
			u.Unserved += h.Streams[p.Stream].MeanStayDays() / float64(c.To-c.From)
		}
		if p.Ward >= 0 {
			u.InBeds = float64(c.hour(p.Discharge)-admitted) * perHour
			if p.Outlier {
				u.Outliers = u.InBeds
			}
			n.Grid[s][p.Ward] += u.InBeds
			n.Wards[p.Ward].add(u, 1)
		}
		n.Specialties[s].add(u, 1)
		n.add(u, 1)
	}
	return n
}

func newCount(specialties, wards int) Count {
	grid := lists.Make(specialties, func(int) []float64 { return make([]float64, wards) })
	return Count{Specialties: make([]Use, specialties), Wards: make([]Use, wards), Grid: grid}
}

func (u *Use) add(more Use, weight float64) {
	u.InBeds += weight * more.InBeds
	u.Outliers += weight * more.Outliers
	u.Unserved += weight * more.Unserved
}

// Mean averages the counts of one hospital.
func Mean(counts []Count) Count {
	mean, weight := newCount(len(counts[0].Specialties), len(counts[0].Wards)), 1/float64(len(counts))
	for _, n := range counts {
		mean.add(n.Use, weight)
		for s, use := range n.Specialties {
			mean.Specialties[s].add(use, weight)
			floats.AddScaled(mean.Grid[s], weight, n.Grid[s])
		}
		for w, use := range n.Wards {
			mean.Wards[w].add(use, weight)
		}
	}
	return mean
}

// Censuses gives the patients in each of so many wards, on each hour that is counted.
func (c Cohort) Censuses(wards int) [][]int {
	counts := lists.Make(wards, func(int) []int { return make([]int, c.hours()+1) })
	for _, p := range c.Patients {
		if p.Ward >= 0 {
			counts[p.Ward][c.hour(p.Admission)]++
			counts[p.Ward][c.hour(p.Discharge)]--
		}
	}
	for w, census := range counts {
		for i := range c.hours() {
			census[i+1] += census[i]
		}
		counts[w] = census[:c.hours()]
	}
	return counts
}

// Laws gives the law of each ward's census, pooled over all hours.
func (c Cohort) Laws(wards int) []scenarios.Law { return lists.Map(c.Censuses(wards), occupancy.LawOf) }
