package hospitalplan

import (
	"context"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/scenarios"
)

// planner fills in a plan by drawing cohorts and serving them. The first of those
// steps to fail cancels ctx with its error, and all later ones then end at once.
type planner struct {
	Plan
	ctx    context.Context
	cancel context.CancelCauseFunc
	// cohortSize is the patients in a drawn cohort.
	cohortSize, workers int
}

func (p *planner) check(err error) {
	if err != nil {
		p.cancel(err)
	}
}

func (p *planner) draw(h scenarios.Hospital, size int, stream uint64) cohort.Cohort {
	patients, err := cohort.Draw(p.ctx, h, size, p.Seed, stream)
	p.check(err)
	return patients
}

func (p *planner) serve(patients cohort.Cohort, h scenarios.Hospital) cohort.Cohort {
	served, err := patients.Serve(p.ctx, h)
	if err != nil {
		p.cancel(err)
		served.Patients = nil
	}
	return served
}

// each runs n jobs side by side.
func (p *planner) each(n int, progress func(float64), job func(i int)) {
	p.check(parallel.Each(p.ctx, n, p.workers, progress, func(_ context.Context, i int, _ func(float64)) error {
		job(i)
		return nil
	}))
}
