package audit

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// Shared random numbers are found by tests that hold whatever the laws of arrival and
// stay really are, so that a fault in those is not blamed on the runs.

const (
	// comparedPatients, from the start of a run, make a copy certain many times over.
	comparedPatients = 400
	// comparedRuns is how many of the first runs each later one is held against.
	comparedRuns = 200
	// comparedStreams is how many of the streams before it each one is held against.
	comparedStreams = 50
)

// opening is the start of a run: its distinct times of arrival, and some of its stays.
type opening struct {
	*Run
	arrivals, stays []float64
}

// distinctRuns leaves out each run that has the arrivals or the stays of an earlier one.
func (l *Log) distinctRuns() (distinct []Run, findings []Finding) {
	if len(l.Runs) == 1 {
		return l.Runs, nil
	}
	f := newRule(Runs, "no copies", "no run has the arrivals or the stays of another")
	level := l.level() / float64(2*len(l.Runs)*min(len(l.Runs), comparedRuns))
	var earlier []opening
	for i := range l.Runs {
		this, before := l.opening(&l.Runs[i]), f.Breaches
		for _, other := range lists.First(earlier, comparedRuns) {
			var shared []string
			if l.sameTimes(this, other) < level {
				shared = append(shared, "arrivals")
			}
			if l.sameOrder(this.stays, other.stays) < level {
				shared = append(shared, "stays")
			}
			if shared == nil {
				continue
			}
			f.breach(func() string {
				return fmt.Sprintf("run %s has the %s of run %s, as if they shared a seed", this.Name, spelling.And(shared), other.Name)
			})
			break
		}
		if f.Breaches == before {
			earlier, distinct = append(earlier, this), append(distinct, *this.Run)
		}
	}
	return distinct, []Finding{f}
}

func (l *Log) opening(run *Run) opening {
	first := lists.Map(lists.First(run.Patients, comparedPatients), func(p Patient) float64 { return p.Arrival })
	o := opening{Run: run, arrivals: slices.Compact(first)}
	// Arrivals at fixed gaps are alike in every run, and that is the arrivals' fault.
	if gaps := l.gaps(run, -1); len(gaps) > 0 && slices.Max(gaps)-slices.Min(gaps) <= l.tolerance() {
		o.arrivals = nil
	}
	for stream := 0; len(o.stays) < comparedPatients/2 && stream < len(l.groups); stream++ {
		if stays := l.lengths(run, stream); len(stays) > len(o.stays) {
			o.stays = stays
		}
	}
	return o
}

// lengths gives the first stays of a stream, and none if their order has a pattern of its own.
// One whose place in that order is not known is NaN.
func (l *Log) lengths(run *Run, stream int) (stays []float64) {
	g := l.groups[stream]
	for i := 0; g.independent && i < len(run.Patients) && len(stays) < comparedPatients; i++ {
		if p := &run.Patients[i]; int(p.Stream) == stream && p.inBed() {
			stays = append(stays, g.length(p))
			if before, _ := run.gapsAround(i); before == 0 {
				stays[len(stays)-1] = math.NaN()
			}
		}
	}
	return stays
}

// gaps gives the first times between the arrivals of a Poisson stream, or for −1 of all patients.
func (l *Log) gaps(run *Run, stream int) (gaps []float64) {
	if stream >= 0 && l.groups[stream].streams[0].Dispersion != 1 {
		return nil
	}
	last := math.NaN()
	for i := 0; i < len(run.Patients) && len(gaps) < comparedPatients; i++ {
		if p := &run.Patients[i]; stream < 0 || int(p.Stream) == stream {
			if !math.IsNaN(last) {
				gaps = append(gaps, p.Arrival-last)
			}
			last = p.Arrival
		}
	}
	return gaps
}

// sameOrder bounds the chance that two independent series rise and fall together so
// often. Within each pair of draws, either order is as likely, whatever their law.
func (l *Log) sameOrder(a, b []float64) float64 {
	var with, against float64
	for i := 1; i < min(len(a), len(b)); i += 2 {
		if x, y := a[i]-a[i-1], b[i]-b[i-1]; min(math.Abs(x), math.Abs(y)) > min(l.tolerance(), 0.5) {
			with, against = with+direct.Indicator(x*y > 0), against+direct.Indicator(x*y < 0)
		}
	}
	return outnumbers(with, against)
}

// sameTimes bounds the chance that so few of one run's arrivals are missing from another.
// The yardstick is how many are missing from it a week later, when the rates are the same.
func (l *Log) sameTimes(a, b opening) float64 {
	if len(a.arrivals) == 0 || len(b.arrivals) == 0 {
		return 1
	}
	shift, others := 0.0, b.Patients
	if a.arrivals[0] > b.lastArrival() { // the runs follow one another on one calendar
		shift = math.Floor(b.arrivals[0]) - math.Floor(a.arrivals[0])
	}
	lacks := func(time float64) float64 {
		i := sort.Search(len(others), func(i int) bool { return others[i].Arrival >= time-timeRounding })
		return direct.Indicator(i == len(others) || others[i].Arrival > time+timeRounding)
	}
	const hopeless = 10 // misses in a row from the start, which no copy has
	var now, later float64
	for i, time := range a.arrivals {
		if time+shift+daysPerWeek > b.lastArrival() || i == hopeless && now == hopeless {
			break
		}
		now, later = now+lacks(time+shift), later+lacks(time+shift+daysPerWeek)
	}
	return outnumbers(later, now)
}

// outnumbers is Hoeffding's bound for so many heads against so many tails. A copy wins
// by far more than 3 to 1, and a weak likeness, such as seasons give, counts for nothing.
func outnumbers(heads, tails float64) float64 {
	if heads <= 3*tails {
		return 1
	}
	return math.Exp(-(heads - tails) * (heads - tails) / (heads + tails) / 2)
}

// testSharedDraws tests that no two streams of the first run have the same random numbers.
func (l *Log) testSharedDraws(f *Finding, runs []Run, what string, series func(*Run, int) []float64) {
	var all [][]float64
	for i := 0; len(l.groups) > 1 && i < len(l.groups); i++ {
		all = append(all, series(&runs[0], i))
		for j := max(0, i-comparedStreams); j < i; j++ {
			f.note(l.sameOrder(all[i], all[j]), func() string {
				return fmt.Sprintf("the %s of streams %q and %q rise and fall together, as if they shared a seed", what, l.Streams[j].Name, l.Streams[i].Name)
			})
		}
	}
}
