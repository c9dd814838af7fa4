package direct

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/wardsim/wardsim/scenarios"
)

// LossHospital gives the wards' PFull and the streams' PElsewhere and POverflow in a small
// hospital where nobody waits, arrivals are flat and Poisson, and all stays have one mean.
// Its other measures are NaN.
//
// The numbers of beds taken are a Markov chain if stays are exponential. In a single ward
// with no reserve any law of stay gives the same, which is Erlang's B.
func LossHospital(h scenarios.Hospital) (scenarios.Performance, error) {
	states, strides := 1, make([]int, len(h.Wards))
	for i, w := range h.Wards {
		strides[i], states = states, states*(w.Beds+1)
	}
	taken := func(state, ward int) int { return state / strides[ward] % (h.Wards[ward].Beds + 1) }
	// place gives the ward that takes a stream's patient in a state, or −1.
	place := func(state int, s scenarios.HospitalStream) (ward int, outlier bool) {
		for reserving, names := range [...][]string{s.Home, s.Overflow} {
			for _, name := range names {
				i := slices.IndexFunc(h.Wards, func(w scenarios.HospitalWard) bool { return w.Name == name })
				if h.Wards[i].Beds-taken(state, i) > reserving*h.Wards[i].ReservedBeds {
					return i, reserving == 1
				}
			}
		}
		return -1, false
	}
	flows := mat.NewDense(states, states, nil) // into the row's state from the column's
	move := func(from, to int, rate float64) {
		flows.Set(to, from, flows.At(to, from)+rate)
		flows.Set(from, from, flows.At(from, from)-rate)
	}
	for state := range states {
		for _, s := range h.Streams {
			if ward, _ := place(state, s); ward >= 0 {
				move(state, state+strides[ward], s.ArrivalsPerDay)
			}
		}
		for i, w := range h.Wards {
			if n := taken(state, i); n > 0 {
				move(state, state-strides[i], float64(n)*hoursPerDay/(h.Streams[0].MeanStayHours+w.CleaningHours))
			}
		}
	}
	law, total := mat.NewVecDense(states, nil), mat.NewVecDense(states, nil)
	flows.SetRow(0, slices.Repeat([]float64{1}, states)) // one equation of balance gives way to the sum of 1
	total.SetVec(0, 1)
	err := law.SolveVec(flows, total)
	chance := func(event func(state int) bool) (sum float64) {
		for state := range states {
			sum += law.AtVec(state) * Indicator(event(state))
		}
		return sum
	}
	nan := math.NaN()
	p := scenarios.Performance{Midnight: scenarios.Midnight{Mean: nan, SD: nan, MeanQueue: nan, PFull: nan}}
	for i, w := range h.Wards {
		full := chance(func(state int) bool { return taken(state, i) == w.Beds })
		p.Wards = append(p.Wards, scenarios.WardUse{Name: w.Name, PFull: full, InBeds: nan, Outliers: nan, AdmissionsPerDay: nan, OutliersPerDay: nan})
	}
	for _, s := range h.Streams {
		lost := chance(func(state int) bool { ward, _ := place(state, s); return ward < 0 })
		moved := chance(func(state int) bool { _, outlier := place(state, s); return outlier })
		waits := scenarios.Waits{PWait: lost, PWaitOver: lost, PElsewhere: lost, POverflow: moved}
		p.Streams = append(p.Streams, scenarios.StreamWaits{Name: s.Name, Waits: waits, InBeds: nan, Outliers: nan})
	}
	return p, err
}
