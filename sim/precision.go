package sim

import (
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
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
func runToPrecision(ctx context.Context, w scenarios.Ward, asked, s Settings) (Result, error) {
	longest := min(float64(longestRun(w)), precisionSeconds/measuringCost(w, s.Mode))
	progress := progressShares{report: asked.Progress}
	for share := firstTryShare; ; share = laterTryShare {
		s.Trace, s.Progress = nil, progress.next(share)
		r, err := runPlanned(ctx, w, s)
		if err != nil {
			return Result{}, err
		}
		days, missed, err := r.forecast(s.Precision, longest)
		if err != nil {
			return Result{}, err
		}
		if days > r.Days {
			asked.Days = days
			if s, err = Plan(w, asked); err != nil {
				return Result{}, err
			}
			continue
		}
		if asked.Trace != nil {
			s.Trace, s.Progress = asked.Trace, progress.next(1)
			r, err = runPlanned(ctx, w, s)
		}
		if missed.count > 0 {
			r.Warnings = append(r.Warnings, fmt.Sprintf("a precision of %g is out of reach for %v "+
				"in a few minutes' work; ask for less, or give the days for a longer run", s.Precision, &missed))
		}
		return r, err
	}
}

// forecast returns the days that would bring every measure within reach to the
// precision, and the measures that are out of reach in a run of the longest length.
func (r *Result) forecast(precision, longest float64) (days int64, missed measureList, err error) {
	have := float64(r.Days)
	if r.DaysNeeded > 0 && float64(r.DaysNeeded) <= longest {
		return r.DaysNeeded, missed, nil // until then the half-widths are no guide
	}
	want := have
	estimates, widths := headlines(r.Estimate), headlines(r.HalfWidth)
	for i, m := range estimates {
		excess := widths[i].value / (precision * m.value)
		needed := have * excess * excess
		switch {
		case needed <= have:
		case needed <= longest:
			want = max(want, roundUp(needed*precisionMargin))
		case math.IsNaN(needed) && have*searchStep <= longest*searchShare:
			want = max(want, have*searchStep)
		default:
			if missed.add(m.name); i == 0 && needed > longest {
				err = fmt.Errorf("a precision of %g would need about %.2g days even for %s, and the limit is %.2g; "+
					"ask for less, or give the days instead", precision, needed, m.name, longest)
			}
		}
	}
	return int64(max(have, min(want, longest))), missed, err
}

type headline struct {
	name  string
	value float64
}

// headlines lists the measures that Precision applies to.
func headlines(p scenarios.Performance) []headline {
	list := []headline{{"the midnight mean", p.Midnight.Mean}, {"mean_queue", p.Midnight.MeanQueue}, {"p_full", p.Midnight.PFull}}
	if o := p.Overall; o != nil {
		list = append(list, headline{"p_wait", o.PWait}, headline{"wait_hours", o.WaitHours}, headline{"p_wait_over", o.PWaitOver})
	}
	return list
}

// progressShares joins the progress of runs whose number is not known beforehand.
type progressShares struct {
	report func(done float64) // may be nil
	given  float64
}

// next returns the callback for a run that gets the given share of what is left.
func (p *progressShares) next(share float64) func(done float64) {
	if p.report == nil {
		return nil
	}
	from, width := p.given, share*(1-p.given)
	p.given += width
	return func(done float64) { p.report(from + done*width) }
}
