package main

import (
	"math"
	"math/rand/v2"

	"github.com/wardsim/wardsim/scenarios"
)

const hoursPerDay = scenarios.HoursPerDay

// heapWard is the Go peer: an event simulator with a binary heap of discharge
// times. It allocates nothing for an event, calls no interface in the heap, and
// takes no logarithm and makes no long search for a patient. Time is in hours.
type heapWard struct {
	rng       *rand.Rand
	beds      int
	rates     [hoursPerDay]float64 // arrivals an hour
	gaps      [hoursPerDay]float64 // their reciprocals
	stayScale float64
	leaving   timeOfDay

	discharges timeHeap
	waiting    []arrival // from head on
	head       int
	// untilArrival is the expected number of arrivals that is still to pass
	// before the next one comes.
	untilArrival float64
	patients     float64

	measuring bool
	midnights midnightCounts
	hours     [hoursPerDay]hourSums
	ignored   hourSums
}

type arrival struct {
	time float64
	sums *hourSums
}

type hourSums struct {
	queue, arrivals, waited, waitedOver int
	waitHours                           float64
}

func simulateWithHeap(j job) answer {
	w := &heapWard{
		rng: rand.New(rand.NewPCG(j.Seed, 0)), beds: j.Ward.Beds,
		stayScale: -1 / math.Log1p(-1/j.Ward.MeanLOSDays), leaving: newTimeOfDay(j.Ward.DischargeShares()),
	}
	for h, share := range j.Ward.ArrivalShares() {
		w.rates[h] = share * j.Ward.ArrivalsPerDay
		w.gaps[h] = 1 / w.rates[h]
	}
	w.untilArrival = w.rng.ExpFloat64()
	end := j.Warmup + j.Days
	for day := int64(0); day < end || w.head < len(w.waiting) && w.waiting[w.head].sums != &w.ignored; day++ {
		w.measuring = day >= j.Warmup && day < end
		w.simulateDay(float64(day * hoursPerDay))
	}
	a := answer{Work: w.patients, Measures: w.midnights.measures(w.beds)}
	for _, h := range w.hours {
		n := float64(h.arrivals)
		a.Measures = append(a.Measures,
			float64(h.queue)/float64(j.Days), float64(h.waited)/n, h.waitHours/n, float64(h.waitedOver)/n)
	}
	a.Measures = append(a.Measures, 0) // nobody is placed elsewhere
	return a
}

func (w *heapWard) simulateDay(midnight float64) {
	if w.measuring {
		w.midnights.add(len(w.discharges) + len(w.waiting) - w.head)
	}
	for h := range hoursPerDay {
		sums, end := &w.ignored, midnight+float64(h+1)
		if w.measuring {
			sums = &w.hours[h]
		}
		sums.queue += len(w.waiting) - w.head
		for w.untilArrival -= w.rates[h]; w.untilArrival < 0; w.untilArrival += w.rng.ExpFloat64() {
			now := end + w.untilArrival*w.gaps[h]
			w.dischargeUntil(now, midnight)
			w.arrive(arrival{now, sums}, midnight)
		}
		if len(w.discharges) > 0 && w.discharges[0] < end {
			w.dischargeUntil(end, midnight)
		}
	}
}

func (w *heapWard) arrive(a arrival, midnight float64) {
	w.patients++
	a.sums.arrivals++
	if len(w.discharges) < w.beds {
		w.discharges.push(w.dischargeTime(midnight))
		return
	}
	if w.head > len(w.waiting)/2 {
		w.waiting, w.head = w.waiting[:copy(w.waiting, w.waiting[w.head:])], 0
	}
	w.waiting = append(w.waiting, a)
}

func (w *heapWard) dischargeUntil(now, midnight float64) {
	for len(w.discharges) > 0 && w.discharges[0] < now {
		if w.head == len(w.waiting) {
			w.discharges.pop()
			continue
		}
		next := w.waiting[w.head]
		w.head++
		wait := w.discharges[0] - next.time
		next.sums.waited++
		next.sums.waitHours += wait
		if wait > scenarios.DefaultWaitThresholdHours {
			next.sums.waitedOver++
		}
		w.discharges.replaceFirst(w.dischargeTime(midnight))
	}
}

// dischargeTime draws that of a patient admitted on the day that began at midnight.
func (w *heapWard) dischargeTime(midnight float64) float64 {
	stay := 1 + int(w.rng.ExpFloat64()*w.stayScale)
	return midnight + float64(stay*hoursPerDay) + w.leaving.at(w.rng.Float64())
}

// timeOfDay inverts a profile's distribution function, with a guide table.
type timeOfDay struct {
	before [hoursPerDay + 1]float64
	slope  [hoursPerDay]float64
	guide  [1024]uint8
}

func newTimeOfDay(shares [hoursPerDay]float64) (t timeOfDay) {
	for h, share := range shares {
		t.before[h+1], t.slope[h] = t.before[h]+share, 1/share
		for cell := int(math.Ceil(t.before[h] * float64(len(t.guide)))); cell < len(t.guide); cell++ {
			t.guide[cell] = uint8(h)
		}
	}
	t.before[hoursPerDay] = 1
	return t
}

func (t *timeOfDay) at(u float64) float64 {
	h := t.guide[int(u*float64(len(t.guide)))]
	for u >= t.before[h+1] {
		h++
	}
	return float64(h) + (u-t.before[h])*t.slope[h]
}

// timeHeap is a binary heap with the earliest time first.
type timeHeap []float64

func (h *timeHeap) push(t float64) {
	*h = append(*h, t)
	heap, i := *h, len(*h)-1
	for ; i > 0 && heap[(i-1)/2] > t; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = t
}

func (h *timeHeap) pop() {
	last := len(*h) - 1
	t := (*h)[last]
	if *h = (*h)[:last]; last > 0 {
		h.replaceFirst(t)
	}
}

func (h *timeHeap) replaceFirst(t float64) {
	heap, i := *h, 0
	for child := 1; child < len(heap); child = 2*i + 1 {
		// Which child is earlier is a coin toss, so choose it without a branch.
		step := 0
		if heap[min(child+1, len(heap)-1)] < heap[child] {
			step = 1
		}
		child += step
		if heap[child] >= t {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = t
}
