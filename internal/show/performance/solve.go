package performance

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// NewSolutionJSON is a solution in the JSON of solve and validate.
func NewSolutionJSON(s analytic.Solution) render.Record {
	r := render.Record{
		{Key: "method", Value: s.Method}, {Key: "hourly_method", Value: s.HourlyMethod},
		{Key: "wait_threshold_hours", Value: s.WaitThresholdHours}, {Key: "error_estimate", Value: s.ErrorEstimate},
		render.Given("tail_floor", s.TailFloor, s.TailFloor > 0),
	}
	if s.Projection != nil {
		r.Put("projection", projectionRecord(*s.Projection))
	}
	return append(append(r, resultjson.Solved(s.Performance)...), render.List("warnings", s.Warnings))
}

func projectionRecord(p analytic.ProjectionDiagnostics) render.Record {
	return render.Record{
		{Key: "elements", Value: p.Elements}, {Key: "width", Value: p.Width}, {Key: "order", Value: p.Order},
		{Key: "adjoint_residual", Value: p.AdjointResidual},
		{Key: "ratio_norm", Value: p.RatioNorm}, {Key: "ratio_min", Value: p.RatioMin}, {Key: "ratio_max", Value: p.RatioMax},
	}
}

// Solve shows a solution. An approximate one is graded against exact, which is
// nil if it was not computed.
func Solve(w scenarios.Ward, s analytic.Solution, exact *scenarios.Midnight) render.Document {
	a := Answer{Value: s.Performance}
	tables := a.Tables(phrase.Describe(w), s.WaitThresholdHours)
	showTails(tables[0], s)
	tables[0].Notes = []string{fmt.Sprintf("Method %s, hourly measures %s. The law's numerical error is about %s in L¹.",
		s.Method, s.HourlyMethod, render.Significant(s.ErrorEstimate, 1))}
	if last := &tables[len(tables)-1]; hasWaits(s) && len(s.Hourly) > 0 && slices.Contains(slices.Concat(w.ArrivalProfile, w.WeekdayArrivals), 0) {
		last.Notes = append(last.Notes, "Where nobody arrives, the waits are those that an arrival would meet.")
	}
	if p := s.Projection; p != nil {
		tables[0].Notes = append(tables[0].Notes, fmt.Sprintf("%s; adjoint residual %s; ∫q²r = %s, with q from %s to %s.",
			phrase.Count(p.Elements, "element"), render.Significant(p.AdjointResidual, 2),
			render.Fixed(p.RatioNorm, 4), render.Fixed(p.RatioMin, 2), render.Fixed(p.RatioMax, 2)))
	}
	conclusion, fromExact := solvedSummary(s), math.NaN()
	if exact != nil {
		fromExact, _ = scenarios.Kolmogorov(s.Midnight.Law, exact.Law)
	}
	if !hasWaits(s) {
		conclusion = demandSummary(w, s.Performance)
		tables[0].Notes = append(tables[0].Notes, "Nobody waits here: the queue stands for the patients beyond the ward's beds.")
	} else if s.Method != analytic.Exact {
		conclusion += " " + approximation(s, exact)
	}
	s.Warnings = append(phrase.Caveats(w), s.Warnings...)
	return render.Document{
		Tables: tables, Conclusion: []string{conclusion}, Tidy: a.tidy(w, "method", string(s.Method)),
		JSON: resultjson.OfWard(w, render.Record{{Key: "distance_to_exact", Value: fromExact}}, NewSolutionJSON(s)),
	}
}

// solvedSummary takes a chance of 0 of a full ward for one that is too small to follow.
func solvedSummary(s analytic.Solution) string {
	s.Midnight.PFull = max(s.Midnight.PFull, math.SmallestNonzeroFloat64)
	return Solved(s.Performance).Summary(s.WaitThresholdHours)
}

// showTails gives the midnight table's small tails the digits that the method vouches for,
// or else the sharper of its two bounds.
func showTails(t render.Table, s analytic.Solution) {
	const deepFloor = 1e-8 // the bound of [SolvedCell]
	for row, day := range append(slices.Clone(s.Weekdays), s.Performance) {
		for _, m := range []*measure.Measure{measure.MeanQueue, measure.PFull} {
			cell := &t.Rows[row][1+slices.Index(measure.Midnight, m)]
			switch x := m.Of(day); {
			case s.TailFloor > 0 && x >= s.TailFloor:
				*cell = render.Significant(x, SolvedDigits)
			case s.TailFloor > 0 && s.TailFloor < deepFloor:
				*cell = render.Below(x, math.Pow10(int(math.Ceil(math.Log10(s.TailFloor)))))
			}
		}
	}
}

func hasWaits(s analytic.Solution) bool { return slices.Contains(analytic.Methods(), s.Method) }

// demandSummary says in words how many beds would be used if nobody were kept waiting.
func demandSummary(w scenarios.Ward, p scenarios.Performance) string {
	const share = 0.95
	law, when := p.Midnight.Law, "midnights"
	if p.Census != nil {
		law, when = pooledCensus(p, 0, scenarios.HoursPerWeek, 1), "hours"
	}
	return fmt.Sprintf("If nobody were kept waiting, %s would hold everyone in 95%% of %s. The ward's %d would be too few in %s of them. "+
		"For waits, simulate the ward.", phrase.Count(law.Quantile(share), "bed"), when, w.Beds, phrase.Percent(law.Midnight(w.Beds+1).PFull))
}

// Solved is a solver's answer, which has no intervals.
func Solved(p scenarios.Performance) Answer { return Answer{Value: p} }
