package audit

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// A stay is judged by its rank in its law, given that it ended before the run's last
// day. So it does not matter whether those still present are listed or left out.

// outlasts is the chance that one admitted at a time is still there at a later one. For
// a stay in midnights, gone is the share of that day's discharges that are over by then,
// or NaN to take it from their profile.
func outlasts(s *direct.Stream, admission, time, gone float64) float64 {
	if s.InHours != nil {
		return s.InHours.Survival(max(0, time-admission) * hoursPerDay)
	}
	if math.IsNaN(gone) {
		gone = s.InMidnights.DischargeTimes.CDF(hourOfDay(time))
	}
	weekday, midnights := modulo(dayOf(admission), daysPerWeek), dayOf(time)-dayOf(admission)
	before, after := s.InMidnights.Survival(weekday, midnights-1), s.InMidnights.Survival(weekday, midnights)
	return before + gone*(after-before)
}

// groupStays is what a group's stays show.
type groupStays struct {
	*group
	clock       clock
	law, spread uniformity
	byWeekday   [daysPerWeek]uniformity
	dependences [len(staysDependOn)]dependence
	// previous is the rank of a stay that surely came before, and latest is the last one seen.
	previous, latest, latestArrival float64
	// weights are each stream's chance of being the patient's, by the rates just before
	// and just after the arrival. Rounding leaves it open which is right.
	weights [2][]float64
	// seen sums the stays that the run's end could hardly have cut off, by weekday of admission.
	seen        [daysPerWeek]staySums
	leavingDays *dial
	power       regression
}

// regression gives the slope of the rank on a stay's size, and so the power of its test.
type regression struct{ n, sum, squares, withRank float64 }

func (r *regression) add(size, rank float64) {
	r.n, r.sum, r.squares, r.withRank = r.n+1, r.sum+size, r.squares+size*size, r.withRank+size*(rank-0.5)
}

// slope is the rise in the sum of the ranks for a relative rise in the mean stay. A time is
// stretched, so its size is its log; a count of midnights is tilted, so its size is itself.
func (s *groupStays) slope() float64 {
	r := s.power
	if r.n < 2 {
		return 0
	}
	slope := max(0, r.withRank/(r.squares-r.sum*r.sum/r.n+timeRounding))
	if s.leaving != nil {
		return slope * r.sum
	}
	return slope * r.n
}

type staySums struct {
	n, sum, squares float64
	byStream        []float64
}

const onTheWait = "independence of the wait"

// staysDependOn says which stays are longer, if they rise with a covariate and if they fall.
// The first, the wait, has a finding of its own.
var staysDependOn = [...][2]string{
	{"those who waited stay longer", "those who waited stay less long, as if the stay were counted from the arrival"},
	{"those who come later in the day stay longer", "those who come later in the day stay less long"},
	{"those who come by day stay longer than by night", "those who come by night stay longer than by day"},
	{"a long stay is followed by another", "a long stay is followed by a short one"},
	{"a long gap before an arrival goes with a long stay, as if the two shared a seed", "a long gap before an arrival goes with a short stay"},
	{"a long gap after an arrival goes with a long stay, as if the two shared a seed", "a long gap after an arrival goes with a short stay"},
	{"those who stay longer leave later in the day", "those who stay longer leave earlier in the day"},
}

func (l *Log) judgeStays(runs []Run, v *Verdict) []Finding {
	possible, unended := newRule(Stays, "only what the keys allow", "every stay is one that the keys allow"), newTests(Stays, "unfinished stays")
	groups := lists.Map(l.groups, newGroupStays)
	for _, run := range runs {
		for i := range run.Patients {
			p := &run.Patients[i]
			s := groups[p.Stream]
			switch {
			case p.Arrival <= run.firstDeparture+l.Rounding:
			case p.Elsewhere && s.mixIsUnknown():
				s.addRank(p, rank{0, 1})
			case !p.inBed() || !s.weigh(p, l.Rounding, l.tolerance()):
			case p.Discharge == Never:
				unended.note(s.longestChance(p.Admission+l.Rounding, run.end-l.Rounding)*float64(len(run.Patients)), func() string {
					return fmt.Sprintf("%s%s is still in a bed after %s", s.prefix, l.who(&run, p), span(run.end-p.Admission))
				})
			case p.Discharge < run.end && !s.allows(p, l.Rounding):
				possible.breach(func() string {
					return fmt.Sprintf("%s%s stayed %s and left on %s, which the scenario rules out",
						s.prefix, l.who(&run, p), s.lengthWords(s.length(p)), calendar(p.Discharge))
				})
			case p.Discharge < math.Floor(run.end):
				l.addStay(s, &run, i)
			}
		}
	}
	return append(l.testStays(groups, runs, v), possible, unended)
}

func newGroupStays(g *group) *groupStays {
	s := &groupStays{group: g, clock: newClock(), leavingDays: newDial(daysPerWeek, dayOf), latest: 0.5}
	for i := range s.weights {
		s.weights[i] = slices.Repeat([]float64{1}, len(g.streams))
	}
	for day := range s.seen {
		s.seen[day].byStream = make([]float64, len(g.streams))
	}
	for hour := 0; g.leaving != nil && hour < hoursPerDay; hour++ {
		s.clock.hours.expected[hour] = g.leaving[hour+1] - g.leaving[hour]
	}
	if !g.independent {
		s.law.clustering, s.spread.clustering = g.clustering, g.clustering
		for day := range s.byWeekday {
			s.byWeekday[day].clustering = g.clustering
		}
	}
	return s
}

// mixIsUnknown says that pooled streams meet a full ward unequally often, so that only
// the mix of all arrivals is known. Those placed elsewhere then count, with any rank.
func (g *group) mixIsUnknown() bool { return !g.independent && g.shortestPatience != Never }

// weigh sets the weights for a patient, and reports whether any stream could have sent one.
func (s *groupStays) weigh(p *Patient, rounding, tolerance float64) (possible bool) {
	if len(s.streams) == 1 {
		return true
	}
	for i := range s.streams {
		stream := &s.streams[i]
		kept := direct.Indicator(!s.independent || p.Admission-p.Arrival <= stream.Patience+tolerance)
		s.weights[0][i], s.weights[1][i] = kept*due(stream, p.Arrival-rounding, p.Arrival), kept*due(stream, p.Arrival, p.Arrival+rounding)
		possible = possible || s.weights[0][i]+s.weights[1][i] > 0
	}
	return possible
}

// longestChance is the most that any stream makes it likely to stay until a time.
func (s *groupStays) longestChance(admission, time float64) (chance float64) {
	for i := range s.streams {
		chance = max(chance, outlasts(&s.streams[i], admission, time, 0))
	}
	return chance
}

// allows reports whether any stream's law has room for the stay.
func (s *groupStays) allows(p *Patient, rounding float64) bool {
	early, late := p.Discharge-rounding, p.Discharge+rounding
	for i := range s.streams {
		stream := &s.streams[i]
		open := stream.InHours != nil
		for day := dayOf(early); !open && day <= dayOf(late); day++ {
			open = shareBetween(&stream.InMidnights.DischargeTimes, day, early, late) > 0
		}
		if open && outlasts(stream, p.Admission+rounding, early, 0) != outlasts(stream, p.Admission-rounding, late, 1) {
			return true
		}
	}
	return false
}

// rank takes the shortest and the longest that the stay may have been. It gives the
// chance that it would have outlasted the last day too.
func (s *groupStays) rank(p *Patient, lastDay, rounding, gone float64) (r rank, cutOff float64) {
	r = rank{1, 0}
	shifts := []float64{-rounding, rounding, 0}
	if rounding < 0.5 { // else the ends are two midnights apart, with a weekday between
		shifts = shifts[:2]
	}
	for _, shift := range shifts {
		var ended, endedInTime, all [len(s.weights)]float64
		for i := range s.streams {
			stream := &s.streams[i]
			longer, tooLong := outlasts(stream, p.Admission-shift, p.Discharge+shift, gone), outlasts(stream, p.Admission-shift, lastDay, 0)
			for side, weights := range s.weights {
				w := weights[i]
				ended[side], endedInTime[side], all[side] = ended[side]+w*(1-longer), endedInTime[side]+w*(1-tooLong), all[side]+w
			}
		}
		for side, weight := range all {
			if weight > 0 {
				u := clamp(ended[side]/max(endedInTime[side], math.SmallestNonzeroFloat64), 0, 1)
				r, cutOff = rank{min(r.low, u), max(r.high, u)}, 1-endedInTime[side]/weight
			}
		}
	}
	return r, cutOff
}

func (s *groupStays) addRank(p *Patient, r rank) {
	s.law.addRank(r)
	s.spread.addRank(r.folded())
	s.byWeekday[modulo(dayOf(p.Admission), daysPerWeek)].addRank(r)
}

func (l *Log) addStay(s *groupStays, run *Run, i int) {
	// hardlyCut keeps the bias of the means that are quoted to a few parts in a thousand.
	const hardlyCut = 1e-4
	p, gone, leavingTime := &run.Patients[i], math.NaN(), 0.0
	if s.leaving != nil { // the midnights and the time of discharge are then judged apart
		gone, leavingTime = l.rng.Float64(), hourOfDay(p.Discharge)
		s.clock.add(p.Discharge, l.Rounding)
	}
	r, cutOff := s.rank(p, math.Floor(run.end), l.Rounding, gone)
	s.addRank(p, r)

	// A length of time counts through a bounded function, lest a few long ones decide a test.
	bounded := func(time, usual float64) float64 { return max(0, time) / (max(0, time) + usual) }
	gap := (run.lastArrival() - run.Patients[0].Arrival) / float64(len(run.Patients))
	before, after := run.gapsAround(i)
	if p.Arrival != s.latestArrival {
		s.previous = s.latest
	}
	hour := hourOfDay(p.Arrival)
	for k, covariate := range [len(staysDependOn)]float64{
		bounded(p.Admission-p.Arrival-l.tolerance(), 1), hour, -math.Abs(hour - hoursPerDay/2), s.previous,
		bounded(before, gap), bounded(after, gap), leavingTime,
	} {
		s.dependences[k].add(r, covariate)
	}
	s.latest, s.latestArrival = r.middle(), p.Arrival

	length := s.length(p)
	if s.leaving != nil {
		s.power.add(length, r.middle())
	} else {
		s.power.add(math.Log(max(length, l.Rounding)), r.middle())
	}
	if cutOff < hardlyCut && dayOf(p.Admission-l.Rounding) == dayOf(p.Admission+l.Rounding) {
		s.seen[modulo(dayOf(p.Admission), daysPerWeek)].add(length, s.weights)
		s.leavingDays.add(p.Discharge, l.Rounding)
	}
}
