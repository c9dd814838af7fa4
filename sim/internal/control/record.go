package control

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// The controls. W is the day's surprise in work: the bed-days that its arrivals
// ask for, less their mean. The first few are linear in the random numbers, and so
// are safe in any ward.
const (
	twinCount       = iota // the twin's count, less its mean
	work                   // W, if some stays are in hours and so are rounded in the twin
	workElsewhere          // the part of W that is due to the stays of those placed elsewhere
	workIfFull             // W × nearness to full
	workByBacklog          // that × the work booked in the ward
	workByTwin             // that × the work booked in the twin
	workByQueue            // W × the queue
	workByTwinQueue        // that × the work booked in the twin
	squaresByQueue         // the surprise in the squares of the stays × the queue
	twinSquare             // and then the higher powers of the twin's count

	// Linear is the number of the linear controls, and Count that of all.
	Linear = workIfFull
	Count  = twinSquare + powers - 1
)

// Sums has each control, summed over some days.
type Sums [Count]float64

// Design holds the means for one ward. Workers share it.
type Design struct {
	beds    int
	inHours bool // some stream's stays are
	streams []streamWork
	days    []expected // a week's, or with seasons a year's
	// centre and backlog are the usual count and booked work of the twin.
	centre, backlog float64
	// nearness rises from 0 to 1 as the count passes the beds, at the middle entry.
	nearness []float64
}

// streamWork says what a patient's work is: the stay in days if it is in hours,
// and otherwise the midnights in the twin.
type streamWork struct {
	inHours bool
	mean    [scenarios.DaysPerWeek]float64 // by the weekday of arrival
}

// expected has the means for one day.
type expected struct {
	twin          [powers]float64 // of its count less the centre, at the day's first midnight
	work, squares float64
}

// nearnessReach is how far, in standard deviations of the count, nearness is from 0 or 1.
const nearnessReach = 5

// NewDesign works out the means for a ward.
func NewDesign(w scenarios.Ward) *Design {
	d := &Design{beds: w.Beds, inHours: w.Features()&scenarios.HasStayHours != 0, days: make([]expected, scenarios.DaysPerWeek)}
	if w.Features()&scenarios.HasSeasonalArrivals != 0 {
		d.days = make([]expected, scenarios.DaysPerYear)
	}
	counts, cycle := make([]cumulants, len(d.days)), float64(len(d.days))
	for _, s := range w.AllStreams() {
		stays, rates := twinStays(s), s.ArrivalsByDay()
		addStream(counts, s, &stays)
		var meanWork [scenarios.DaysPerWeek]float64
		for weekday, stay := range stays {
			if meanWork[weekday] = stay.mean; s.InHours() {
				meanWork[weekday] = s.MeanStayDays()
			}
		}
		for day := range d.days {
			rate, stay := rates[day%len(rates)], &stays[day%scenarios.DaysPerWeek]
			d.days[day].work += rate * meanWork[day%scenarios.DaysPerWeek]
			d.days[day].squares += rate * stay.square
			d.centre += rate * stay.mean / cycle
			d.backlog += rate * (stay.square + stay.mean) / 2 / cycle
		}
		d.streams = append(d.streams, streamWork{s.InHours(), meanWork})
	}
	for day := range d.days {
		d.days[day].twin = counts[day].momentsAbout(d.centre)
	}
	sd := math.Sqrt(min(w.Load(), float64(w.Beds)))
	reach := 1 + int(nearnessReach*sd)
	for over := -reach; over <= reach; over++ {
		d.nearness = append(d.nearness, (1+math.Tanh(float64(over)/sd))/2)
	}
	return d
}

// Recorder follows one replication at a time, from the start of its warm-up. An
// engine tells it of a block of days' arrivals, and then has it pass those days.
type Recorder struct {
	*Design
	phase int // of the block's first day, in the cycle
	// twin is the twin's count, and twinBooked and booked are the midnights that
	// those now in the twin and in the ward have yet to spend in beds.
	twin, twinBooked, booked int
	block                    []arrived
	// leaving counts the twin's discharges on each day. It is a ring, in which
	// today is the block's first day.
	leaving [ringDays]int32
	today   uint
}

// ringDays holds the longest stay beyond the longest block.
const ringDays = 2 * (longestStay + 1)

// arrived sums up one day's arrivals.
type arrived struct {
	patients, twinMidnights, squares, booked int
	work, workElsewhere                      float64
}

// NewRecorder sets up one worker, for blocks of at most so many days. It is nil for a nil design.
func (d *Design) NewRecorder(blockDays int) *Recorder {
	if d == nil {
		return nil
	}
	return &Recorder{Design: d, block: make([]arrived, blockDays)}
}

// Start begins a replication on a day of the run's calendar, with first patients
// who will spend so many midnights in beds, that day's included. The twin starts empty.
func (r *Recorder) Start(day int64, booked int) {
	cycle := int64(len(r.days))
	r.phase, r.twin, r.twinBooked, r.booked = int((day%cycle+cycle)%cycle), 0, 0, booked
	clear(r.leaving[:])
}

// Arrive enters a patient who arrives on a day of the block. The stay, in days,
// is that drawn for a bed at once. Booked is the midnights really spent in one.
func (r *Recorder) Arrive(day, stream int, stay float64, booked int, elsewhere bool) {
	a, k := &r.block[day], midnightsInTwin(stay)
	r.leaving[(r.today+uint(day+k))%ringDays]++
	a.patients, a.twinMidnights, a.squares, a.booked = a.patients+1, a.twinMidnights+k, a.squares+k*k, a.booked+booked
	s := &r.streams[stream]
	if !s.inHours {
		stay = float64(k)
	}
	a.work += stay
	if elsewhere {
		a.workElsewhere += stay - s.mean[(r.phase+day)%scenarios.DaysPerWeek]
	}
}

// ArriveAll enters all of a day's patients, where each will get a bed for so many midnights.
func (r *Recorder) ArriveAll(day int, stays []int32) {
	midnights, squares, booked, today := 0, 0, 0, r.today+uint(day)
	for _, stay := range stays {
		k := min(int(stay), longestStay)
		r.leaving[(today+uint(k))%ringDays]++
		midnights, squares, booked = midnights+k, squares+k*k, booked+int(stay)
	}
	r.block[day] = arrived{patients: len(stays), twinMidnights: midnights, squares: squares, booked: booked, work: float64(midnights)}
}

// Pass goes through the block's days, given the ward's count as each begins, and
// adds them to sums unless that is nil.
func (r *Recorder) Pass(counts []int, sums *Sums) {
	for day, count := range counts {
		a, leaving := &r.block[day], &r.leaving[r.today%ringDays]
		if sums != nil {
			r.add(sums, count, a, &r.days[r.phase])
		}
		r.twinBooked += a.twinMidnights - r.twin
		r.booked += a.booked - min(count, r.beds)
		r.twin += a.patients - int(*leaving)
		*a, *leaving = arrived{}, 0
		r.today++
		if r.phase++; r.phase == len(r.days) {
			r.phase = 0
		}
	}
}

func (r *Recorder) add(sums *Sums, count int, a *arrived, mean *expected) {
	y := float64(r.twin) - r.centre
	sums[twinCount] += y - mean.twin[0]
	for i, power := 1, y*y; i < powers; i, power = i+1, power*y {
		sums[twinSquare+i-1] += power - mean.twin[i]
	}
	w := a.work - mean.work
	if r.inHours {
		sums[work] += w
	}
	sums[workElsewhere] += a.workElsewhere
	w -= a.workElsewhere
	over, reach := count-r.beds, len(r.nearness)/2
	ifFull, queue := w*r.nearness[reach+max(-reach, min(over, reach))], float64(max(0, over))
	inTwin := float64(r.twinBooked) - r.backlog
	sums[workIfFull] += ifFull
	sums[workByBacklog] += ifFull * (float64(r.booked) - r.backlog)
	sums[workByTwin] += ifFull * inTwin
	sums[workByQueue] += w * queue
	sums[workByTwinQueue] += w * queue * inTwin
	sums[squaresByQueue] += (float64(a.squares) - mean.squares) * queue
}
