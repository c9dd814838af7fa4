package audit

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// excusable is a rule that a log seems to break when it lacks a patient who held a bed:
// one of a warm-up that was cut off, or one left out as unfinished. Each run gives the
// chance of that at its clearest breach, and Fisher's method joins the runs.
type excusable struct {
	kept, broken Finding
	// ofRun and ofAll are the least chances so far, and evidence sums −log of the runs'.
	ofRun, ofAll, evidence float64
}

func newExcusable(f Finding) excusable { return excusable{kept: f, broken: f, ofRun: 1, ofAll: 1} }

func (e *excusable) breach(chance float64, detail func() string) {
	if chance < 1 {
		e.broken.Breaches++
	}
	if chance < e.ofAll {
		e.ofAll, e.broken.Detail = chance, detail()
	}
	e.ofRun = min(e.ofRun, chance)
}

func (e *excusable) endRun() { e.evidence, e.ofRun = e.evidence-math.Log(e.ofRun), 1 }

// finding spends half the level on the clearest breach of all, and half on all runs together.
func (e *excusable) finding(runs int, level float64) Finding {
	n := float64(runs)
	if n*e.ofAll < level/2 || (distuv.Gamma{Alpha: n, Beta: 1}).Survival(e.evidence) < level/2 {
		return e.broken
	}
	return e.kept
}

// unseenAtTheEnds is the [unseenChance] of anyone's log. It is doubled, since the clearest
// breach may be at either end of a run.
func (r *runRules) unseenAtTheEnds(ward *occupancy, time float64) (chance float64) {
	if time > r.lastArrival() { // a trace may go on without those who came later
		return 1
	}
	if time < ward.firstFull+ward.tolerance {
		chance += r.lingering(time - r.settled - ward.Cleaning - ward.tolerance)
	}
	if time > ward.lastFull-ward.tolerance && !r.listsBeds {
		chance += r.lingering(r.end - time - ward.tolerance)
	}
	return min(1, 2*chance)
}

// settle finds when all who came in a warm-up had stopped waiting. In a lone ward that
// keeps its order, they got their beds before anyone in the log did. Otherwise they may
// have waited as long as anyone, and twice that leaves room for a longer wait still.
func (r *runRules) settle(inOrder bool) {
	firstAdmission, longestWait := Never, 0.0
	for i := range r.Patients {
		p := &r.Patients[i]
		longestWait = max(longestWait, r.waitEnd(p)-p.Arrival)
		if p.inBed() {
			firstAdmission = min(firstAdmission, p.Admission)
		}
	}
	r.settled = max(r.firstDeparture, min(firstAdmission, r.end))
	if !inOrder || len(r.Wards) > 1 {
		r.settled += 2 * longestWait
	}
}
