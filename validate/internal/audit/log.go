package audit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// Part is a part of a simulator.
type Part string

// The parts, in the order in which they are reported.
const (
	Arrivals Part = "arrivals"
	Stays    Part = "stays"
	Beds     Part = "beds"
	Order    Part = "order"
	Runs     Part = "runs"
)

// Never is the time of what had not happened when the run ended.
var Never = math.Inf(1)

// Patient is one patient of a log. Times are in days.
type Patient struct {
	Arrival, Admission, Discharge float64
	// Name is what [Log.Name] needs.
	Name uint32
	// Stream is 0 in a pooled log. Ward counts only for one who got a bed.
	Stream, Ward int16
	// Elsewhere marks one who left with no bed, at the time of Admission and Discharge.
	Elsewhere bool
}

func (p *Patient) inBed() bool { return !p.Elsewhere && p.Admission != Never }

// Run is one replication's patients.
type Run struct {
	// Name is empty for the only run of a log.
	Name     string
	Patients []Patient

	// A warm-up may have been cut off by any of a patient's times, but all who came
	// after the first departure are there. The run went on until end, at least.
	firstDeparture, end float64
}

// Log is the patients of some simulator.
type Log struct {
	Hospital
	Runs []Run
	// Pooled says that the patients' streams are not known.
	Pooled bool
	// Rounding is the most that a time may be off by, and Unit the log's own unit of time.
	Rounding, Unit float64
	// Name words a patient, as in "patient 12".
	Name func(*Patient) string
	// FalseAlarmRate is the most that a right log may fail, and Seed is for the audit's own draws.
	FalseAlarmRate float64
	Seed           uint64

	groups []*group
	rng    *rand.Rand
	// listsUnfinished says that some are still present at the end, and listsBeds that some
	// of those are in beds. If not, all such may have been left out.
	listsUnfinished, listsBeds bool
}

// Verdict is what a log shows.
type Verdict struct {
	Findings []Finding
	// Level is the false-alarm rate of each finding, which its tests share equally.
	Level float64
	// RateError and StayError are the relative errors, in the rate of arrival and in the
	// mean stay, that would fail 9 times in 10. Each is +Inf if its part was not judged.
	RateError, StayError float64
	// BedsInDoubt says that the log is too short to tell too few beds from missing patients.
	BedsInDoubt bool
	// Remarks are on what is no fault, and on what could not be judged.
	Remarks []string
}

// chanceFindings is the number of findings that a right log can fail by chance: seven on
// arrivals, seven on stays, two on beds that unseen patients may hold, and one on runs.
const chanceFindings = 17

// Judge sorts the log's patients and judges each part. Copied runs go first, since they
// would make chance look like a fault, and then stays, which tell who may be missing.
func (l *Log) Judge(ctx context.Context) (Verdict, error) {
	l.prepare()
	v := Verdict{Level: l.level()}
	distinct, copies := l.distinctRuns()
	stays := l.judgeStays(distinct, &v)
	if err := ctx.Err(); err != nil {
		return v, err
	}
	l.expectUnseen(distinct, l.anyFails(stays...))
	arrivals := l.judgeArrivals(distinct, &v)
	if l.Pooled && l.anyFails(arrivals...) {
		stays, v.StayError = nil, math.Inf(1)
		v.Remarks = append(v.Remarks, "Stays were not judged: with the streams pooled, wrong arrivals change the mix of stays too.")
	}
	rules, err := l.judgeRules(ctx, &v)
	if slices.ContainsFunc(rules, func(f Finding) bool { return f.Part == Order && f.Breaches > 0 }) {
		// A queue that serves the shortest stay first makes the wait depend on the stay.
		stays = slices.DeleteFunc(stays, func(f Finding) bool { return f.Name == onTheWait })
	}
	all := slices.Concat(arrivals, stays, rules, copies)
	v.Findings = slices.DeleteFunc(all, func(f Finding) bool { return f.Tests == 0 })
	return v, err
}

func (l *Log) level() float64 { return l.FalseAlarmRate / chanceFindings }

func (l *Log) anyFails(findings ...Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Breaches > 0 || f.PValue < l.level()/float64(max(1, f.Tests)) })
}

// caught is the number of standard errors by which a mean must be off for one of so
// many tests to fail 9 times in 10.
func (l *Log) caught(tests int) float64 {
	const ninthDecile = 1.2816 // of the normal law
	return math.Sqrt(2*math.Log(2*float64(tests)/l.level())) + ninthDecile
}

func (l *Log) prepare() {
	l.rng, l.groups = rand.New(rand.NewPCG(l.Seed, 0)), l.findGroups()
	for i := range l.Runs {
		run := &l.Runs[i]
		slices.SortFunc(run.Patients, func(a, b Patient) int {
			if a.Arrival != b.Arrival {
				return cmp.Compare(a.Arrival, b.Arrival)
			}
			return cmp.Or(cmp.Compare(a.Admission, b.Admission), cmp.Compare(a.Discharge, b.Discharge))
		})
		run.firstDeparture, run.end = Never, run.lastArrival()
		for _, p := range run.Patients {
			run.firstDeparture = min(run.firstDeparture, max(p.Arrival, p.Discharge))
			switch {
			case p.Discharge != Never:
				run.end = max(run.end, p.Discharge)
			case p.inBed():
				run.end, l.listsUnfinished, l.listsBeds = max(run.end, p.Admission), true, true
			default:
				l.listsUnfinished = true
			}
		}
		run.firstDeparture = min(run.firstDeparture, run.end)
	}
}

func (r *Run) lastArrival() float64 { return r.Patients[len(r.Patients)-1].Arrival }

// gapsAround gives the times from the arrival before a patient's, and to the one after.
// Both are 0 if another came at the same time: those are sorted by their stays.
func (r *Run) gapsAround(i int) (before, after float64) {
	arrival := func(i int) float64 { return r.Patients[min(max(i, 0), len(r.Patients)-1)].Arrival }
	before, after = arrival(i)-arrival(i-1), arrival(i+1)-arrival(i)
	if before == 0 || after == 0 {
		return 0, 0
	}
	return before, after
}

// who words a patient with the run.
func (l *Log) who(r *Run, p *Patient) string {
	if r.Name == "" {
		return l.Name(p)
	}
	return "run " + r.Name + ", " + l.Name(p)
}

// when words a time as the log has it, so that its row can be found.
func (l *Log) when(time float64) string { return fmt.Sprintf("time %.10g", time/l.Unit) }

// roundingsApart is the most steps that two times of one moment can differ by. A time that
// was worked out from three rounded cells is off by a step and a half.
const roundingsApart = 2.5

func (l *Log) tolerance() float64 { return roundingsApart * l.Rounding }

// newRule begins a finding that involves no chance. Its Detail stands until a breach.
func newRule(part Part, name, kept string) Finding {
	return Finding{Part: part, Name: name, Rule: true, Tests: 1, PValue: 1, Detail: kept}
}

func (f *Finding) breach(detail func() string) {
	f.Breaches++
	if f.Breaches == 1 {
		f.Detail = detail()
	}
}

func dayOf(time float64) int { return int(math.Floor(time)) }

func hourOfDay(time float64) float64 { return (time - math.Floor(time)) * hoursPerDay }

func modulo(n, period int) int { return (n%period + period) % period }

// span words a length of time, given in days, in a unit that suits it.
func span(days float64) string {
	const minutesPerDay = 60 * hoursPerDay
	switch {
	case math.Abs(days) >= 2:
		return digits(days) + " days"
	case math.Abs(days) >= 2.0/hoursPerDay || days == 0:
		return digits(days*hoursPerDay) + " hours"
	}
	return digits(days*minutesPerDay) + " minutes"
}

// digits writes three of them, or a large number whole.
func digits(x float64) string {
	if math.Abs(x) >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}
