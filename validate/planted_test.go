package validate

import (
	"container/heap"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Planted faults. Those that a ward's inputs can express bend the real simulator
// or solver. The rest are built into a plain simulator of the tests' own.

// misreading simulates a changed ward while claiming the true one.
func misreading(change func(*scenarios.Ward)) harness {
	return simulating(func(ctx context.Context, w scenarios.Ward, s sim.Settings) (sim.Result, error) {
		change(&w)
		return sim.Run(ctx, w, s)
	})
}

func extraBeds(n int) harness { return misreading(func(w *scenarios.Ward) { w.Beds += n }) }

func arrivalsHigh(share float64) harness {
	return misreading(func(w *scenarios.Ward) { w.ArrivalsPerDay *= 1 + share })
}

// dischargesLate moves that share of the discharges an hour later. None crosses midnight.
func dischargesLate(share float64) harness {
	return misreading(func(w *scenarios.Ward) {
		late := make([]float64, scenarios.HoursPerDay)
		for hour, weight := range w.DischargeShares() {
			late[hour] += (1 - share) * weight
			late[min(hour+1, len(late)-1)] += share * weight
		}
		w.DischargeProfile = late
	})
}

func noWarmup() harness {
	return simulating(func(ctx context.Context, w scenarios.Ward, s sim.Settings) (sim.Result, error) {
		s.Warmup = new(int64(0))
		return sim.Run(ctx, w, s)
	})
}

// wrongKernel gives the projection a kernel whose μ is too high by that share.
// The drift Λ − Nμ is kept, so the pull and the variance are what is wrong.
func wrongKernel(share float64) harness {
	return solving(func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
		if s.Method == analytic.Projection {
			w.ArrivalsPerDay += share * float64(w.Beds) / w.MeanLOSDays
			w.MeanLOSDays /= 1 + share
		}
		return solveOnce(ctx, w, s)
	})
}

// solvedArrivalsHigh has the solvers, not the simulator, misread the arrival rate.
func solvedArrivalsHigh(share float64) harness {
	return solving(func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
		w.ArrivalsPerDay *= 1 + share
		return solveOnce(ctx, w, s)
	})
}

// slowWaits makes every exact wait too long by that share.
func slowWaits(share float64) harness {
	return solving(func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
		solution, err := solveOnce(ctx, w, s)
		if err == nil && solution.Overall != nil {
			for i := range solution.Hourly {
				solution.Hourly[i].WaitHours *= 1 + share
			}
			solution.Overall.WaitHours *= 1 + share
		}
		return solution, err
	})
}

// plainWard is an event-by-event simulator that shares nothing with package sim.
// Each fault strikes with the given chance, and the zero value is correct.
type plainWard struct {
	waitingToss      float64 // one who waits at midnight tosses a coin, and leaves on heads
	sameDayDischarge float64 // a stay is a midnight short, so that it can end on its first day
	lastComeFirst    float64 // a free bed goes to the newest in the queue
}

// harness puts the plain simulator in the place of mode original.
func (p plainWard) harness() harness {
	return simulating(func(ctx context.Context, w scenarios.Ward, s sim.Settings) (sim.Result, error) {
		if s.Mode != sim.Original {
			return sim.Run(ctx, w, s)
		}
		result := sim.Result{Mode: s.Mode, Days: s.Days, Patients: 1}
		var all plainTally
		for i := range s.Replications {
			var own plainTally
			run := plainRun{plainWard: p, ward: w, tallies: []*plainTally{&all, &own},
				rng: rand.New(rand.NewChaCha8([32]byte{byte(s.Seed), byte(s.Seed >> 8), byte(i)}))}
			run.days(int(*s.Warmup), int(s.Days)/s.Replications)
			result.Batches = append(result.Batches, own.performance(w.Beds))
		}
		result.Estimate = all.performance(w.Beds)
		return result, nil
	})
}

type times []float64

func (t *times) Len() int           { return len(*t) }
func (t *times) Less(i, j int) bool { return (*t)[i] < (*t)[j] }
func (t *times) Swap(i, j int)      { (*t)[i], (*t)[j] = (*t)[j], (*t)[i] }
func (t *times) Push(x any)         { *t = append(*t, x.(float64)) }
func (t *times) Pop() any           { *t = (*t)[:len(*t)-1]; return nil }

type plainRun struct {
	plainWard
	ward       scenarios.Ward
	rng        *rand.Rand
	leavingAt  distuv.Categorical
	discharges times     // of those in beds
	waiting    []float64 // arrival times, oldest first
	measured   float64   // days 0 up to this are measured
	tallies    []*plainTally
}

func (r *plainRun) days(warmup, measured int) {
	leaving, arriving := r.ward.DischargeShares(), r.ward.ArrivalShares()
	r.leavingAt, r.measured = distuv.NewCategorical(leaving[:], r.rng), float64(measured)
	for day := -warmup; day < measured || len(r.waiting) > 0 && r.waiting[0] < r.measured; day++ {
		for hour, share := range arriving {
			now := float64(day) + float64(hour)/scenarios.HoursPerDay
			end, rate := now+1.0/scenarios.HoursPerDay, r.ward.ArrivalsPerDay*scenarios.HoursPerDay*share
			r.dischargeUntil(now)
			if day >= 0 && day < measured {
				for _, t := range r.tallies {
					t.census(hour, len(r.discharges), len(r.waiting))
				}
			}
			if hour == 0 && r.waitingToss > 0 {
				r.waiting = slices.DeleteFunc(r.waiting, func(float64) bool { return r.strikes(r.waitingToss / r.ward.MeanLOSDays) })
			}
			for now += r.rng.ExpFloat64() / rate; now < end; now += r.rng.ExpFloat64() / rate {
				r.dischargeUntil(now)
				if len(r.discharges) < r.ward.Beds {
					r.admit(now, now)
				} else {
					r.waiting = append(r.waiting, now)
				}
			}
		}
	}
}

func (r *plainRun) strikes(chance float64) bool { return chance > 0 && r.rng.Float64() < chance }

func (r *plainRun) dischargeUntil(end float64) {
	for len(r.discharges) > 0 && r.discharges[0] <= end {
		now := r.discharges[0]
		heap.Pop(&r.discharges)
		if len(r.waiting) > 0 {
			next := 0
			if r.strikes(r.lastComeFirst) {
				next = len(r.waiting) - 1
			}
			r.admit(r.waiting[next], now)
			r.waiting = slices.Delete(r.waiting, next, next+1)
		}
	}
}

func (r *plainRun) admit(arrival, now float64) {
	midnights := 1 + math.Floor(r.rng.ExpFloat64()/-math.Log1p(-1/r.ward.MeanLOSDays))
	if r.strikes(r.sameDayDischarge) {
		midnights--
	}
	heap.Push(&r.discharges, max(now, math.Floor(now)+midnights+(r.leavingAt.Rand()+r.rng.Float64())/scenarios.HoursPerDay))
	if arrival >= 0 && arrival < r.measured {
		for _, t := range r.tallies {
			t.wait(int((arrival-math.Floor(arrival))*scenarios.HoursPerDay), (now-arrival)*scenarios.HoursPerDay)
		}
	}
}

type plainTally struct {
	days     float64
	counts   []float64
	queue    [scenarios.HoursPerDay]float64
	patients [scenarios.HoursPerDay + 1]float64 // the last is for all hours
	waits    [scenarios.HoursPerDay + 1]scenarios.Waits
}

func (t *plainTally) census(hour, inBeds, waiting int) {
	t.queue[hour] += float64(waiting)
	if hour == 0 {
		for len(t.counts) <= inBeds+waiting {
			t.counts = append(t.counts, 0)
		}
		t.counts[inBeds+waiting]++
		t.days++
	}
}

func (t *plainTally) wait(hour int, hours float64) {
	for _, i := range []int{hour, scenarios.HoursPerDay} {
		t.patients[i]++
		t.waits[i].WaitHours += hours
		if hours > 0 {
			t.waits[i].PWait++
		}
		if hours > scenarios.DefaultWaitThresholdHours {
			t.waits[i].PWaitOver++
		}
	}
}

func (t *plainTally) performance(beds int) scenarios.Performance {
	var law scenarios.Law
	for _, n := range t.counts {
		law.PMF = append(law.PMF, n/t.days)
	}
	mean := func(i int) scenarios.Waits {
		w, n := t.waits[i], t.patients[i]
		return scenarios.Waits{PWait: w.PWait / n, WaitHours: w.WaitHours / n, PWaitOver: w.PWaitOver / n}
	}
	p := scenarios.Performance{Midnight: law.Midnight(beds), Overall: new(mean(scenarios.HoursPerDay))}
	for hour, queue := range t.queue {
		p.Hourly = append(p.Hourly, scenarios.Hour{Hour: hour, Queue: queue / t.days, Waits: mean(hour)})
	}
	return p
}
