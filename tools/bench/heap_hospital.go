package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// peerStream is a hospital's stream spelt out for the peers, which know only stays in
// midnights, and arrivals that are Poisson or a booked list of whole numbers.
type peerStream struct {
	Rates  [scenarios.DaysPerWeek]float64 `json:"rates"`
	Booked bool                           `json:"booked"`
	// Stays has the distribution function of the midnights, from 1, for each weekday of getting the bed.
	Stays    [scenarios.DaysPerWeek][]float64 `json:"stays"`
	Arriving [hoursPerDay]float64             `json:"arriving"`
	Leaving  [hoursPerDay]float64             `json:"leaving"`
	Home     []int                            `json:"home"`
	Overflow []int                            `json:"overflow"`
}

func peerStreams(h scenarios.Hospital) (streams []peerStream) {
	const negligible = 1e-12
	for _, s := range h.Streams {
		p := peerStream{
			Rates: s.ArrivalsByWeekday(), Booked: s.ArrivalCount(1).Dispersion == 0, Arriving: s.ArrivalShares(0), Leaving: s.DischargeShares(),
			Home: lists.Map(s.Home, h.WardIndex), Overflow: lists.Map(s.Overflow, h.WardIndex),
		}
		chances := s.DischargeChances()
		for day := range p.Stays {
			for k, staying := 1, 1.0; staying > negligible; k++ {
				staying *= 1 - chances[min(k, len(chances))-1][(day+k)%scenarios.DaysPerWeek]
				p.Stays[day] = append(p.Stays[day], 1-staying)
			}
		}
		streams = append(streams, p)
	}
	return streams
}

// An event of the Go peer is one whole number, so that [timeHeap] can hold it: its time in
// steps, then its kind, then its ward or stream. So at one time the kinds come in this order.
const (
	bedIsFree = iota
	waitEnds
	roundBegins
	patientArrives
	kinds

	mostSubjects = 64
	stepsPerHour = 1 << 16
	stepsPerDay  = hoursPerDay * stepsPerHour
)

// heapHospital is the Go peer for a hospital: the textbook event list, one binary heap
// that holds every arrival, discharge and end of a wait.
type heapHospital struct {
	scenarios.Hospital
	streams           []peerStream
	arriving, leaving []timeOfDay
	rng               *rand.Rand
	events            timeHeap
	free              []int
	queues            [][]int64 // of each stream's times of arrival

	start                                                      int64 // of measuring
	patients, measured, waited, waitSteps, elsewhere, outliers float64
	admissions                                                 []float64
}

func simulateHospitalWithHeap(j job) answer {
	h := &heapHospital{
		Hospital: *j.Hospital, streams: j.PeerStreams, rng: rand.New(rand.NewPCG(j.Seed, 0)), start: j.Warmup * stepsPerDay,
		free:   lists.Map(j.Hospital.Wards, func(w scenarios.HospitalWard) int { return w.Beds }),
		queues: make([][]int64, len(j.PeerStreams)), admissions: make([]float64, len(j.Hospital.Wards)),
	}
	for _, s := range h.streams {
		h.arriving, h.leaving = append(h.arriving, newTimeOfDay(s.Arriving)), append(h.leaving, newTimeOfDay(s.Leaving))
	}
	for day := range j.Warmup + j.Days {
		h.beginDay(day)
		for len(h.events) > 0 && h.events[0] < float64((day+1)*stepsPerDay*kinds*mostSubjects) {
			event := int64(h.events[0])
			h.events.pop()
			h.handle(event/(kinds*mostSubjects), int(event/mostSubjects%kinds), int(event%mostSubjects))
		}
	}
	a := answer{Work: h.patients, Measures: []float64{h.waited / h.measured,
		h.waitSteps / stepsPerHour / h.measured, h.elsewhere / h.measured, h.outliers / h.measured}}
	for _, n := range h.admissions {
		a.Measures = append(a.Measures, n/float64(j.Days))
	}
	return a
}

func (h *heapHospital) schedule(at int64, kind, subject int) {
	h.events.push(float64((at*kinds+int64(kind))*mostSubjects + int64(subject)))
}

func steps(hours float64) int64 { return int64(hours * stepsPerHour) }

func (h *heapHospital) beginDay(day int64) {
	for i := range h.streams {
		rate := h.streams[i].Rates[day%scenarios.DaysPerWeek]
		n := math.Round(rate)
		if !h.streams[i].Booked {
			n = 0
			for sum := h.rng.ExpFloat64(); sum < rate; sum += h.rng.ExpFloat64() {
				n++
			}
		}
		for range int(n) {
			h.schedule(day*stepsPerDay+steps(h.arriving[i].at(h.rng.Float64())), patientArrives, i)
		}
		for _, hour := range h.Streams[i].OverflowRounds {
			h.schedule(day*stepsPerDay+int64(hour)*stepsPerHour-1, roundBegins, i)
		}
	}
}

func (h *heapHospital) handle(now int64, kind, i int) {
	if kind == bedIsFree {
		h.free[i]++
		h.offerBed(now, i)
		return
	}
	s := &h.Streams[i]
	if kind == patientArrives {
		h.patients++
		h.queues[i] = append(h.queues[i], now)
		if n := slices.IndexFunc(h.streams[i].Home, func(ward int) bool { return h.free[ward] > 0 }); n >= 0 {
			h.place(now, i, h.streams[i].Home[n], false)
			return
		}
		if s.OverflowAfterHours > 0 {
			h.schedule(now+steps(s.OverflowAfterHours), waitEnds, i)
		}
		if s.ElsewhereAfterHours != nil {
			h.schedule(now+steps(*s.ElsewhereAfterHours), waitEnds, i)
		}
	}
	for _, ward := range h.streams[i].Overflow {
		for (s.OverflowRounds == nil || kind == roundBegins) && h.hasWaited(now, i, s.OverflowAfterHours) && h.takesOutlier(ward) {
			h.place(now, i, ward, true)
		}
	}
	if s.ElsewhereAfterHours != nil && h.hasWaited(now, i, *s.ElsewhereAfterHours) {
		h.place(now, i, -1, false)
	}
}

func (h *heapHospital) hasWaited(now int64, stream int, hours float64) bool {
	return len(h.queues[stream]) > 0 && now-h.queues[stream][0] >= steps(hours)
}

func (h *heapHospital) takesOutlier(ward int) bool { return h.free[ward] > h.Wards[ward].ReservedBeds }

func (h *heapHospital) offerBed(now int64, ward int) {
	best, bestIsHome := -1, false
	for i, queue := range h.queues {
		if len(queue) == 0 {
			continue
		}
		s, isHome := &h.Streams[i], slices.Contains(h.streams[i].Home, ward)
		may := isHome || s.OverflowRounds == nil && h.hasWaited(now, i, s.OverflowAfterHours) && h.takesOutlier(ward) && slices.Contains(h.streams[i].Overflow, ward)
		if may && (best < 0 || isHome && !bestIsHome || isHome == bestIsHome && queue[0] < h.queues[best][0]) {
			best, bestIsHome = i, isHome
		}
	}
	if best >= 0 {
		h.place(now, best, ward, !bestIsHome)
	}
}

// place takes the first of a stream's queue to a ward, or elsewhere if that is −1.
func (h *heapHospital) place(now int64, stream, ward int, outlier bool) {
	queue := h.queues[stream]
	wait := now - queue[0]
	h.queues[stream] = queue[1:]
	if len(queue) == 1 {
		h.queues[stream] = queue[:0] // to use its room again
	}
	if now >= h.start {
		h.measured, h.waited, h.waitSteps = h.measured+1, h.waited+float64(min(wait, 1)), h.waitSteps+float64(wait)
		if ward < 0 {
			h.elsewhere++
		} else {
			h.admissions[ward]++
		}
		if outlier {
			h.outliers++
		}
	}
	if ward < 0 {
		return
	}
	h.free[ward]--
	day, midnights := now/stepsPerDay, 1
	for u, stays := h.rng.Float64(), h.streams[stream].Stays[day%scenarios.DaysPerWeek]; midnights < len(stays) && stays[midnights-1] < u; {
		midnights++
	}
	h.schedule((day+int64(midnights))*stepsPerDay+steps(h.leaving[stream].at(h.rng.Float64())+h.Wards[ward].CleaningHours), bedIsFree, ward)
}
