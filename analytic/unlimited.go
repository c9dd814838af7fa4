package analytic

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/unlimited"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// solveUnlimited states the census of the ward without a limit as a performance.
func solveUnlimited(ctx context.Context, w scenarios.Ward, s Settings) (Solution, error) {
	hours := scenarios.HoursPerDay
	if s.Hourly == HourlyNone {
		hours = 1
	}
	if s.Hourly == HourlyNormal {
		return Solution{}, &UnsupportedError{Reason: "method unlimited has no normal hourly measures", Instead: "use exact or none"}
	}
	laws, errorBound, err := unlimited.Census(ctx, w, hours, s.Progress)
	if err != nil {
		return Solution{}, err
	}
	p := withoutWaits(w, lists.Make(hours, func(hour int) scenarios.Law {
		days := lists.Make(len(laws), func(day int) scenarios.Law { return laws[day][hour] })
		return lattice.Blend(1.0/scenarios.DaysPerWeek, days...)
	}))
	for day := 0; w.Weekly() && day < len(laws); day++ {
		p.Weekdays = append(p.Weekdays, withoutWaits(w, laws[day]))
	}
	if s.Hourly != HourlyNone {
		p.Census = slices.Concat(laws[:]...)
		for _, stream := range w.Streams {
			p.Streams = append(p.Streams, scenarios.StreamWaits{Name: stream.Name, Waits: *p.Overall})
		}
	}
	return Solution{Performance: p, ErrorEstimate: errorBound}, nil
}

// withoutWaits describes a day by the law at each of its hours, or at midnight alone.
func withoutWaits(w scenarios.Ward, laws []scenarios.Law) scenarios.Performance {
	p := scenarios.Performance{Midnight: laws[0].Midnight(w.Beds)}
	if len(laws) == 1 {
		return p
	}
	p.Overall = &scenarios.Waits{}
	for _, m := range measure.Waits {
		*m.InWaits(p.Overall) = math.NaN()
	}
	for h, law := range laws {
		m := law.Midnight(w.Beds)
		p.Hourly = append(p.Hourly, scenarios.Hour{Hour: h, Queue: m.MeanQueue, InBeds: m.Mean, Waits: *p.Overall})
	}
	return p
}
