package audit

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

const (
	hoursPerDay  = scenarios.HoursPerDay
	daysPerWeek  = scenarios.DaysPerWeek
	hoursPerWeek = scenarios.HoursPerWeek
)

// tally works a run's measures out again from its patients.
type tally struct {
	direct.Ward
	byHour   [hoursPerWeek]sums
	byStream []sums
}

// sums adds up the measures of some hours: over their days, and over the patients who came in them.
type sums struct {
	scenarios.Hour
	days, patients float64
	// full counts the days with every bed taken, and counts has each day's count. Both are for midnight.
	full   float64
	counts []int
}

var summed = slices.Concat(measure.OnTheHour, measure.HospitalWaits)

func (s *sums) add(other sums) {
	s.days, s.patients, s.full = s.days+other.days, s.patients+other.patients, s.full+other.full
	s.counts = append(s.counts, other.counts...)
	for _, m := range summed {
		*m.InHour(&s.Hour) += *m.InHour(&other.Hour)
	}
}

// meanAndCount has each measure's mean, and in the same shape the number of days or patients.
func (s sums) meanAndCount() (mean, count scenarios.Hour) {
	for _, m := range summed {
		n := s.days
		if m.OfWaits() {
			n = s.patients
		}
		*m.InHour(&mean), *m.InHour(&count) = *m.InHour(&s.Hour)/n, n
	}
	return mean, count
}

// floatRounding, in hours, is ten times what a time loses by being given in days.
const floatRounding = 2e-9

// hourOf counts the hours up to the one that a time lies in. What happens at an
// hour's very start comes after that hour's census.
func hourOf(time float64) int { return int(time*hoursPerDay + floatRounding) }

// nextMark is the first hour's start after a time, within the run.
func (t *Trace) nextMark(time float64) int { return min(hourOf(time)+1, t.days*hoursPerDay) }

// Measures gives the traced patients' measures, with their Census if asked. Counts has, in
// the same shape, the number of days or of patients that each is a mean over.
func (t *Trace) Measures(thresholdHours float64, census bool) (measures, counts scenarios.Performance) {
	all := tally{Ward: t.pooled, byStream: make([]sums, len(t.Streams))}
	for _, run := range t.Runs {
		for i := range run.Patients {
			p := &run.Patients[i]
			all.addWait(p, thresholdHours, !p.Elsewhere && t.isOutlier(p))
		}
	}
	laws := all.addCensus(t.steps(), census)
	measures, counts = all.performance()
	measures.Census = laws
	if !t.Lone() {
		t.addPlaces(&measures, &counts)
		measures.Specialties = t.specialties(measures.Streams, all.byStream)
	}
	return measures, counts
}

func (t *tally) addWait(p *Patient, thresholdHours float64, outlier bool) {
	wait := (p.Admission - p.Arrival) * hoursPerDay
	for _, s := range [...]*sums{&t.byHour[hourOf(p.Arrival)%hoursPerWeek], &t.byStream[p.Stream]} {
		s.patients++
		s.WaitHours += wait
		s.PWait += direct.Indicator(p.Elsewhere || wait > 0)
		s.PWaitOver += direct.Indicator(p.Elsewhere || wait > thresholdHours+floatRounding)
		s.PElsewhere += direct.Indicator(p.Elsewhere)
		s.POverflow += direct.Indicator(outlier)
	}
}

// step is the change, up to an hour's start, in the number waiting, in beds and of beds
// taken, which counts those being cleaned.
type step struct{ queue, inBeds, taken int32 }

func (t *Trace) steps() []step {
	steps := make([]step, t.days*hoursPerDay+1)
	for _, run := range t.Runs {
		for _, p := range run.Patients {
			admission := &steps[t.nextMark(p.Admission)]
			steps[t.nextMark(p.Arrival)].queue++
			admission.queue--
			if !p.Elsewhere {
				admission.inBeds++
				admission.taken++
				steps[t.nextMark(p.Discharge)].inBeds--
				steps[t.nextMark(p.Discharge+t.Wards[p.Ward].Cleaning)].taken--
			}
		}
	}
	return steps[:len(steps)-1]
}

// addCensus returns the law of the number in beds at each hour of the week, if that is wanted.
func (t *tally) addCensus(steps []step, wanted bool) (laws []scenarios.Law) {
	if wanted {
		laws = make([]scenarios.Law, hoursPerWeek)
	}
	var now step
	eachWeek := 1 / float64(len(steps)/hoursPerWeek)
	for mark, change := range steps {
		now = step{now.queue + change.queue, now.inBeds + change.inBeds, now.taken + change.taken}
		s := &t.byHour[mark%hoursPerWeek]
		s.days, s.Queue, s.InBeds = s.days+1, s.Queue+float64(now.queue), s.InBeds+float64(now.inBeds)
		if wanted {
			addMass(&laws[mark%hoursPerWeek], int(now.inBeds), eachWeek)
		}
		if mark%hoursPerDay == 0 {
			s.full += direct.Indicator(int(now.taken) >= t.Beds)
			s.counts = append(s.counts, int(now.queue+now.inBeds))
		}
	}
	return laws
}

func addMass(law *scenarios.Law, count int, mass float64) {
	if len(law.PMF) == 0 {
		law.First = count
	}
	if count < law.First {
		law.First, law.PMF = count, append(make([]float64, law.First-count), law.PMF...)
	}
	if lacking := count + 1 - law.First - len(law.PMF); lacking > 0 {
		law.PMF = append(law.PMF, make([]float64, lacking)...)
	}
	law.PMF[count-law.First] += mass
}

// ExpectedCounts has the numbers of patients in [Trace.Measures] for a run of so many days, on average.
func ExpectedCounts(w direct.Ward, days float64) scenarios.Performance {
	t := tally{Ward: w, byStream: lists.Map(w.Streams, func(s direct.Stream) sums { return sums{patients: days * meanRate(&s)} })}
	for hour := range t.byHour {
		t.byHour[hour].patients = days / daysPerWeek * w.ArrivalsIn(hour/hoursPerDay, hour%hoursPerDay)
	}
	_, counts := t.performance()
	return counts
}

func (t *tally) performance() (measures, counts scenarios.Performance) {
	measures, counts = t.pool(t.byHour[:])
	for weekday := 0; t.Weekly && weekday < daysPerWeek; weekday++ {
		m, c := t.pool(t.byHour[weekday*hoursPerDay:][:hoursPerDay])
		measures.Weekdays, counts.Weekdays = append(measures.Weekdays, m), append(counts.Weekdays, c)
	}
	for i, s := range t.Streams {
		if s.Name != "" {
			m, c := t.byStream[i].meanAndCount()
			measures.Streams = append(measures.Streams, scenarios.StreamWaits{Name: s.Name, Waits: m.Waits})
			counts.Streams = append(counts.Streams, scenarios.StreamWaits{Name: s.Name, Waits: c.Waits})
		}
	}
	return measures, counts
}

// pool joins the hours of whole days.
func (t *tally) pool(hours []sums) (measures, counts scenarios.Performance) {
	var ofHour [hoursPerDay]sums
	for i, s := range hours {
		ofHour[i%hoursPerDay].add(s)
	}
	var all sums
	for _, s := range ofHour {
		m, c := s.meanAndCount()
		measures.Hourly, counts.Hourly = append(measures.Hourly, m), append(counts.Hourly, c)
		all.add(s)
	}
	m, c := all.meanAndCount()
	measures.Overall, counts.Overall = &m.Waits, &c.Waits

	var law scenarios.Law
	midnight, n := ofHour[0], ofHour[0].days
	for _, count := range midnight.counts {
		addMass(&law, count, 1/n)
	}
	measures.Midnight, counts.Midnight = t.Midnight(law), scenarios.Midnight{Mean: n, SD: n, MeanQueue: n, PFull: n}
	measures.Midnight.PFull, measures.Midnight.MeanQueue = midnight.full/n, midnight.Queue/n // with cleaning, the count does not settle them
	return measures, counts
}
