package sim

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

const (
	// precisionSeconds is the CPU time of the longest run that Precision may ask for.
	precisionSeconds = 300
	// A measure with no interval allows no forecast. The run grows by searchStep
	// to look for its events, up to searchShare of the longest run.
	searchStep  = 10
	searchShare = 0.01
	// precisionMargin lengthens each try beyond the forecast. A variance from 64
	// batches is uncertain by 18%, and falling short costs a whole new run.
	precisionMargin = 1.5
	// The first try is given firstTryShare of the progress, since it is usually
	// short, and each later one laterTryShare of what is left.
	firstTryShare = 0.02
	laterTryShare = 0.9
)

// runToPrecision tries ever longer runs. Each starts afresh, so the result can
// be had again by asking for its Days; the tries before the last are a small
// part of the work.
func (m *model) runToPrecision(ctx context.Context, asked, s Settings) (Result, error) {
	longest := min(float64(m.longestRun()), precisionSeconds/m.measuringCost)
	progress, left := &parallel.Meter{Report: asked.Progress, Total: 1}, 1.0
	for share := firstTryShare; ; share = laterTryShare {
		s.Trace, s.Progress = nil, progress.Part(share*left)
		left -= share * left
		r, err := m.runPlanned(ctx, s)
		if err != nil {
			return Result{}, err
		}
		days, missed, err := r.forecast(m.Rules().Streams, s.Precision, longest)
		if err != nil {
			return Result{}, err
		}
		if days > r.Days {
			asked.Days = days
			if s, err = m.plan(asked); err != nil {
				return Result{}, err
			}
			continue
		}
		if asked.Trace != nil {
			s.Trace, s.Progress = asked.Trace, progress.Part(left)
			r, err = m.runPlanned(ctx, s)
		}
		if missed != nil {
			r.Warnings = append(r.Warnings, fmt.Sprintf("a precision of %g is out of reach for %s "+
				"in a few minutes' work; ask for less, or give the days for a longer run", s.Precision, firstOf(missed)))
		}
		return r, err
	}
}

// forecast returns the days that would bring every measure within reach to the
// precision, and the measures that are out of reach in a run of the longest length.
func (r *Result) forecast(streams []scenarios.HospitalStream, precision, longest float64) (days int64, missed []string, err error) {
	have := float64(r.Days)
	if r.DaysNeeded > 0 && float64(r.DaysNeeded) <= longest {
		return r.DaysNeeded, missed, nil // until then the half-widths are no guide
	}
	want := have
	for _, m := range slices.Concat(measure.Midnight, measure.HospitalWaits) {
		if m == measure.SD || m.In(&r.Estimate, measure.AllHours) == nil || output.Impossible(m, streams...) {
			continue
		}
		excess := m.Of(r.HalfWidth) / (precision * m.Of(r.Estimate))
		needed := have * excess * excess
		switch {
		case needed <= have:
		case needed <= longest:
			want = max(want, roundUp(needed*precisionMargin))
		case math.IsNaN(needed) && have*searchStep <= longest*searchShare:
			want = max(want, have*searchStep)
		default:
			missed = append(missed, output.Name(m))
			if m == measure.Mean && needed > longest {
				err = fmt.Errorf("a precision of %g would need about %.2g days even for %s, and the limit is %.2g; "+
					"ask for less, or give the days instead", precision, needed, output.Name(m), longest)
			}
		}
	}
	return int64(max(have, min(want, longest))), missed, err
}
