package overflow

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// A short run follows shortPatients, for at least fewestDays. Its estimates are rough,
	// but on the same patients their differences are sharp enough to rank the wards.
	shortPatients = 400_000
	fewestDays    = 2 * scenarios.DaysPerYear
	// fewestEvents are the patients who must miss a target in a short run for it to be seen.
	fewestEvents = 100
	// mostPatients is as far as a short run is lengthened for that.
	mostPatients = 10_000_000
	// mostTried is how many wards are tried in a step, so that its cost has a bound.
	mostTried = 12
	// mostRuns ends a search that is getting nowhere: some minutes' work.
	mostRuns = 20_000
	// usualRuns is the runs for each ward at which the progress is at about two thirds.
	usualRuns = 20
	// ampleSDs above its load, a census is all but never seen.
	ampleSDs = 20
)

// search is a marginal allocation (Fox, 1966) by simulation: each bed goes where it does
// most, and is taken from where it is missed least. That finds a local minimum.
type search struct {
	ctx      context.Context
	targets  []sizing.Target
	run      sim.Settings
	runs     int
	known    sync.Map // outcomes by their wards, since a search often comes back
	progress func(float64)
	// err is the first failure. After it nothing is simulated, and no change is found.
	err error
}

// newSearch refuses targets that even ample beds would miss, or that are too small to see.
func newSearch(ctx context.Context, h scenarios.Hospital, targets []sizing.Target, effort sizing.Settings) (*search, error) {
	pooled := h.Pooled()
	run, err := effort.HospitalRun()
	if err := cmp.Or(err, effort.CheckSearchSize(pooled)); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(targets, func(t sizing.Target) bool {
		return t.AlwaysMet(pooled) == "" && sizing.Outcome{Ward: pooled, Hospital: &h}.CanHave(t.Measure)
	}) {
		return nil, errors.New("any beds meet those targets, since no stream has the overflow or elsewhere_after_hours that they limit; " +
			"give a target on the chance of waiting")
	}
	patients := float64(cmp.Or(effort.Patients, shortPatients))
	for _, t := range targets {
		if t.Measure.Unit == measure.Probability {
			patients = max(patients, fewestEvents/t.Most)
		}
		if least := float64(fewestEvents) / mostPatients; t.Most < least {
			return nil, fmt.Errorf("%s: a target of %v is too small to simulate in a hospital; give %v or more", t.Measure.Key, t.Most, least)
		}
	}
	run.Days, run.Replications = max(fewestDays, int64(patients/pooled.TotalArrivalsPerDay())), 1
	s := &search{ctx: ctx, targets: targets, run: run, progress: effort.Progress}
	ample := h.Clone()
	for i := range ample.Wards {
		ample.Wards[i].Beds += int(2*pooled.Load() + ampleSDs*math.Sqrt(pooled.Load()+1))
	}
	best := s.must(ample)
	for _, t := range targets {
		if s.err == nil && sizing.Excess(best, t) > 0 {
			return nil, fmt.Errorf("no number of beds brings %s below %.3g, since a stream has no home ward; give it one, or raise the target",
				t.Measure.Key, best.Estimates[t.Measure].Value)
		}
	}
	return s, s.err
}

// try makes a short run of each hospital, side by side. It keeps only what the search reads.
func (s *search) try(hospitals ...scenarios.Hospital) []sizing.Outcome {
	outcomes := make([]sizing.Outcome, len(hospitals))
	if s.runs += len(hospitals); s.runs > mostRuns {
		s.err = cmp.Or(s.err, errors.New("the search for beds did not settle; start from a scenario whose beds are nearer to its loads"))
	}
	if s.err != nil || len(hospitals) == 0 {
		return outcomes
	}
	if s.progress != nil {
		s.progress(1 - math.Exp(-float64(s.runs)/float64(usualRuns*len(hospitals[0].Wards))))
	}
	s.err = parallel.Each(s.ctx, len(hospitals), s.run.Workers, nil, func(ctx context.Context, i int, _ func(float64)) error {
		key := fmt.Sprint(hospitals[i].Wards)
		if known, ok := s.known.Load(key); ok {
			outcomes[i] = known.(sizing.Outcome)
			return nil
		}
		outcomes[i] = sizing.SimulateHospital(ctx, hospitals[i], s.run)
		outcomes[i].Run = sim.Result{Estimate: scenarios.Performance{Wards: outcomes[i].Run.Estimate.Wards}}
		s.known.Store(key, outcomes[i])
		return ctx.Err()
	})
	return outcomes
}

// must tries a hospital without whose measures the search cannot go on.
func (s *search) must(h scenarios.Hospital) sizing.Outcome {
	o := s.try(h)[0]
	s.err = cmp.Or(s.err, o.Failure)
	return o
}

// stabilize adds beds for the streams that are overloaded until none is. Later runs
// share the warm-up of the result, and so its patients.
func (s *search) stabilize(h scenarios.Hospital) sizing.Outcome {
	for {
		planned, err := sim.PlanHospital(s.ctx, h, s.run)
		overloaded := sizing.OverloadedStreams(err)
		if overloaded == nil || s.ctx.Err() != nil {
			s.run.Warmup, s.err = planned.Warmup, cmp.Or(s.ctx.Err(), err)
			return s.must(h)
		}
		for _, stream := range h.Streams {
			if slices.Contains(overloaded, stream.Name) {
				i := h.WardIndex(slices.Concat(stream.Home, stream.Overflow)[0])
				h = withBeds(h, i, stride(h.Wards[i]))
			}
		}
	}
}

// stride is a step in a ward's beds that is small beside the SD of its census.
func stride(w scenarios.HospitalWard) int { return max(1, int(math.Sqrt(float64(w.Beds))/3)) }

// by is the same step for every ward.
func by(beds int) func(scenarios.HospitalWard) int {
	return func(scenarios.HospitalWard) int { return beds }
}

func withBeds(h scenarios.Hospital, ward, added int) scenarios.Hospital {
	h.Wards = slices.Clone(h.Wards)
	h.Wards[ward].Beds += added
	return h
}

// change is the outcome of adding beds to one ward, or of taking them away.
type change struct {
	sizing.Outcome
	ward, added int
	// cost is the rise in the excess for each bed, so a gain is negative.
	cost float64
}

// changes tries adding so many beds to each ward, and lists the best first. Of many wards it
// tries those that turn most patients away, or those that turn away fewest if beds are taken.
func (s *search) changes(from sizing.Outcome, beds func(scenarios.HospitalWard) int) (all []change) {
	if s.err != nil || from.Status != sizing.Computed {
		return nil
	}
	for i, w := range from.Hospital.Wards {
		added, use := beds(w), from.Run.Estimate.Wards[i]
		if w.Beds+added > w.ReservedBeds || added > 0 {
			all = append(all, change{ward: i, added: added, cost: -float64(added) * use.PFull * (1 + use.AdmissionsPerDay - use.OutliersPerDay)})
		}
	}
	byCost := func(a, b change) int { return cmp.Compare(a.cost, b.cost) }
	slices.SortStableFunc(all, byCost)
	all = lists.First(all, mostTried)
	hospitals := lists.Map(all, func(c change) scenarios.Hospital { return withBeds(*from.Hospital, c.ward, c.added) })
	for i, o := range s.try(hospitals...) {
		all[i].Outcome = o
		all[i].cost = (s.score(o) - s.score(from)) / math.Abs(float64(all[i].added))
	}
	slices.SortStableFunc(all, byCost)
	return all
}

// score is the excess, kept finite where nobody was seen to miss a target.
func (s *search) score(o sizing.Outcome) float64 {
	return max(sizing.Excess(o, s.targets...), -math.Log(shortPatients))
}

// withBestBed adds one where it does most.
func (s *search) withBestBed(from sizing.Outcome) sizing.Outcome {
	if changes := s.changes(from, by(1)); len(changes) > 0 {
		return changes[0].Outcome
	}
	return from
}

// grow adds beds until the targets are met. Each step takes the wards that gain at least
// half as much as the best, as far as their gains are needed.
func (s *search) grow(from sizing.Outcome) sizing.Outcome {
	for s.err == nil && s.score(from) > 0 {
		h, expected, changes := *from.Hospital, s.score(from), s.changes(from, stride)
		for _, c := range changes {
			// In a crowded hospital a bed can add outliers, by taking them from the queue. Then all wards grow.
			if changes[0].cost >= 0 || expected > 0 && c.cost <= changes[0].cost/2 {
				h, expected = withBeds(h, c.ward, c.added), expected+c.cost*float64(c.added)
			}
		}
		from = s.must(h)
	}
	return from
}

// trim takes beds away while the targets hold. It then adds the best bed and trims again,
// for as long as that ends with fewer beds, or as many that do better.
func (s *search) trim(from sizing.Outcome) sizing.Outcome {
	best := s.shrink(from)
	for {
		next := s.shrink(s.withBestBed(best))
		if s.err != nil || cmp.Or(next.Ward.Beds-best.Ward.Beds, cmp.Compare(s.score(next), s.score(best))) >= 0 {
			return best
		}
		best = next
	}
}

// shrink takes strides, and then single beds, from where they are missed least.
func (s *search) shrink(from sizing.Outcome) sizing.Outcome {
	strideFewer := func(w scenarios.HospitalWard) int { return -stride(w) }
	for _, beds := range []func(scenarios.HospitalWard) int{strideFewer, by(-1)} {
		for {
			changes := s.changes(from, beds)
			i := slices.IndexFunc(changes, func(c change) bool { return s.score(c.Outcome) <= 0 })
			if i < 0 {
				break
			}
			from = changes[i].Outcome
		}
	}
	return from
}
