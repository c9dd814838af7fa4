package control

import "github.com/wardsim/wardsim/scenarios"

// The controls. W is a step's surprise in work: the time in beds that its arrivals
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

// Sums has each control, summed over some steps.
type Sums [Count]float64

// Recorder follows one replication at a time, from the start of its warm-up. An
// engine tells it of a block of steps' arrivals, and then has it pass those steps.
type Recorder struct {
	*Design
	phase int // of the block's first step, in the cycle
	// twin is the twin's count, and twinBooked and booked are the steps that
	// those now in the twin and in the ward have yet to begin in a bed.
	twin, twinBooked, booked int
	block                    []arrived
	// leaving counts the twin's discharges in each step. It is a ring, in which
	// now is the block's first step.
	leaving [ringSteps]int32
	now     uint
}

// ringSteps holds the longest stay beyond the longest block.
const ringSteps = 2 * (longestStay + 1)

// arrived sums up one step's arrivals.
type arrived struct {
	patients, twinSteps, squares, booked int
	work, workElsewhere                  float64
}

// NewRecorder sets up one worker, for blocks of at most so many days.
func (d *Design) NewRecorder(blockDays int) *Recorder {
	return &Recorder{Design: d, block: make([]arrived, blockDays*d.stepsPerDay())}
}

// Start begins a replication on a day of the run's calendar, with first patients
// who will begin so many steps in beds, the first included. The twin starts empty.
func (r *Recorder) Start(day int64, booked int) {
	cycle, step := int64(len(r.steps)), day*int64(r.stepsPerDay())
	r.phase, r.twin, r.twinBooked, r.booked = int((step%cycle+cycle)%cycle), 0, 0, booked
	clear(r.leaving[:])
}

// Arrive enters a patient who arrives in a step of the block. The stay, in steps,
// is that drawn for a bed at once. Booked is the steps really begun in one.
func (r *Recorder) Arrive(step, stream int, stay float64, booked int, elsewhere bool) {
	a, k := &r.block[step], stepsInTwin(stay)
	r.leaving[(r.now+uint(step+k))%ringSteps]++
	a.patients, a.twinSteps, a.squares, a.booked = a.patients+1, a.twinSteps+k, a.squares+k*k, a.booked+booked
	s := &r.streams[stream]
	if !s.inHours {
		stay = float64(k)
	}
	a.work += stay
	if elsewhere {
		a.workElsewhere += stay - s.mean[(r.phase+step)%scenarios.DaysPerWeek] // the weekday, wherever that matters
	}
}

// ArriveAll enters all of a day's patients, where each will get a bed for so many midnights.
// A step is then a day.
func (r *Recorder) ArriveAll(day int, stays []int32) {
	midnights, squares, booked, now := 0, 0, 0, r.now+uint(day)
	for _, stay := range stays {
		k := min(int(stay), longestStay)
		r.leaving[(now+uint(k))%ringSteps]++
		midnights, squares, booked = midnights+k, squares+k*k, booked+int(stay)
	}
	r.block[day] = arrived{patients: len(stays), twinSteps: midnights, squares: squares, booked: booked, work: float64(midnights)}
}

// Pass goes through the block's steps, and adds them to sums unless that is nil. The
// ward's count as each begins is counts[0], counts[stride] and so on.
func (r *Recorder) Pass(counts []int, stride int, sums *Sums) {
	for step := range len(counts) / stride {
		count := counts[step*stride]
		a, leaving := &r.block[step], &r.leaving[r.now%ringSteps]
		if sums != nil {
			r.add(sums, count, a, &r.steps[r.phase])
		}
		r.twinBooked += a.twinSteps - r.twin
		r.booked += a.booked - min(count, r.beds)
		r.twin += a.patients - int(*leaving)
		*a, *leaving = arrived{}, 0
		r.now++
		r.phase++
		if r.phase == len(r.steps) {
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
