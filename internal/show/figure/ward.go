package figure

import (
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Ward is what is known of one ward, by one or more methods.
type Ward struct {
	scenarios.Ward
	// run is nil if the ward was not simulated.
	run *sim.Result
	// solutions may hold a method twice, with exact and with normal hours, and others' answers under their own names.
	solutions []analytic.Solution
}

func (w Ward) thresholdHours() float64 {
	if len(w.solutions) == 0 {
		return w.run.WaitThresholdHours
	}
	return w.solutions[0].WaitThresholdHours
}

// overview shows the midnight law and the hourly measures, and the course of the
// week and the streams if the ward has them.
func (w Ward) overview() canvas.Figure {
	f := w.hourly()
	f.Panels = slices.Concat(w.midnight().Panels, f.Panels, w.weekPanels(), w.streamPanels())
	return f
}

// Each has all of the ward's figures. One that does not apply to it has no panels.
func (w Ward) Each() []canvas.Figure {
	return []canvas.Figure{
		w.midnight(), w.profiles(), w.hourlyFigure(append(w.mainMeasures(), measure.PWait)...),
		w.figure(w.weekPanels()...), w.figure(w.streamPanels()...), w.stays(),
	}
}

// figure puts the ward's name and inputs above the panels.
func (w Ward) figure(panels ...canvas.Panel) canvas.Figure {
	var note render.Prose
	note.Addf("N = %d, Λ = %s a day, mean stay %s, ρ = %s.",
		w.Beds, canvas.Number(w.TotalArrivalsPerDay(), 4), phrase.MeanStay(w.Ward), phrase.Utilization(w.Ward))
	_, unlimited := w.solution(analytic.Unlimited)
	if slices.ContainsFunc(w.solutions, w.takenAsGeometric) {
		note.Add("Solvers assume geometric stays.")
	}
	if unlimited {
		note.Add("Method unlimited lets nobody wait, however many beds that takes.")
	}
	if w.run != nil && w.run.DaysNeeded > 0 {
		note.Add("The simulation was too short to trust.")
	}
	return canvas.Figure{Title: w.Name, Note: note.Paragraph(), Panels: panels}
}

// takenAsGeometric reports a method that does not honour the ward, and so solved it with geometric stays.
func (w Ward) takenAsGeometric(s analytic.Solution) bool {
	return isMethod(s.Method) && s.Wards == nil && w.Features()&^s.Method.Honours() != 0
}

// solution is the first by a method.
func (w Ward) solution(method analytic.Method) (analytic.Solution, bool) {
	return lists.Find(w.solutions, func(s analytic.Solution) bool { return s.Method == method })
}
