package audit

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// draws tests a trace's arrivals and stays against the ward's laws. Each draw goes
// through its own distribution function, with a random place within any jump. That
// is the probability integral transform: the results are independent and uniform
// exactly when the simulation is right, whatever the law.
type draws struct {
	streams []streamDraws
	rng     *rand.Rand
}

type streamDraws struct {
	direct.Stream
	// tooBrief marks stays of seconds, whose law the rounding of times distorts.
	tooBrief      bool
	arrivalsByDay []int32
	// Stays go by the weekday on which the bed was given.
	arrivalTimes, stays [daysPerWeek]uniformity
	dischargeTimes      uniformity
	// stayed is the sum of all stays, in days or in midnights, each counted up to longest.
	longest                                         int
	stayed, lastStay                                float64
	successiveStays, stayAndArrival, stayAndLeaving correlation
}

func (t *Trace) newDraws() draws {
	d := draws{rng: rand.New(rand.NewPCG(t.Seed, 0))}
	for _, s := range t.pooled.Streams {
		const unnoticed = 1e-4 // a share of stays, a tenth of the smallest cell
		tooBrief := s.InHours != nil && s.InHours.Survival(hourRounding) < 1-unnoticed
		d.streams = append(d.streams, streamDraws{
			Stream: s, tooBrief: tooBrief, longest: s.Horizon(unnoticed),
			arrivalsByDay: make([]int32, t.days), lastStay: 0.5,
		})
	}
	return d
}

// between is the transform of a draw at which the distribution function rises from
// low to high. It is NaN for a draw that the law does not allow.
func (d *draws) between(low, high float64) float64 {
	if !(low < high) {
		return math.NaN()
	}
	return low + d.rng.Float64()*(high-low)
}

const hourRounding = timeRounding * hoursPerDay

func (d *draws) timeOfDay(p *direct.Profile, time float64) float64 {
	hour := (time - math.Floor(time)) * hoursPerDay
	return d.between(p.CDF(hour-hourRounding), p.CDF(hour+hourRounding))
}

// add returns the transforms of the patient's stay and time of discharge, with ½
// for one that the patient does not have. A stay goes through its survival
// function, which keeps its precision in the tail.
func (d *draws) add(p Patient) (stay, leaving float64) {
	s, day, weekday := &d.streams[p.Stream], int(p.Arrival), int(p.Admission)%daysPerWeek
	s.arrivalsByDay[day]++
	arrival, stay, leaving := d.timeOfDay(&s.ArrivalTimes[day%daysPerWeek], p.Arrival), 0.5, 0.5
	s.arrivalTimes[day%daysPerWeek].add(arrival)
	if p.Elsewhere {
		return stay, leaving
	}
	if s.InHours != nil {
		hours := (p.Discharge - p.Admission) * hoursPerDay
		if stay = d.between(0, 1); !s.tooBrief {
			stay = 1 - d.between(s.InHours.Survival(hours+hourRounding), s.InHours.Survival(max(0, hours-hourRounding)))
		}
		s.stayed += min(hours/hoursPerDay, float64(s.longest))
	} else {
		midnights := int(p.Discharge) - int(p.Admission)
		stay = 1 - d.between(s.InMidnights.Survival(weekday, midnights), s.InMidnights.Survival(weekday, midnights-1))
		s.stayed += float64(min(midnights, s.longest))
		leaving = d.timeOfDay(&s.InMidnights.DischargeTimes, p.Discharge)
		s.dischargeTimes.add(leaving)
	}
	s.stays[weekday].add(stay)
	s.successiveStays.add(s.lastStay, stay)
	s.stayAndArrival.add(stay, arrival)
	s.stayAndLeaving.add(stay, leaving)
	s.lastStay = stay
	return stay, leaving
}

// Draws gives the result of each kind of test, over all streams, for a run of one replication.
// It is finer than the tests of a log, and six times as quick, since it need not allow for
// rounded times or missing patients.
func (t *Trace) Draws() []Finding {
	d := t.newDraws()
	for _, p := range t.Runs[0].Patients {
		d.add(p)
	}
	counts, times, stays := newTests("", "arrivals a day"), newTests("", "times of day"), newTests("", "stays")
	little, independence := newTests("", "Little's law for the beds"), newTests("", "independence of the draws")
	var daily [][]float64
	for i := range d.streams {
		s := &d.streams[i]
		daily = append(daily, d.dailyCounts(s))
		s.testCounts(&counts, daily[i])
		s.testByWeekday(&times, "times of arrival", &s.arrivalTimes)
		s.dischargeTimes.test(&times, s.label("times of discharge"))
		s.testByWeekday(&stays, "stays that begin", &s.stays)
		s.testLittle(&little)
		s.successiveStays.test(&independence, s.label("successive stays"))
		s.stayAndArrival.test(&independence, s.label("stays and times of arrival"))
		s.stayAndLeaving.test(&independence, s.label("stays and times of discharge"))
		correlate(daily[i][1:], daily[i]).test(&independence, s.label("arrivals on successive days"))
		for j := range i {
			correlate(daily[i], daily[j]).test(&independence, s.label(fmt.Sprintf("the arrivals of %q and these", d.streams[j].Name)))
		}
	}
	return []Finding{counts, times, stays, little, independence}
}

func (s *streamDraws) label(what string) string {
	if s.Name == "" {
		return what
	}
	return fmt.Sprintf("%s (stream %q)", what, s.Name)
}

// dailyCounts transforms each day's number of arrivals.
func (d *draws) dailyCounts(s *streamDraws) []float64 {
	laws, transformed := map[float64]func(int) float64{}, make([]float64, len(s.arrivalsByDay))
	for day, n := range s.arrivalsByDay {
		rate := s.Rates[day%len(s.Rates)]
		atLeast := laws[rate]
		if atLeast == nil {
			atLeast = s.ArrivalsAtLeast(day)
			laws[rate] = atLeast
		}
		transformed[day] = 1 - d.between(atLeast(int(n)+1), atLeast(int(n)))
	}
	return transformed
}

func (s *streamDraws) testCounts(f *Finding, transformed []float64) {
	var weekdays [daysPerWeek]uniformity
	seasons := make([]uniformity, s.Seasons)
	for day, u := range transformed {
		weekdays[day%daysPerWeek].add(u)
		seasons[s.Season(day)].add(u)
	}
	s.testByWeekday(f, "arrivals a day", &weekdays)
	for i := 0; s.Seasons > 1 && i < s.Seasons; i++ {
		seasons[i].test(f, s.label(fmt.Sprintf("arrivals a day in season %d", i+1)))
	}
}

func (s *streamDraws) testByWeekday(f *Finding, what string, weekdays *[daysPerWeek]uniformity) {
	var all uniformity
	for day := range weekdays {
		weekdays[day].test(f, s.label(what+" on a "+spelling.Weekdays[day]))
		all.join(&weekdays[day])
	}
	all.test(f, s.label(what+" on any day"))
}

// testLittle tests Little's law for the stream's beds: the mean number that it
// holds is its rate of admissions times the mean stay of its keys. For stays in
// midnights that is the number at midnight. Bernstein's inequality gives the
// p-value, since a t-test cannot be trusted on stays with a long tail. It needs a
// bound, so both sides leave out the end of the longest stay in 10,000.
func (s *streamDraws) testLittle(f *Finding) {
	var want, variance float64
	for weekday := range s.stays {
		if n := s.stays[weekday].n; n > 0 {
			m, v := s.StayMoments(weekday, s.longest)
			want, variance = want+n*m, variance+n*v
		}
	}
	gap, days := math.Abs(s.stayed-want), float64(len(s.arrivalsByDay))
	f.note(bernstein(gap-timeRounding, variance, float64(s.longest)), func() string {
		return s.label(fmt.Sprintf("%.5g beds were in use, where admissions × mean stay is %.5g", s.stayed/days, want/days))
	})
}

// Sample tests that independent counts come from a law.
func Sample(name, what string, counts []int, law scenarios.Law, seed uint64) Finding {
	d, atMost, f := draws{rng: rand.New(rand.NewPCG(seed, 0))}, direct.CDFOf(law), newTests("", name)
	var ranks uniformity
	for _, n := range counts {
		ranks.add(d.between(atMost(n-1), atMost(n)))
	}
	ranks.test(&f, what)
	return f
}
