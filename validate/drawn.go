package validate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// drawnWards is how many wards the default run draws from its seed: one of each kind.
const drawnWards = 4

// drawnWardTrace is the patients traced in each. A fault at an edge is gross, and shows in few.
const drawnWardTrace = 20_000

// The kinds of drawn ward, which take turns.
const (
	withWeeklyKeys = iota // those that method exact honours
	withAnyKeys
	withStreams
	withTheNotesKeys
	kindsOfWard
)

const drawnName = "drawn-%d-%d"

// DrawnWard returns a ward of the default run by its name. Ward drawn-7-3 is the third
// that seed 7 draws. Another version of wardsim may draw another.
func DrawnWard(name string) (scenarios.Ward, bool) {
	var seed, number uint64
	if _, err := fmt.Sscanf(name, drawnName, &seed, &number); err != nil || name != fmt.Sprintf(drawnName, seed, number) {
		return scenarios.Ward{}, false
	}
	return drawWard(seed, number), true
}

// drawWard combines keys at random, each as likely at an edge of its range as within it.
// Faults hide where nobody thought to look, and the hard wards are where somebody did.
func drawWard(seed, number uint64) scenarios.Ward {
	// Only weekday_discharges that cannot keep the mean stay are refused, so this many
	// refusals are a fault, which the run of the last ward will report.
	const mostDraws = 100
	d := drawer{rand.New(rand.NewPCG(seed, number)), int((number + kindsOfWard - 1) % kindsOfWard)}
	w := d.patients()
	for draws := 1; w.CheckValues() != nil && draws < mostDraws; draws++ {
		w = d.patients()
	}
	w.Name = fmt.Sprintf(drawnName, seed, number)
	return d.withBeds(w)
}

type drawer struct {
	*rand.Rand
	kind int
}

func (d drawer) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d drawer) oneOf(values ...float64) float64 { return values[d.IntN(len(values))] }

// between is uniform on a log scale.
func (d drawer) between(low, high float64) float64 { return low * math.Pow(high/low, d.Float64()) }

// optional is a key that is mostly left out.
func (d drawer) optional(values ...float64) *float64 {
	if !d.oneIn(3) {
		return nil
	}
	return new(d.oneOf(values...))
}

// weights are left out half of the time. Otherwise they are all equal, all in one place,
// or uneven with some zeros.
func (d drawer) weights(n int) []float64 {
	if d.oneIn(2) {
		return nil
	}
	if d.oneIn(5) {
		return slices.Repeat([]float64{1}, n)
	}
	weights, zeros := make([]float64, n), d.oneOf(0, 0, 0.3, 1)
	for i := range weights {
		if d.Float64() > zeros {
			weights[i] = d.between(0.3, 3)
		}
	}
	weights[d.IntN(n)] = 1
	return weights
}

func (d drawer) patients() scenarios.Ward {
	w, streams := scenarios.Ward{Beds: 1}, []scenarios.Stream{d.stream()}
	if d.kind == withStreams {
		for range d.IntN(4) {
			streams = append(streams, d.stream())
		}
		for i := range streams {
			streams[i].Name = fmt.Sprint("stream ", i+1)
		}
	}
	if (d.kind == withAnyKeys || d.kind == withStreams) && d.oneIn(4) {
		w.CleaningHours = d.oneOf(1, scenarios.HoursPerDay, d.between(0.1, 30))
	}
	return w.WithStreams(streams)
}

// stream has few enough patients, and short enough stays, to be checked in a fraction of a second.
func (d drawer) stream() scenarios.Stream {
	rate := d.between(0.2, 40)
	s := scenarios.Stream{
		ArrivalsPerDay: d.oneOf(rate, math.Ceil(rate)), MeanLOSDays: d.oneOf(1, d.between(1, 2), d.between(2, 12), d.between(2, 12)),
		ArrivalProfile: d.weights(scenarios.HoursPerDay), DischargeProfile: d.weights(scenarios.HoursPerDay),
	}
	if d.kind == withTheNotesKeys {
		return s
	}
	switch d.IntN(4) {
	case 0:
		s.ArrivalProfile = slices.Repeat(s.ArrivalProfile, scenarios.DaysPerWeek)
	case 1:
		s.ArrivalProfile = d.weights(scenarios.HoursPerWeek)
	default:
		s.WeekdayArrivals = d.weights(scenarios.DaysPerWeek)
	}
	s.WeekdayDischarges = d.weights(scenarios.DaysPerWeek)
	if d.kind == withWeeklyKeys {
		return s
	}
	if d.oneIn(2) {
		s.SeasonalArrivals = d.weights(int(d.oneOf(2, 52, d.between(3, 52))))
	}
	s.ArrivalDispersion, s.ElsewhereAfterHours = d.optional(0, 1, d.Float64(), d.between(1, 20)), d.optional(0, 6, d.between(0.1, 100))
	return d.withStay(s)
}

func (d drawer) withStay(s scenarios.Stream) scenarios.Stream {
	if !d.oneIn(3) {
		s = s.WithLOSWeights(d.weights(1 + d.IntN(20)))
		if s.LOSWeights == nil {
			s.SDLOSDays = d.optional(0, s.MeanLOSDays*d.between(0.1, 2))
		}
		return s
	}
	s.MeanLOSDays, s.DischargeProfile, s.WeekdayDischarges = 0, nil, nil
	s.StayHoursWeights = d.weights(1 + d.IntN(60))
	if s.StayHoursWeights == nil {
		s.MeanStayHours = d.oneOf(scenarios.HoursPerDay, d.between(0.2, 200), d.between(0.2, 200))
		s.SDStayHours = d.optional(0, s.MeanStayHours*d.between(0.1, 2))
	}
	return s
}

// withBeds sizes the ward by package direct, so that a fault elsewhere cannot steer it
// clear. Those who can be placed elsewhere may overload it.
func (d drawer) withBeds(w scenarios.Ward) scenarios.Ward {
	const (
		nearlyFull = 0.98
		// leastSpare, in patients a day, keeps waits to days. Waits of months take seconds to solve.
		leastSpare = 0.3
	)
	keys, utilization := direct.Read(w), d.oneOf(nearlyFull, d.between(0.1, 0.6), d.between(0.6, 0.9), d.between(0.6, 0.9))
	load := max(keys.SaturatedLoad(), keys.Load()*d.between(0.5, 1))
	busier := max(1, leastSpare*utilization/(1-utilization)/w.TotalArrivalsPerDay())
	w.Beds = int(math.Ceil(busier * load / utilization))
	if utilization == nearlyFull { // which whole beds alone would miss
		busier = nearlyFull * float64(w.Beds) / load
	}
	streams := w.AllStreams()
	for i := range streams {
		streams[i].ArrivalsPerDay *= busier
	}
	return w.WithStreams(streams)
}
