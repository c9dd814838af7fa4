package audit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/validate/internal/direct"
)

// rules are the findings on who gets which bed, and when. Each is a condition on the
// log's own times, and none replays the ward, so that one fault breaks one rule.
type rules struct {
	capacity, patience, outliers, reserve Finding
	idle, preference                      excusable
	firstCome, homeFirst                  Finding
	// These say whether anybody waited, waited beside a bed that seems free, and filled a ward.
	waited, waitedForNothing, filled bool
	unseen                           unseenChance
}

// runRules checks one run.
type runRules struct {
	*Log
	*Run
	*rules
	wards  []occupancy
	queues []queue
	// settled is when the last patient of a warm-up can have got a bed.
	settled float64
	// searched has, for a stream and a ward, the time before which no wait met a free bed.
	searched map[[2]int]float64
}

// unseenChance bounds the chance that a patient whom the log lacks held one of a ward's beds at a time.
type unseenChance func(r *runRules, ward *occupancy, time float64) float64

func (l *Log) checkRules(ctx context.Context, unseen unseenChance) (all *rules, err error) {
	all = &rules{
		unseen:     unseen,
		capacity:   newRule(Beds, "never too many", "no more beds are in use than there are"),
		idle:       newExcusable(newRule(Beds, "none idle", "no bed is free while somebody waits for it")),
		patience:   newRule(Beds, "placed elsewhere on time", "a patient is placed elsewhere when the wait reaches its limit, and only then"),
		outliers:   newRule(Beds, "overflow only when allowed", "an outlier goes to an overflow ward, after the wait and at a round"),
		reserve:    newRule(Beds, "reserves are kept", "no outlier takes a reserved bed"),
		preference: newExcusable(newRule(Beds, "wards by preference", "each patient takes the first ward that has room")),
		firstCome:  newRule(Order, "first come, first served", "nobody gets a bed before one who came first"),
		homeFirst:  newRule(Order, "own patients first", "no outlier gets a bed while one of the ward's own patients waits"),
	}
	for i := 0; err == nil && i < len(l.Runs); i++ {
		r := runRules{Log: l, Run: &l.Runs[i], rules: all, searched: map[[2]int]float64{}}
		err = r.check(ctx)
	}
	return all, err
}

func (l *Log) judgeRules(ctx context.Context, v *Verdict) ([]Finding, error) {
	all, err := l.checkRules(ctx, (*runRules).unseenAtTheEnds)
	if err != nil {
		return nil, err
	}
	if all.capacity.Breaches > 0 { // a full ward then proves nothing about those whom the log lacks
		all.idle, all.preference = excusable{}, excusable{}
	}
	idle := all.idle.finding(len(l.Runs), l.level())
	if !all.waited {
		v.Remarks = append(v.Remarks, "Nobody waited for a bed, so the log shows nothing of the order of the queue.")
	}
	if idle.Breaches == 0 && all.waitedForNothing && !all.filled {
		v.BedsInDoubt = true
		v.Remarks = append(v.Remarks, "Some waited, though the log never has all beds in use. It is too short to rule out that the rest were held "+
			"by patients of a warm-up, or by those left out as unfinished.")
	}
	findings := []Finding{all.capacity, idle, all.patience}
	if len(l.Wards) == 1 && len(l.Streams[0].Overflow) == 0 {
		return append(findings, all.firstCome), nil
	}
	return append(findings, all.outliers, all.reserve, all.preference.finding(len(l.Runs), l.level()), all.firstCome, all.homeFirst), nil
}

func (r *runRules) check(ctx context.Context) error {
	r.gather()
	before := r.firstCome.Breaches
	r.checkOrder()
	r.settle(r.firstCome.Breaches == before)
	r.checkCapacity()
	for i := range r.Patients {
		if err := ctx.Err(); err != nil {
			return err
		}
		p := &r.Patients[i]
		r.checkPatience(p)
		r.checkIdle(p)
		if p.inBed() {
			r.checkWard(p)
		}
	}
	r.idle.endRun()
	r.preference.endRun()
	return nil
}

func (r *runRules) gather() {
	r.wards, r.queues = make([]occupancy, len(r.Wards)), make([]queue, len(r.groups))
	for i, w := range r.Wards {
		r.wards[i] = occupancy{Ward: w, tolerance: r.tolerance(), firstFull: Never, lastFull: -Never}
		share := len(r.Patients) / len(r.Wards)
		r.wards[i].taken.times, r.wards[i].freed.times = make([]float64, 0, share), make([]float64, 0, share)
	}
	for i := range r.Patients {
		p := &r.Patients[i]
		if until := r.waitEnd(p); until > p.Arrival+r.tolerance() {
			r.waited = true
			r.queues[p.Stream].add(i, p.Arrival, until)
		}
		if !p.inBed() {
			continue
		}
		ward := &r.wards[p.Ward]
		ward.taken.add(p.Admission)
		if p.Discharge != Never {
			ward.freed.add(max(p.Admission, p.Discharge) + ward.Cleaning)
		}
		if r.isOutlier(p) {
			ward.byOutliers.add(p.Admission)
		}
	}
	for i := range r.wards {
		r.wards[i].sort()
	}
}

// waitEnd is the time until which a patient surely waited. One with no admission may be
// in a bed, if the log gives no unfinished patient's, or may have gone without a word.
func (r *runRules) waitEnd(p *Patient) float64 {
	switch {
	case p.Admission != Never:
		return p.Admission
	case r.listsBeds:
		return min(r.end, p.Arrival+r.groups[p.Stream].shortestPatience)
	}
	return p.Arrival
}

// in words a ward, unless it is the only one.
func (w *Ward) in() string {
	if w.Name == "" {
		return ""
	}
	return fmt.Sprintf(" in ward %q", w.Name)
}

func (r *runRules) checkCapacity() {
	var first *Patient
	before := r.capacity.Breaches
	for i := range r.Patients {
		p := &r.Patients[i]
		if !p.inBed() {
			continue
		}
		ward := &r.wards[p.Ward]
		taken := ward.fewest(p.Admission)
		ward.peak, r.filled = max(ward.peak, taken), r.filled || taken >= ward.Beds
		if taken >= ward.Beds && p.Admission >= r.settled {
			ward.firstFull, ward.lastFull = min(ward.firstFull, p.Admission), max(ward.lastFull, p.Admission)
		}
		if taken > ward.Beds {
			r.capacity.Breaches++
			first = cmp.Or(first, p)
		}
	}
	if first != nil && before == 0 {
		ward, cleaning := &r.wards[first.Ward], ""
		if ward.Cleaning > 0 {
			cleaning = ", counting those being cleaned"
		}
		r.capacity.Detail = fmt.Sprintf("%s got a bed%s at %s, when all %d were taken%s; up to %d are in use at once",
			r.who(r.Run, first), ward.in(), r.when(first.Admission), ward.Beds, cleaning, ward.peak)
	}
}

func (r *runRules) checkPatience(p *Patient) {
	g, wait, outcome := r.groups[p.Stream], r.waitEnd(p)-p.Arrival, "waited"
	wrong := wait > g.longestPatience+r.tolerance()
	if p.Elsewhere && p.Admission < r.end { // some simulators send everyone away at the end
		outcome = "left with no bed after"
		wrong = !slices.ContainsFunc(g.streams, func(s direct.Stream) bool { return math.Abs(wait-s.Patience) <= r.tolerance() })
	}
	if !wrong {
		return
	}
	r.patience.breach(func() string {
		limit := "the scenario's keys place nobody elsewhere"
		if g.shortestPatience != Never {
			limit = "elsewhere_after_hours is " + digits(g.shortestPatience*hoursPerDay)
		}
		return fmt.Sprintf("%s%s %s %s, but %s", g.prefix, r.who(r.Run, p), outcome, span(wait), limit)
	})
}

// checkIdle looks for a moment of the wait at which a ward would have taken the patient.
func (r *runRules) checkIdle(p *Patient) {
	s, until := &r.Streams[p.Stream], r.waitEnd(p)-r.tolerance()
	overflowFrom := p.Arrival + s.OverflowAfter
	if p.Elsewhere { // the wait includes its last moment, at which one tries to overflow first
		until = max(p.Arrival, p.Admission)
		if s.OverflowAfter <= s.Patience && overflowFrom <= until+r.tolerance() {
			overflowFrom = min(overflowFrom, until)
		}
	}
	if until < p.Arrival { // most do not wait
		return
	}
	for _, ward := range s.Home {
		r.findIdle(p, ward, 0, p.Arrival, until, func(time float64) float64 { return time })
	}
	if s.Rounds != nil { // a round must surely fall within the wait
		overflowFrom, until = overflowFrom+r.tolerance(), until-r.tolerance()
	}
	for _, ward := range s.Overflow {
		r.findIdle(p, ward, r.Wards[ward].Reserved, overflowFrom, until, s.nextRound)
	}
}

// findIdle searches no stretch of time twice, so a long queue costs no more than a short one.
func (r *runRules) findIdle(p *Patient, number, reserved int, from, until float64, next func(float64) float64) {
	if from > until {
		return
	}
	ward, key := &r.wards[number], [2]int{int(p.Stream), number}
	if searched, ok := r.searched[key]; ok {
		from = max(from, searched)
	}
	time := ward.firstBelow(ward.Beds-reserved, from, until, next)
	r.searched[key] = time
	if time > until {
		return
	}
	r.waitedForNothing = true
	r.idle.breach(r.unseen(r, ward, time), func() string {
		outcome, never := "waited", ""
		if p.Elsewhere {
			outcome = "got no bed"
		}
		if ward.peak < ward.Beds-reserved {
			never = fmt.Sprintf("; that run never has more than %d in use", ward.peak)
		}
		return fmt.Sprintf("%s %s at %s, with only %d of the %d beds%s taken%s",
			r.who(r.Run, p), outcome, r.when(time), ward.most(time), ward.Beds, ward.in(), never)
	})
}

// checkWard checks that the patient was allowed in the ward, and had no better one.
func (r *runRules) checkWard(p *Patient) {
	s, ward := &r.Streams[p.Stream], &r.wards[p.Ward]
	placed := func(format string, args ...any) func() string {
		return func() string {
			return fmt.Sprintf("%s of stream %q got a bed%s at %s, ", r.who(r.Run, p), s.Name, ward.in(), r.when(p.Admission)) + fmt.Sprintf(format, args...)
		}
	}
	if r.isOutlier(p) {
		switch wait := p.Admission - p.Arrival; {
		case !slices.Contains(s.Overflow, int(p.Ward)):
			r.outliers.breach(placed("though it is neither home nor overflow to that stream"))
			return
		case wait < s.OverflowAfter-r.tolerance():
			r.outliers.breach(placed("after %s, but overflow_after_hours is %s", span(wait), digits(s.OverflowAfter*hoursPerDay)))
		case s.nextRound(p.Admission-r.tolerance()) > p.Admission+r.tolerance():
			r.outliers.breach(placed("%s, which is not one of its overflow_rounds", calendar(p.Admission)))
		}
		if ward.Reserved > 0 && ward.afterOutlier(p.Admission) > ward.Beds-ward.Reserved {
			r.reserve.breach(placed("which left fewer free than the %d that it reserves", ward.Reserved))
		}
	}
	for reserving, numbers := range [...][]int{s.Home, s.Overflow} { // only an overflow ward keeps its reserve
		for _, number := range numbers {
			better := &r.wards[number]
			if better == ward {
				return
			}
			if better.most(p.Admission) < better.Beds-reserving*better.Reserved {
				r.preference.breach(r.unseen(r, better, p.Admission), placed("though there was room%s, which comes first", better.in()))
			}
		}
	}
}
