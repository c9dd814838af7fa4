package planview

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
)

// Answer is what a reader of the page sees first.
type Answer struct {
	// Warning stands before the headline of a capacity-bound ward.
	Warning, Headline string
	Sentences         []string
	// Needed, Has and Replayed are the three key figures. One that is unknown is empty.
	Needed, Has, Replayed keyFigure
	// Questions turn the question round, and Caveats are to be borne in mind.
	Questions, Caveats []string
	// Source says what the plan rests on.
	Source string
}

type keyFigure struct{ Label, Value, Note string }

func beds(n int) string { return phrase.Count(n, "bed") }

// WardAnswer is the answer for one ward.
func WardAnswer(w plan.Advice, run PlanRun) Answer {
	a := confidentAnswer(w)
	if w.CapacityBound {
		a = boundAnswer(w)
	}
	if w.KnownBeds() > 0 {
		a.Has = keyFigure{Label: "Beds today", Value: render.Grouped(w.KnownBeds())}
		if w.BedsSource == plan.Estimated {
			a.Has.Note = "estimated"
		}
	}
	a.Questions, a.Caveats, a.Source = append(cautions(w), questionWords(w)...), scenarioOf(w).Caveats, sourceWords(w, run.File)
	return a
}

func confidentAnswer(w plan.Advice) Answer {
	a := Answer{
		Headline: fmt.Sprintf("This ward needs %s%s.", beds(w.Beds), besideToday(w.Beds, w.KnownBeds())),
		Needed:   keyFigure{Label: "Beds needed", Value: render.Grouped(w.Beds)},
	}
	sentence := fmt.Sprintf("With %s, and no fewer, %s.", beds(w.Beds), plainTargets(w.Sizing))
	if w.Low < w.High {
		a.Needed.Note = "could be " + bedRange(w)
		sentence += fmt.Sprintf(" Allowing for what is uncertain, the number could be anything from %s.", bedRange(w))
	}
	a.Sentences = []string{sentence}
	if r := w.Replay; r != nil {
		verdict := "agrees"
		if !r.Agrees {
			verdict = "does not agree"
			a.Headline = fmt.Sprintf("This ward needs about %s, though a second opinion says %s.", beds(w.Beds), render.Grouped(r.Beds))
		}
		a.Replayed = keyFigure{"Second opinion", render.Grouped(r.Beds), verdict}
		a.Sentences = append(a.Sentences, strings.TrimSpace(fmt.Sprintf(
			"A second opinion %s. The ward's own past patients, coming and going just as they did, would have needed %s. %s",
			verdict, beds(r.Beds), disagreement(w))))
	}
	return a
}

// boundAnswer gives a floor and a range, since no one number can be known.
func boundAnswer(w plan.Advice) Answer {
	a := Answer{
		Warning: "This ward was nearly always full. Its records show how many patients it had room for, " +
			"not how many needed a bed, so they cannot say exactly how many beds it needs.",
		Headline:  fmt.Sprintf("It needs at least %s, and perhaps many more.", beds(w.Low)),
		Sentences: []string{fmt.Sprintf("The aim is that %s.", plainTargets(w.Sizing))},
		Needed:    keyFigure{"Beds needed", render.Grouped(w.Low) + " or more", "demand unknown"},
	}
	if w.Low < w.High {
		a.Headline = fmt.Sprintf("It needs at least %s, and perhaps as many as %s.", beds(w.Low), render.Grouped(w.High))
		a.Needed.Value = bedRange(w)
	}
	if r := w.Replay; r != nil {
		a.Replayed = keyFigure{"Past patients alone", render.Grouped(r.Beds), "a floor"}
		a.Sentences[0] += fmt.Sprintf(" The patients whom it did admit would have needed %s for that. "+
			"This is only a floor: those who were sent elsewhere, or kept waiting, left no trace in the records.", beds(r.Beds))
	}
	a.Sentences = append(a.Sentences, whatWouldSettleIt)
	return a
}

// GroupAnswer is the answer for several groups.
func GroupAnswer(g plan.Groups, run PlanRun) Answer {
	a := Answer{Caveats: workWarnings(g.Pool), Source: sourceOf(run.File)}
	var bound, low, high int
	for _, w := range g.Each {
		if w.Err == nil {
			low, high = low+w.Low, high+w.High
			if w.CapacityBound {
				bound++
			}
		}
	}
	who := fmt.Sprintf("These %d groups need", g.Planned)
	switch {
	case g.Planned == 1:
		who = "The one group that could be planned needs"
	case g.Planned < len(g.Each):
		who = fmt.Sprintf("The %d groups that could be planned need", g.Planned)
	}
	a.Headline = fmt.Sprintf("%s %s in all.", who, beds(g.Apart))
	a.Sentences = []string{fmt.Sprintf("The aim is that %s, in each group with its own beds.", plainTargets(g.Pool.Sizing))}
	if bound > 0 {
		which := fmt.Sprintf("%d of these %d groups were", bound, len(g.Each))
		if bound == len(g.Each) {
			which = "Every group was"
		} else if bound == 1 {
			which = fmt.Sprintf("One of these %d groups was", len(g.Each))
		}
		a.Warning = which + " nearly always full. Such records show how many patients there was room for, " +
			"not how many needed a bed, so they give a floor and a range but no one number."
		a.Headline = fmt.Sprintf("%s at least %s in all, and perhaps as many as %s.", who, beds(low), render.Grouped(high))
		if low >= high {
			a.Headline = fmt.Sprintf("%s at least %s in all, and perhaps many more.", who, beds(low))
		}
	}
	return a
}

// Pooling compares the groups kept apart with all of them in one pool of beds.
type Pooling struct {
	Apart, Together int
	// Floors is set if some group is capacity bound, so that both are the least that is needed.
	Floors   bool
	Sentence string
}

// PoolingOf is nil unless several groups were planned.
func PoolingOf(g plan.Groups) *Pooling {
	if g.Planned == 1 {
		return nil
	}
	apart, together, note := pooling(g)
	saving := fmt.Sprintf("Sharing one pool would save %s, with %s in place of %s. ", beds(apart-together), render.Grouped(together), render.Grouped(apart))
	if together >= apart {
		saving = "Sharing one pool of beds would save none. "
	}
	return &Pooling{apart, together, g.Pool.CapacityBound, saving + note}
}

func besideToday(needed, today int) string {
	switch {
	case today == 0:
		return ""
	case needed > today:
		return fmt.Sprintf(", which is %s more than it has today", render.Grouped(needed-today))
	case needed < today:
		return fmt.Sprintf(", which is %s fewer than it has today", render.Grouped(today-needed))
	}
	return ", which is what it has today"
}
