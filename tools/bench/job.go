package main

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/tools/internal/usage"
)

// program says who does a job.
type program string

const (
	simulator program = "sim"
	solver    program = "analytic"
	heapPeer  program = "heap"
	gonumPeer program = "gonum"
	simpyPeer program = "simpy"
	scipyPeer program = "scipy"
	// commandLine is the wardsim command, in a further process.
	commandLine program = "command"
)

// job is one measurement. It reaches its process as JSON on standard input.
type job struct {
	Program  program        `json:"program"`
	Ward     scenarios.Ward `json:"ward"`
	Measured measureList    `json:"measured"`
	// Hospital, unless it is nil, takes the place of Ward.
	Hospital    *scenarios.Hospital `json:"hospital"`
	PeerStreams []peerStream        `json:"peer_streams"`

	Mode      sim.Mode      `json:"mode"`
	Estimator sim.Estimator `json:"estimator"`
	Days      int64         `json:"days"`
	Warmup    int64         `json:"warmup"` // of a peer; the simulator chooses its own
	Seed      uint64        `json:"seed"`
	Workers   int           `json:"workers"`

	Method analytic.Method       `json:"method"`
	Hourly analytic.HourlyMethod `json:"hourly"`
	// Windowed lets SciPy leave out the low counts that have no mass.
	Windowed bool `json:"windowed"`
	// RepeatSeconds is the least CPU time over which a solve is averaged.
	RepeatSeconds float64 `json:"repeat_seconds"`

	Args   []string `json:"args"`
	Binary string   `json:"binary"`
	Export export   `json:"export"`
}

// answer is what a job's process writes as JSON on standard output.
type answer struct {
	CPUSeconds   float64 `json:"cpu_seconds"`
	ClockSeconds float64 `json:"clock_seconds"`
	PeakBytes    float64 `json:"peak_bytes"`
	// Work is the patients simulated, or the days where there are no patients.
	// A peer is credited with its warm-up, and the simulator is not.
	Work float64 `json:"work"`
	// WarmupWork is what the simulator is not credited with.
	WarmupWork float64 `json:"warmup_work"`
	// Measures are in the order of the job's [measureList]. Only the simulator gives HalfWidths.
	Measures   []float64 `json:"measures"`
	HalfWidths []float64 `json:"half_widths"`

	First int       `json:"first"`
	PMF   []float64 `json:"pmf"`
	// Imbalance is a solution's relative error in the balance identities.
	Imbalance float64 `json:"imbalance"`

	Sizing sizing `json:"sizing"`
}

func (a answer) law() scenarios.Law { return scenarios.Law{First: a.First, PMF: a.PMF} }

// stopwatch starts timing. The function that it returns stores the times so far.
func stopwatch() func(*answer) {
	cpu, start := usage.CPU().Seconds(), time.Now()
	return func(a *answer) {
		a.CPUSeconds, a.ClockSeconds, a.PeakBytes = usage.CPU().Seconds()-cpu, time.Since(start).Seconds(), usage.PeakBytes()
	}
}

// do does a job that is written in Go, in this process.
func (j job) do(ctx context.Context) (a answer, err error) {
	stop := stopwatch()
	switch j.Program {
	case solver:
		return j.solve(ctx)
	case commandLine:
		return j.runCommand(ctx)
	case simulator:
		a, err = j.simulate(ctx)
	case heapPeer:
		if j.Hospital != nil {
			a = simulateHospitalWithHeap(j)
		} else {
			a = simulateWithHeap(j)
		}
	case gonumPeer:
		a = simulateWithGonum(j)
	default:
		err = fmt.Errorf("there is no program %q", j.Program)
	}
	stop(&a)
	return a, err
}

func (j job) simulate(ctx context.Context) (_ answer, err error) {
	var r sim.Result
	settings := sim.Settings{Mode: j.Mode, Estimator: j.Estimator, Days: j.Days, Seed: j.Seed, Workers: j.Workers}
	if j.Hospital != nil {
		r, err = sim.RunHospital(ctx, *j.Hospital, settings)
	} else {
		r, err = sim.Run(ctx, j.Ward, settings)
	}
	a := answer{Work: float64(r.Patients), Measures: j.Measured.of(r.Estimate), HalfWidths: j.Measured.of(r.HalfWidth)}
	if j.Mode == sim.Counts {
		a.Work = float64(r.Days)
	}
	a.WarmupWork = a.Work * float64(r.Warmup) * float64(r.Replications) / float64(r.Days)
	return a, err
}

// solve times a solver, and then checks its balance untimed.
func (j job) solve(ctx context.Context) (a answer, err error) {
	var solution analytic.Solution
	stop, repeats, peak := stopwatch(), 0.0, 0.0
	for ; repeats == 0 || a.CPUSeconds < j.RepeatSeconds; repeats++ {
		if solution, err = analytic.Solve(ctx, j.Ward, analytic.Settings{Method: j.Method, Hourly: j.Hourly}); err != nil {
			return a, err
		}
		if stop(&a); repeats == 0 {
			peak = a.PeakBytes
		}
	}
	a.CPUSeconds, a.ClockSeconds, a.PeakBytes = a.CPUSeconds/repeats, a.ClockSeconds/repeats, peak
	a.Work, a.First, a.PMF = 1, solution.Midnight.First, solution.Midnight.PMF
	a.Measures = j.Measured.of(solution.Performance)
	if j.Method == analytic.Exact {
		a.Imbalance, err = imbalance(ctx, j.Ward, solution.Performance)
	}
	return a, err
}

// imbalance is the larger relative error of two identities. The mean number of
// empty beds is N − Λm, which is a far stricter form of E min(X, N) = Λm in a
// ward that is nearly full. With hourly measures there is Little's law too.
func imbalance(ctx context.Context, w scenarios.Ward, p scenarios.Performance) (float64, error) {
	empty := 0.0
	for i, chance := range p.Midnight.PMF {
		empty += chance * float64(max(0, w.Beds-p.Midnight.First-i))
	}
	worst := math.Abs(empty/(float64(w.Beds)-w.Load()) - 1)
	if p.Overall == nil {
		return worst, nil
	}
	queue, err := analytic.TimeAverageQueue(ctx, w, p)
	return max(worst, math.Abs(w.ArrivalsPerDay*p.Overall.WaitHours/scenarios.HoursPerDay/queue-1)), err
}
