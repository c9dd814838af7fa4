package performance

import (
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/accuracy"
	"github.com/wardsim/wardsim/scenarios"
)

// mark is a grade, in words. It does not tell the best two apart, nor the worst two.
type mark accuracy.Mark

const (
	// ungraded stands for close in a ward so seldom full that its exact tail is not known.
	ungraded = mark(accuracy.VeryClose)
	// Poor is the worst mark.
	Poor = mark(accuracy.Poor)
)

func (m mark) String() string {
	return [...]string{ungraded: "ungraded", accuracy.Close: "close", accuracy.Fair: "fair", accuracy.Poor: "poor"}[m]
}

// Grade is one midnight law's mark beside another, with the figures behind it.
type Grade struct {
	Mark      mark
	when      string
	distance  float64
	got, want scenarios.Midnight
}

// grade holds a midnight against the answer's. What lies within a simulation's interval is no error.
func (a Answer) grade(got scenarios.Midnight) Grade {
	want := a.Value.Midnight
	e := accuracy.Of(got, want)
	if a.halfWidth != nil {
		nearest := func(x, estimate, halfWidth float64) float64 {
			return max(estimate-halfWidth, min(x, estimate+halfWidth))
		}
		e.PFull = accuracy.Relative(got.PFull, nearest(got.PFull, want.PFull, a.halfWidth.Midnight.PFull))
		e.MeanQueue = accuracy.Relative(got.MeanQueue, nearest(got.MeanQueue, want.MeanQueue, a.halfWidth.Midnight.MeanQueue))
	}
	g := Grade{Mark: mark(min(max(e.Mark(), accuracy.Close), accuracy.Poor)), when: "at midnight", distance: e.Kolmogorov, got: got, want: want}
	if a.halfWidth == nil && math.IsNaN(e.PFull) && e.Mark() <= accuracy.Close {
		g.Mark = ungraded
	}
	return g
}

// WorstGrade holds another performance against the answer. It looks at each weekday too, since their errors can cancel over the week.
func (a Answer) WorstGrade(got scenarios.Performance) Grade {
	worst := a.grade(got.Midnight)
	for day := range a.Value.Weekdays {
		g := a.On(day).grade(got.Weekdays[day].Midnight)
		if g.Mark > worst.Mark || g.Mark == worst.Mark && g.distance > worst.distance {
			worst = g
			worst.when = "at the worst midnight, which begins " + spelling.Weekdays[day]
		}
	}
	return worst
}

// WorstGrade is [Answer.WorstGrade] beside a solver's answer.
func WorstGrade(got, want scenarios.Performance) Grade { return Solved(want).WorstGrade(got) }

func gradeOf(got, want scenarios.Midnight) Grade {
	return Solved(scenarios.Performance{Midnight: want}).grade(got)
}

func (g Grade) String() string {
	// A law that is cut off short of the beds gives 0 for what is merely tiny.
	tail := func(x float64) string {
		if x < accuracy.SmallestKnown {
			return "next to 0"
		}
		return render.Significant(x, 3).String()
	}
	return fmt.Sprintf("%s %s (distance %s; P(full) %s against %s; mean queue %s against %s)", g.Mark, g.when,
		render.Significant(g.distance, 2), tail(g.got.PFull), tail(g.want.PFull), tail(g.got.MeanQueue), tail(g.want.MeanQueue))
}

func approximation(s analytic.Solution, exact *scenarios.Midnight) string {
	if exact == nil {
		return fmt.Sprintf("%s is an approximation, whose distance from the exact law was not measured.", MethodInWords(s.Method))
	}
	return fmt.Sprintf("Beside the exact law, %s is %s.", strings.ToLower(MethodInWords(s.Method)), gradeOf(s.Midnight, *exact))
}

// PoorApproximation warns, in any format, of a law that is far from the exact one.
func PoorApproximation(s analytic.Solution, exact *scenarios.Midnight) []string {
	if exact != nil && gradeOf(s.Midnight, *exact).Mark == Poor {
		return []string{approximation(s, exact) + " Use --method exact."}
	}
	return nil
}

// MethodInWords begins a sentence about a method.
func MethodInWords(m analytic.Method) string {
	if m == analytic.Balanced || m == analytic.SecondOrder {
		return "Method " + string(m)
	}
	return "The " + string(m)
}
