package overflow

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// searchShare is the part of the progress that the search takes.
	searchShare = 0.8
	// fewWait is the least limit kept on a chance: a short run cannot tell less from none.
	fewWait = 0.001
	// judgingStream keeps the runs that are judged apart from those that chose them.
	judgingStream = 1
)

// Sizing is the beds with which a hospital meets its targets.
type Sizing struct {
	sizing.Basis
	Targets []sizing.Target
	// Kept are further limits that held when beds were taken away, if no target limits the
	// waits. Without them a ward could shed its outliers by letting patients queue or leave.
	Kept []sizing.Target
	// Today has the scenario's beds and Answer those found. OneFewer lacks the bed of
	// Answer that is missed least, and has no Hospital if every ward is down to one.
	Today, Answer, OneFewer Outcome
}

// Judge gives the worst of an outcome's verdicts on the targets.
func Judge(o Outcome, targets ...sizing.Target) sizing.Verdict {
	judged := sizing.Outcome{Ward: o.Hospital.Pooled(), Status: o.Status, Estimates: sizing.Estimates{}}
	for _, t := range targets {
		judged.Estimates[t.Measure] = o.Measure(t.Measure)
	}
	return sizing.Judge(judged, targets...)
}

// Limits are the targets and the limits that were kept.
func (z Sizing) Limits() []sizing.Target { return slices.Concat(z.Targets, z.Kept) }

// Capacity looks for the fewest beds that meet every target, and for the wards that should
// have them. Homes, reserves and rules stay as they are. Short runs search from the
// scenario's beds, and a run on other patients then judges what they found.
func Capacity(ctx context.Context, h scenarios.Hospital, targets []sizing.Target, s sizing.Settings) (Sizing, error) {
	basis, run, err := basisOf(s)
	if err != nil {
		return Sizing{}, err
	}
	z := Sizing{Basis: basis, Targets: targets}
	search, err := newSearch(ctx, h, targets, run, s.Part(0, searchShare))
	if err != nil {
		return Sizing{}, err
	}
	today, err := search.stabilize(h)
	if err != nil {
		return Sizing{}, err
	}
	found, err := search.grow(today)
	if err != nil {
		return Sizing{}, err
	}
	if bedsOf(today.Hospital) != bedsOf(h) { // today's waits grow without end, and are no standard
		today = found
	}
	z.Kept = noWorse(targets, today, found)
	search.targets = z.Limits()
	if found, err = search.trim(found); err != nil {
		return Sizing{}, err
	}
	run.Stream = judgingStream
	for {
		fewer, err := search.bestChange(found, -1)
		if err != nil {
			return Sizing{}, err
		}
		judged := []Outcome{{Hospital: h}, {Hospital: found.Hospital}}
		if fewer.Hospital.Wards != nil {
			judged = append(judged, Outcome{Hospital: fewer.Hospital})
		}
		if err := simulateTogether(ctx, judged, run, s.Part(searchShare, 1).Progress); err != nil {
			return Sizing{}, err
		}
		z.Today, z.Answer, z.OneFewer = judged[0], judged[1], append(judged, Outcome{})[2]
		if z.Answer.Status == sizing.OutOfReach {
			return Sizing{}, fmt.Errorf("with %d beds: %w", bedsOf(found.Hospital), z.Answer.Failure)
		}
		if excess(z.Answer, targets) <= 0 {
			return z, nil
		}
		search.targets = targets // the short runs were too hopeful
		if found, err = search.bestChange(found, 1); err != nil {
			return Sizing{}, err
		}
	}
}

// noWorse limits the chances that the targets leave free to the worse of two outcomes'.
func noWorse(targets []sizing.Target, a, b Outcome) (kept []sizing.Target) {
	free := sizing.Applicable([]*measure.Measure{measure.PWait, measure.PElsewhere}, a.Hospital.Pooled())
	for _, t := range targets {
		if t.Measure != measure.POverflow && t.Measure != measure.PElsewhere {
			return nil
		}
		free = slices.DeleteFunc(free, func(m *measure.Measure) bool { return m == t.Measure })
	}
	for _, m := range free {
		kept = append(kept, sizing.Target{Measure: m, Most: max(fewWait, m.Of(a.Run.Estimate), m.Of(b.Run.Estimate))})
	}
	return kept
}

func bedsOf(h scenarios.Hospital) int { return h.Pooled().Beds }

// excess is the logarithm of the largest ratio of an estimate to its target.
func excess(o Outcome, targets []sizing.Target) float64 {
	if o.Status != sizing.Computed {
		return math.Inf(1)
	}
	worst := math.Inf(-1)
	for _, t := range targets {
		if value := t.Measure.Of(o.Run.Estimate); value > 0 {
			worst = max(worst, math.Log(value/t.Most))
		}
	}
	return worst
}
