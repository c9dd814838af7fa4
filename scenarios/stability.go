package scenarios

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

const (
	// loadRounding is the relative error that rounding can leave in Λm. A load this
	// close to the number of beds is taken to fill them: 0.58 × 50 is 29, although
	// its floating-point product falls just short.
	loadRounding = 1e-14

	// The law of the hour at which a bed is refilled is iterated until it moves by
	// less than settled. That takes some hundred steps, or maxRefills if stays of
	// minutes outnumber the others.
	settled    = 1e-15
	maxRefills = 5000
	// A stay in hours is followed until the chance that it goes on is under settled, but
	// for followedWeeks at most. One that is longer may end at any hour of the week.
	followedWeeks = 52
)

// OverloadError reports a ward that has no steady state.
type OverloadError struct{ Ward Ward }

func (e *OverloadError) Error() string {
	w, beds := e.Ward, "beds"
	if w.Beds == 1 {
		beds = "bed"
	}
	waiting, load := w.WithStreams(w.waitingStreams()), w.saturatedLoad()
	names, arrivals := lists.Map(waiting.Streams, func(s Stream) string { return strconv.Quote(s.Name) }), waiting.TotalArrivalsPerDay()
	var why, cure string
	if w.Streams != nil {
		why, cure = " of "+spelling.And(names), ", or give a stream "+keyElsewhereAfterHours
	}
	switch lengthening := w.Features() & (HasWeekdayDischarges | HasCleaning); lengthening {
	case HasWeekdayDischarges, HasCleaning:
		why += fmt.Sprintf(", as %v makes it in a full ward", lengthening)
	case HasWeekdayDischarges | HasCleaning:
		why += fmt.Sprintf(", as %v make it in a full ward", lengthening)
	}
	return fmt.Sprintf("%d %s cannot serve %.6g arrivals a day for %.6g days%s (utilization %.3f); %d or more are needed%s",
		w.Beds, beds, arrivals, load/arrivals, why, load/float64(w.Beds), w.FewestStableBeds(), cure)
}

// FewestStableBeds is the least number of beds that can clear the patients who
// are never placed elsewhere. In the note's ward it is the least with a
// utilization below 1.
func (w Ward) FewestStableBeds() int { return fewestBeds(w.saturatedLoad()) }

func fewestBeds(load float64) int { return int(math.Floor(load*(1+loadRounding))) + 1 }

// waitingStreams are those whose patients wait until they get a bed.
func (w Ward) waitingStreams() []Stream {
	return slices.DeleteFunc(w.AllStreams(), func(s Stream) bool { return s.ElsewhereAfterHours != nil })
}

// saturatedLoad is the waiting streams' arrival rate times the mean time for
// which each holds a bed in a ward that is always full. That is their load,
// unless the time depends on when the bed is given: under weekday_discharges,
// when stays in hours can fit between two stays in midnights, or when cleaning can
// run past a midnight.
func (w Ward) saturatedLoad() float64 {
	waiting := w.WithStreams(w.waitingStreams())
	if waiting.Features()&(HasWeekdayDischarges|HasStayHours|HasCleaning) == 0 ||
		!slices.ContainsFunc(waiting.AllStreams(), func(s Stream) bool { return !s.InHours() }) {
		return waiting.Load() + waiting.TotalArrivalsPerDay()*w.CleaningHours/HoursPerDay
	}
	return waiting.TotalArrivalsPerDay() * newFullBed(waiting).meanHolding()
}

// fullBed is a bed that is refilled as soon as it is free, with a patient of a
// stream drawn by the arrival rates. The hour of the week at which that happens
// is a Markov chain, if the minute is taken to be uniform. For stays in
// midnights alone that is exact.
type fullBed struct {
	// toHour[d][h] is the chance of a stay in midnights that ends in hour h of the
	// week, when the bed is given on weekday d.
	toHour [DaysPerWeek][HoursPerWeek]float64
	// onBy[k] is the chance of a stay in hours that ends k hours of the week on.
	onBy [HoursPerWeek]float64
	// holding[h] is the mean time in days for which a bed given in hour h is held.
	holding [HoursPerWeek]float64
	// cleaningHours follow each stay.
	cleaningHours float64
}

func newFullBed(w Ward) *fullBed {
	b := &fullBed{cleaningHours: w.CleaningHours}
	for _, s := range w.AllStreams() {
		share := s.ArrivalsPerDay / w.TotalArrivalsPerDay()
		if s.InHours() {
			b.addHours(s, share)
		} else {
			b.addMidnights(s, share)
		}
	}
	return b
}

func (b *fullBed) addMidnights(s Stream, share float64) {
	chances, hours := s.DischargeChances(), s.DischargeShares()
	meanHour := 0.0
	for hour, p := range hours {
		meanHour += p * float64(hour)
	}
	for day := range DaysPerWeek {
		mean, leaves := stayFrom(chances, day)
		for h := range HoursPerWeek {
			b.toHour[day][h] += share * leaves[h/HoursPerDay] * hours[h%HoursPerDay]
		}
		for hour := range HoursPerDay {
			b.holding[day*HoursPerDay+hour] += share * (mean + (meanHour-float64(hour))/HoursPerDay)
		}
	}
}

// addHours uses that, for U uniform, P(U + S ≥ k + 1) = E (S − k)⁺ − E (S − k − 1)⁺.
func (b *fullBed) addHours(s Stream, share float64) {
	excess := s.excessHours()
	left := 1.0
	for k := 0; k < followedWeeks*HoursPerWeek && left > settled; k++ {
		later := excess(k) - excess(k+1)
		b.onBy[k%HoursPerWeek] += share * (left - later)
		left = later
	}
	days := s.MeanStayDays()
	for h := range HoursPerWeek {
		b.onBy[h] += share * left / HoursPerWeek
		b.holding[h] += share * days
	}
}

// excessHours returns E (S − k)⁺ as a function of k, for a stay S in hours.
func (s Stream) excessHours() func(k int) float64 {
	mean := s.MeanStayHours
	switch {
	case s.StayHoursWeights != nil:
		shares := s.StayHoursShares()
		excess, longer := make([]float64, len(shares)+1), 0.0
		for k, p := range slices.Backward(shares) {
			excess[k], longer = excess[k+1]+longer+p/2, longer+p
		}
		return func(k int) float64 { return excess[min(k, len(shares))] }
	case s.SDStayHours == nil:
		return func(k int) float64 { return mean * math.Exp(-float64(k)/mean) }
	}
	variation := *s.SDStayHours / mean
	sigma := math.Sqrt(math.Log1p(variation * variation))
	if sigma == 0 {
		return func(k int) float64 { return max(0, mean-float64(k)) }
	}
	phi := func(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }
	return func(k int) float64 {
		z := math.Log(mean/float64(k))/sigma + sigma/2
		return mean*phi(z) - float64(k)*phi(z-sigma)
	}
}

// meanHolding is the long-run mean of holding. Half of the mass rests at each
// step, so that a periodic chain settles too.
func (b *fullBed) meanHolding() (days float64) {
	law := [HoursPerWeek]float64(shares(nil, HoursPerWeek))
	for range maxRefills {
		next, change := b.refill(&law), 0.0
		for h := range law {
			change += math.Abs(next[h] - law[h])
			law[h] = (law[h] + next[h]) / 2
		}
		if change < settled*HoursPerWeek {
			break
		}
	}
	for h, p := range shares(law[:], HoursPerWeek) {
		days += p * b.holding[h]
	}
	return days + b.cleaningHours/HoursPerDay
}

// refill takes the law of the hour at which the bed is given to that of the next.
func (b *fullBed) refill(law *[HoursPerWeek]float64) (free [HoursPerWeek]float64) {
	var weekdays [DaysPerWeek]float64
	for h, p := range law {
		weekdays[h/HoursPerDay] += p
	}
	var discharge [HoursPerWeek]float64
	for day, p := range weekdays {
		floats.AddScaled(discharge[:], p, b.toHour[day][:])
	}
	for k, chance := range b.onBy {
		addLater(&discharge, law, k, chance)
	}
	hours, part := math.Modf(b.cleaningHours)
	addLater(&free, &discharge, int(hours), 1-part)
	addLater(&free, &discharge, int(hours)+1, part)
	return free
}

// addLater adds a share of a law to another, so many hours later in the week.
func addLater(to, law *[HoursPerWeek]float64, hours int, share float64) {
	if share != 0 {
		hours %= HoursPerWeek
		floats.AddScaled(to[hours:], share, law[:HoursPerWeek-hours])
		floats.AddScaled(to[:hours], share, law[HoursPerWeek-hours:])
	}
}
