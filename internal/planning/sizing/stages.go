package sizing

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// A simulated count is judged in stages. It is looked at after each, and stops as
// soon as it is decided. Looking often would put it on the wrong side of a target
// too often, so the looks share one chance of error, each in proportion to the days
// that it adds (Lan and DeMets's linear spending, with Bonferroni's bound).
const (
	// wrongSide is that chance, for one count and one target.
	wrongSide = (1 - confidence) / 2
	// firstShare of the usual length is the least that a count is simulated for.
	firstShare = 0.01
	// stageGrowth is the factor between the days at one look and at the next. It
	// leaves two thirds of the chance of error to the last look.
	stageGrowth = 3
	// lastMargin lengthens the last look beyond the days that would match a plain
	// run of the usual length: by 1.2 for its smaller chance of error, and by 1.25
	// because the gain from the control variates is only estimated.
	lastMargin = 1.5
	// mostUsualRuns bounds the work of all later stages together.
	mostUsualRuns = 4
	// fewestDegrees is the least number of degrees of freedom of an honest interval.
	fewestDegrees = 31
)

// looks is the state of a count that is judged in stages.
type looks struct {
	stage uint64
	// lastDays is the length at the last look.
	lastDays int64
	// errorShare is the latest look's share of wrongSide. Zero stands for all of it.
	errorShare float64
}

// chanceOfError is that of the latest look.
func (l looks) chanceOfError() float64 { return wrongSide * cmp.Or(l.errorShare, 1) }

// widening is the factor from a 95% interval to that of the latest look.
func (l looks) widening() float64 {
	if l.errorShare == 0 {
		return 1
	}
	student := distuv.StudentsT{Sigma: 1, Nu: fewestDegrees}
	return student.Quantile(l.chanceOfError()) / student.Quantile(wrongSide)
}

// planLooks fixes, after the first stage, how far a count may go: until its verdict
// is as sharp as that of a plain run of the usual length.
func (t *trials) planLooks(o Outcome) looks {
	if o.Status != Computed || o.DaysNeeded > 0 {
		return looks{}
	}
	nearestToMissed := slices.MaxFunc(t.targets, func(a, b Target) int { return cmp.Compare(Excess(o, a), Excess(o, b)) })
	m := nearestToMissed.Measure
	gain := 1.0 // the factor by which the control variates cut the variance
	if narrowing := m.Of(o.Run.PlainHalfWidth) / o.Estimates[m].HalfWidth; narrowing > 1 {
		gain = narrowing * narrowing
	}
	last := int64(lastMargin * float64(o.lengths.usualDays) / gain)
	if last <= o.Days {
		return looks{}
	}
	last = max(last, 2*o.Days) // no stage is shorter than the first, so each has honest intervals
	return looks{lastDays: last, errorShare: float64(o.Days) / float64(last)}
}

// canGoOn reports whether a count is undecided, and has a stage left.
func (t *trials) canGoOn(number int) bool {
	o := t.known[number]
	return t.err == nil && o.Days < o.lastDays && t.spent < mostUsualRuns && Judge(o, t.targets...).Undecided()
}

// goOn simulates a count's next stage, on random numbers of its own.
func (t *trials) goOn(number int) {
	o := t.known[number]
	days := o.lastDays
	for days/stageGrowth >= 2*o.Days {
		days /= stageGrowth
	}
	d := t.nextDesign()
	d.Stream += o.stage + 1
	d.days, d.mostDays = days-o.Days, days-o.Days
	more, err := d.outcome(t.ctx, o.Ward)
	if more.Status == Computed {
		o.errorShare = float64(d.days) / float64(o.lastDays)
		o = pooled(o, more)
		o.stage++
	} else {
		o.lastDays = o.Days
	}
	t.known[number], t.err = o, err
	t.spent += float64(d.days) / float64(o.lengths.usualDays)
}

// pooled joins two independent runs of one ward, weighing each by its days. Where
// only one has an interval, its variance for each day stands for both.
func pooled(a, b Outcome) Outcome {
	o := a
	o.Days, o.Estimates = a.Days+b.Days, Estimates{}
	shareA, shareB := float64(a.Days)/float64(o.Days), float64(b.Days)/float64(o.Days)
	for _, m := range estimated {
		ea, eb := a.Estimates[m], b.Estimates[m]
		halfWidth := math.Hypot(shareA*ea.HalfWidth, shareB*eb.HalfWidth)
		if math.IsNaN(ea.HalfWidth) {
			halfWidth = eb.HalfWidth * math.Sqrt(shareB)
		} else if math.IsNaN(eb.HalfWidth) {
			halfWidth = ea.HalfWidth * math.Sqrt(shareA)
		}
		o.Estimates[m] = Estimate{shareA*ea.Value + shareB*eb.Value, halfWidth}
		if !b.constant[m] || ea.Value != eb.Value {
			delete(o.constant, m)
		}
	}
	return o
}
