package view

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/render"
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

const poor = "poor"

func grade(got, want scenarios.Midnight) string {
	distance, _ := scenarios.Kolmogorov(got.Law, want.Law)
	queue := math.Abs(got.MeanQueue-want.MeanQueue) / max(want.MeanQueue, noQueue)
	switch {
	case distance < closeDistance && queue < closeQueue:
		return "close"
	case distance < fairDistance && queue < fairQueue:
		return "fair"
	}
	return poor
}

// graded gives the grade with the figures behind it.
func graded(got, want scenarios.Midnight) string {
	distance, _ := scenarios.Kolmogorov(got.Law, want.Law)
	return fmt.Sprintf("%s at midnight (distance %s; mean queue %s against %s)", grade(got, want),
		render.Significant(distance, 2), render.Fixed(got.MeanQueue, 2), render.Fixed(want.MeanQueue, 2))
}

func approximation(s analytic.Solution, exact *scenarios.Midnight) string {
	if exact == nil {
		return fmt.Sprintf("The %s is an approximation, whose distance from the exact law was not measured.", s.Method)
	}
	return fmt.Sprintf("Beside the exact law, the %s is %s.", s.Method, graded(s.Midnight, *exact))
}

// PoorApproximation warns, in any format, of a law that is far from the exact one.
func PoorApproximation(s analytic.Solution, exact *scenarios.Midnight) []string {
	if exact != nil && grade(s.Midnight, *exact) == poor {
		return []string{approximation(s, exact) + " Use --method exact."}
	}
	return nil
}
