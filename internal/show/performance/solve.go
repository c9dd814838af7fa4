package performance

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/accuracy"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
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

// Solve shows a solution. A ward's approximate one is graded against exact, which is
// nil if it was not computed.
func Solve(scenario scenarios.Scenario, s analytic.Solution, exact *scenarios.Midnight) render.Document {
	a, w := Solved(s.Performance), totals.Pooled(scenario)
	d := render.Document{Tables: a.Tables(phrase.Describe(scenario), s.WaitThresholdHours),
		Tidy: a.tidy(w.Name, render.Field{Key: "method", Value: s.Method})}
	head := render.Record{{Key: "scenario", Value: scenario}}
	if h, isHospital := scenario.(scenarios.Hospital); isHospital {
		d.Tables[0].Notes.Addf("Method exact, just after the round at midnight. The numerical error is at most about %s, in L¹ for the law.",
			render.Significant(s.ErrorEstimate, 1))
		d.Tables = append(d.Tables[:1], overflowTable(h, s.Streams))
		d.Conclusion.Add(solvedSummary(s) + " For waits, simulate the hospital.")
	} else {
		showTails(d.Tables[0], s)
		addSolverNotes(d.Tables, w, s)
		d.Conclusion.Add(wardConclusion(w, s, exact))
		head.Put("distance_to_exact", render.Optional(exact, func(m scenarios.Midnight) float64 { return accuracy.Of(s.Midnight, m).Kolmogorov }))
	}
	s.Warnings = append(phrase.Caveats(w), s.Warnings...)
	d.JSON = resultjson.Result(head, NewSolutionJSON(s))
	return d
}

func addSolverNotes(tables []render.Table, w scenarios.Ward, s analytic.Solution) {
	first, last := &tables[0].Notes, &tables[len(tables)-1].Notes
	first.Addf("Method %s, hourly measures %s. The law's numerical error is about %s in L¹.",
		s.Method, s.HourlyMethod, render.Significant(s.ErrorEstimate, 1))
	if p := s.Projection; p != nil {
		first.Addf("%s; adjoint residual %s; ∫q²r = %s, with q from %s to %s.",
			phrase.Count(p.Elements, "element"), render.Significant(p.AdjointResidual, 2),
			render.Fixed(p.RatioNorm, 4), render.Fixed(p.RatioMin, 2), render.Fixed(p.RatioMax, 2))
	}
	if !hasWaits(s) {
		first.Add("Nobody waits here: the queue stands for the patients beyond the ward's beds.")
	}
	quietHours := slices.Contains(slices.Concat(w.ArrivalProfile, w.WeekdayArrivals), 0)
	if hasWaits(s) && len(s.Hourly) > 0 && quietHours {
		last.Add("Where nobody arrives, the waits are those that an arrival would meet.")
	}
}

func wardConclusion(w scenarios.Ward, s analytic.Solution, exact *scenarios.Midnight) string {
	switch {
	case !hasWaits(s):
		return demandSummary(w, s.Performance)
	case s.Method != analytic.Exact:
		return solvedSummary(s) + " " + approximation(s, exact)
	}
	return solvedSummary(s)
}

// solvedSummary takes a chance of 0 of a full ward for one that is too small to follow.
func solvedSummary(s analytic.Solution) string {
	s.Midnight.PFull = max(s.Midnight.PFull, math.SmallestNonzeroFloat64)
	return Solved(s.Performance).Summary(s.WaitThresholdHours)
}

// showTails gives the midnight table's small tails the digits that the method vouches for,
// or else the sharper of its two bounds.
func showTails(t render.Table, s analytic.Solution) {
	for row, day := range append(slices.Clone(s.Weekdays), s.Performance) {
		for _, m := range []*measure.Measure{measure.MeanQueue, measure.PFull} {
			cell := &t.Rows[row][1+slices.Index(measure.Midnight, m)]
			switch x := m.Of(day); {
			case s.TailFloor > 0 && x >= s.TailFloor:
				*cell = render.Significant(x, SolvedDigits)
			case s.TailFloor > 0 && s.TailFloor < smallestVouched:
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
