package hospitalplan

import (
	"cmp"
	"context"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// defaultTarget is used when none is given.
var defaultTarget = sizing.Target{Measure: measure.POverflow, Most: 0.05}

// defaultPatients in a cohort put a specialty's load within 0.4%.
const defaultPatients = 120_000

// Each use of random numbers has a stream of its own, apart from those of the fit.
const (
	searchStream = 10 + iota
	needStream
	firstConfirmingStream
)

// Plan is the answer for a hospital.
type Plan struct {
	Hospital scenarios.Hospital
	// Fit is nil for a scenario.
	Fit *hospitalfit.Result

	Targets            sizing.Targets
	DefaultTarget      bool
	WaitThresholdHours float64
	Seed               uint64

	// Today is the model with the beds as they are.
	Today cohort.Count
	// Specialties are in the order of [scenarios.Hospital.Specialties].
	Specialties []Specialty
	// Busiest is nil for a record that is too short, or a scenario with no seasons.
	Busiest      *Season
	Reallocation Reallocation
}

// Specialty is what one specialty has and needs.
type Specialty struct {
	Name string
	// Homes are its home wards, by index, and HomeBeds is all of their beds. Shared says
	// that one of them is home to another specialty too.
	Homes    []int
	HomeBeds int
	Shared   bool
	// Beds is the fewest with which it meets the targets by itself. Low and High allow for
	// the uncertainty of its load, and take in the replay.
	Beds, Low, High int
	// Replay is what the export's own patients needed, and Busiest what was needed in
	// [Plan.Busiest]. Each is 0 if there is none.
	Replay, Busiest int
}

// For plans for a hospital. fitted is the fit that it came from, or nil for one whose inputs
// are taken as known. With no targets at most 5% become outliers. Of the settings it reads the
// threshold, the seed, the workers, the progress, and Patients as the size of a cohort.
func For(ctx context.Context, h scenarios.Hospital, fitted *hospitalfit.Result, targets []sizing.Target, s sizing.Settings) (Plan, error) {
	threshold, err := scenarios.WaitThreshold(s.WaitThresholdHours)
	if err := cmp.Or(err, checkStable(ctx, h)); err != nil {
		return Plan{}, err
	}
	p := planner{cohortSize: defaultPatients, workers: s.Workers}
	p.Plan = Plan{Hospital: h, Fit: fitted, Targets: targets, DefaultTarget: len(targets) == 0, WaitThresholdHours: threshold, Seed: s.Seed}
	if p.DefaultTarget {
		p.Targets = sizing.Targets{defaultTarget}
	}
	if fitted != nil { // more would be precise beyond what the export knows
		p.cohortSize = min(p.cohortSize, fitted.CohortSize/2)
	}
	p.cohortSize = cmp.Or(int(s.Patients), p.cohortSize)
	p.ctx, p.cancel = context.WithCancelCause(ctx)
	defer p.cancel(nil)
	p.listSpecialties()
	p.Busiest = p.busiest()
	const needsShare, searchShare = 0.35, 0.85 // of the progress
	p.each(len(p.Specialties), s.Part(0, needsShare).Progress, p.findNeed)
	p.confirm(p.search(s.Part(needsShare, searchShare)), s.Part(searchShare, 1).Progress)
	if fitted != nil { // the model has one set of figures, and these are the more precise
		p.Fit = new(*fitted)
		p.Fit.Modelled = p.Today
	}
	return p.Plan, cmp.Or(ctx.Err(), context.Cause(p.ctx))
}

// checkStable refuses a hospital whose queue keeps growing, which a cohort would not show.
func checkStable(ctx context.Context, h scenarios.Hospital) error {
	_, err := sim.PlanHospital(ctx, h, sim.Settings{})
	return err
}

func (p *Plan) listSpecialties() {
	h := p.Hospital
	names, specialty := h.Specialties()
	p.Specialties = lists.Map(names, func(name string) Specialty { return Specialty{Name: name} })
	owners := make([]int, len(h.Wards))
	for i, stream := range h.Streams {
		s := &p.Specialties[specialty[i]]
		for _, name := range stream.Home {
			if w := h.WardIndex(name); !slices.Contains(s.Homes, w) {
				s.Homes, s.HomeBeds = append(s.Homes, w), s.HomeBeds+h.Wards[w].Beds
				owners[w]++
			}
		}
	}
	for i := range p.Specialties {
		s := &p.Specialties[i]
		s.Shared = slices.ContainsFunc(s.Homes, func(w int) bool { return owners[w] > 1 })
		slices.Sort(s.Homes)
	}
}

// replayRules are those by which to serve the export's patients again. Without
// times of request they come when they were admitted, with any wait behind them, and
// so do not wait again before they overflow.
func (p *Plan) replayRules(h scenarios.Hospital) scenarios.Hospital {
	if p.Fit.Whole.Source.Requested == "" {
		h = h.Clone()
		for i := range h.Streams {
			h.Streams[i].OverflowAfterHours = 0
		}
	}
	return h
}

// Total has the hospital's beds as its HomeBeds, and the sums of the specialties' other beds.
func (p Plan) Total() Specialty {
	total := Specialty{HomeBeds: p.Hospital.Pooled().Beds}
	for _, s := range p.Specialties {
		total.Beds, total.Low, total.High = total.Beds+s.Beds, total.Low+s.Low, total.High+s.High
		total.Replay, total.Busiest = total.Replay+s.Replay, total.Busiest+s.Busiest
	}
	return total
}
