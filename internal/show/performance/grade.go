package performance

import (
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// An approximate law is graded by the worse of two errors. One is Kolmogorov's
// distance. The other is the relative error of the mean queue, which lies in the
// tail, where that distance sees little.
const (
	closeDistance, closeQueue = 0.01, 0.1
	fairDistance, fairQueue   = 0.05, 0.25
	// noQueue is a mean queue too short for its relative error to matter.
	noQueue = 0.01
)

// mark is a grade. A higher one is worse.
type mark int

// The marks, from the best.
const (
	near mark = iota
	fair
	Poor
)

func (m mark) String() string { return [...]string{near: "close", fair: "fair", Poor: "poor"}[m] }

// Grade is one midnight law's mark beside another, with the figures behind it.
type Grade struct {
	Mark                       mark
	when                       string
	distance, queue, trueQueue float64
}

func gradeOf(got, want scenarios.Midnight) Grade {
	g := Grade{Mark: Poor, when: "at midnight", queue: got.MeanQueue, trueQueue: want.MeanQueue}
	g.distance, _ = scenarios.Kolmogorov(got.Law, want.Law)
	switch queue := math.Abs(g.queue-g.trueQueue) / max(g.trueQueue, noQueue); {
	case g.distance < closeDistance && queue < closeQueue:
		g.Mark = near
	case g.distance < fairDistance && queue < fairQueue:
		g.Mark = fair
	}
	return g
}

// WorstGrade looks at each weekday too, since their errors can cancel over the week.
func WorstGrade(got, want scenarios.Performance) Grade {
	worst := gradeOf(got.Midnight, want.Midnight)
	for day := range want.Weekdays {
		g := gradeOf(got.Weekdays[day].Midnight, want.Weekdays[day].Midnight)
		if g.Mark > worst.Mark || g.Mark == worst.Mark && g.distance > worst.distance {
			worst = g
			worst.when = "at the worst midnight, which begins " + spelling.Weekdays[day]
		}
	}
	return worst
}

func (g Grade) String() string {
	return fmt.Sprintf("%s %s (distance %s; mean queue %s against %s)", g.Mark, g.when,
		render.Significant(g.distance, 2), render.Fixed(g.queue, 2), render.Fixed(g.trueQueue, 2))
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
