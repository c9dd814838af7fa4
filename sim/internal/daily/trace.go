package daily

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// tracer puts names to the events of a replication. It reads a second copy of
// the stays or coins, to learn whose they were, and so tracing cannot change an
// estimate and costs the hot loops nothing.
type tracer struct {
	emit        func(output.Patient) error
	beds        int
	roster      roster
	order       *rand.Rand // of a day's leavers
	replication int

	inBeds  int
	waiting []*output.Patient
	// unsent has the measured patients in order of arrival, from the first who
	// has not left. A Discharge of 0 means still there.
	unsent []*output.Patient
	// unmeasured stands for every patient who arrived during the warm-up.
	unmeasured output.Patient
}

// roster knows who is in a bed and who leaves when.
type roster interface {
	// start puts n copies of p in beds, the night before the first day.
	start(k variate.Key, p *output.Patient, n int)
	// nextDay returns the next day's leavers, valid until the next call.
	nextDay() []*output.Patient
	admit(p *output.Patient)
}

func newTracer(m *Model, emit func(output.Patient) error) *tracer {
	t := &tracer{emit: emit, beds: m.ward.Beds}
	switch twin := m.newMechanism().(type) {
	case *original:
		t.roster = &stayRoster{twin: twin}
	case *coinToss:
		t.roster = &coinRoster{twin: twin}
	}
	return t
}

func (t *tracer) start(k variate.Key, count int) {
	source := k.Open(forTrace)
	t.order, t.replication = rand.New(&source), k.Part
	t.inBeds, t.waiting, t.unsent = count, nil, nil
	t.roster.start(k, &t.unmeasured, count)
}

func (t *tracer) pending() bool { return len(t.unsent) > 0 }

func (t *tracer) warmUp(p output.Path) {
	for _, arrivals := range p.Arrivals {
		for _, leaver := range t.roster.nextDay() {
			t.discharge(leaver, 0)
		}
		for range arrivals {
			t.arrive(&t.unmeasured)
		}
	}
}

// follow goes through a block event by event, and sends the patients who are done.
func (t *tracer) follow(firstDay int64, p output.Path, arrivals, discharges []float64) error {
	for i, n := range p.Arrivals {
		// when keeps rounding from carrying a time over midnight.
		midnight := float64(firstDay + int64(i))
		when := func(hours float64) float64 {
			return min(midnight+(hours/hoursPerDay-float64(i)), math.Nextafter(midnight+1, 0))
		}
		t.followDay(arrivals[:n], discharges[:p.Discharges[i]], when)
		arrivals, discharges = arrivals[n:], discharges[p.Discharges[i]:]
	}
	for ; t.pending() && t.unsent[0].Discharge > 0; t.unsent = t.unsent[1:] {
		if err := t.emit(*t.unsent[0]); err != nil {
			return err
		}
	}
	return nil
}

func (t *tracer) followDay(arrivals, discharges []float64, when func(hours float64) float64) {
	// Sorted times dealt out in a random order are independent draws.
	leavers := t.roster.nextDay()
	t.order.Shuffle(len(leavers), func(i, j int) { leavers[i], leavers[j] = leavers[j], leavers[i] })
	for len(arrivals) > 0 || len(discharges) > 0 {
		if len(arrivals) == 0 || len(discharges) > 0 && discharges[0] <= arrivals[0] {
			t.discharge(leavers[0], when(discharges[0]))
			leavers, discharges = leavers[1:], discharges[1:]
			continue
		}
		p := &output.Patient{Replication: t.replication, Arrival: when(arrivals[0])}
		t.unsent, arrivals = append(t.unsent, p), arrivals[1:]
		t.arrive(p)
	}
}

func (t *tracer) arrive(p *output.Patient) {
	if t.inBeds == t.beds {
		t.waiting = append(t.waiting, p)
		return
	}
	t.admit(p, p.Arrival)
}

func (t *tracer) discharge(p *output.Patient, time float64) {
	p.Discharge = time
	t.inBeds--
	if len(t.waiting) > 0 {
		t.admit(t.waiting[0], time)
		t.waiting = t.waiting[1:]
	}
}

func (t *tracer) admit(p *output.Patient, time float64) {
	p.Admission = time
	t.inBeds++
	t.roster.admit(p)
}

// stayRoster lists the patients of the original system under their days of leaving.
type stayRoster struct {
	twin    *original
	leavers map[int][]*output.Patient
	today   int
}

func (r *stayRoster) start(k variate.Key, p *output.Patient, n int) {
	r.twin.open(k)
	r.leavers, r.today = map[int][]*output.Patient{}, 0
	for _, stay := range r.twin.firstStays.take(n) {
		r.leavers[int(stay)] = append(r.leavers[int(stay)], p)
	}
}

func (r *stayRoster) nextDay() []*output.Patient {
	delete(r.leavers, r.today)
	r.today++
	return r.leavers[r.today]
}

func (r *stayRoster) admit(p *output.Patient) {
	day := r.today + int(r.twin.stays.take(1)[0])
	r.leavers[day] = append(r.leavers[day], p)
}

// coinRoster lists the patients of the coin-tossing system in the order in which they toss.
type coinRoster struct {
	twin            *coinToss
	inBeds, leavers []*output.Patient
}

func (r *coinRoster) start(k variate.Key, p *output.Patient, n int) {
	r.twin.open(k)
	r.inBeds = slices.Repeat([]*output.Patient{p}, n)
}

func (r *coinRoster) nextDay() []*output.Patient {
	tossing := r.inBeds
	r.inBeds, r.leavers = r.inBeds[:0], r.leavers[:0]
	for _, p := range tossing {
		if r.twin.heads(1) == 1 {
			r.leavers = append(r.leavers, p)
		} else {
			r.inBeds = append(r.inBeds, p)
		}
	}
	return r.leavers
}

func (r *coinRoster) admit(p *output.Patient) { r.inBeds = append(r.inBeds, p) }
