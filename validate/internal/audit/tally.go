package audit

import (
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

const (
	hoursPerDay  = scenarios.HoursPerDay
	daysPerWeek  = scenarios.DaysPerWeek
	hoursPerWeek = scenarios.HoursPerWeek
)

// Tally works a run's measures out again from its patients.
type Tally struct {
	ward      direct.Ward
	days      int
	threshold float64
	byHour    [hoursPerWeek]arrivals
	byStream  []arrivals
	// The changes in the number waiting, in beds and of beds taken, which counts those being
	// cleaned, from each hour's start to the next.
	queueSteps, bedSteps, takenSteps []int32
}

// arrivals is some patients, with the sums of their measures.
type arrivals struct {
	count float64
	sums  scenarios.Waits
}

func (a *arrivals) add(b arrivals) {
	a.count += b.count
	for _, m := range measure.HospitalWaits {
		*m.InWaits(&a.sums) += *m.InWaits(&b.sums)
	}
}

// meanAndCount has each measure's mean, and in the same shape the number of patients.
func (a arrivals) meanAndCount() (mean, count scenarios.Waits) {
	for _, m := range measure.HospitalWaits {
		*m.InWaits(&mean), *m.InWaits(&count) = *m.InWaits(&a.sums)/a.count, a.count
	}
	return mean, count
}

func newTally(w direct.Ward, days int, thresholdHours float64) Tally {
	marks := days*hoursPerDay + 1
	return Tally{
		ward: w, days: days, threshold: thresholdHours,
		byStream:   make([]arrivals, len(w.Streams)),
		queueSteps: make([]int32, marks), bedSteps: make([]int32, marks), takenSteps: make([]int32, marks),
	}
}

// floatRounding, in hours, is ten times what a time loses by being given in days.
const floatRounding = 2e-9

// hourOf counts the hours up to the one that a time lies in. What happens at an
// hour's very start comes after that hour's census.
func hourOf(time float64) int { return int(time*hoursPerDay + floatRounding) }

// nextMark is the first hour's start after a time, within the run.
func (t *Tally) nextMark(time float64) int { return min(hourOf(time)+1, t.days*hoursPerDay) }

// add is told how long the patient's bed is cleaned for.
func (t *Tally) add(p sim.Patient, cleaning float64) {
	wait := (p.Admission - p.Arrival) * hoursPerDay
	for _, a := range [...]*arrivals{&t.byHour[hourOf(p.Arrival)%hoursPerWeek], &t.byStream[p.Stream]} {
		a.count++
		a.sums.WaitHours += wait
		a.sums.PWait += indicator(p.Elsewhere || wait > 0)
		a.sums.PWaitOver += indicator(p.Elsewhere || wait > t.threshold+floatRounding)
		a.sums.PElsewhere += indicator(p.Elsewhere)
		a.sums.POverflow += indicator(p.Outlier)
	}
	admitted := t.nextMark(p.Admission)
	t.queueSteps[t.nextMark(p.Arrival)]++
	t.queueSteps[admitted]--
	t.bedSteps[admitted]++
	t.bedSteps[t.nextMark(p.Discharge)]--
	if !p.Elsewhere {
		t.takenSteps[admitted]++
		t.takenSteps[t.nextMark(p.Discharge+cleaning)]--
	}
}

// Measures gives the traced patients' measures. Counts has, in the same shape, the
// number of days or of patients that each is a mean over.
func (t *Tally) Measures() (measures, counts scenarios.Performance) {
	var days [daysPerWeek]daySums
	var queue, inBeds, taken int32
	census, weeks := make([]scenarios.Law, hoursPerWeek), float64(t.days/daysPerWeek)
	for mark := range t.days * hoursPerDay {
		queue, inBeds, taken = queue+t.queueSteps[mark], inBeds+t.bedSteps[mark], taken+t.takenSteps[mark]
		day, hour := &days[mark/hoursPerDay%daysPerWeek], mark%hoursPerDay
		day.queue[hour] += float64(queue)
		day.inBeds[hour] += float64(inBeds)
		addMass(&census[mark%hoursPerWeek], int(inBeds), 1/weeks)
		if hour == 0 {
			day.count++
			day.full += indicator(int(taken) >= t.ward.Beds)
			day.midnights = append(day.midnights, int(queue+inBeds))
		}
	}
	measures, counts = t.performance(&days)
	measures.Census = census
	return measures, counts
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

// ExpectedCounts is the counts of [Tally.Measures] for a run of so many days, on average.
func ExpectedCounts(w direct.Ward, days float64) scenarios.Performance {
	t, weeks := newTally(w, 0, 0), days/daysPerWeek
	var sums [daysPerWeek]daySums
	for hour := range t.byHour {
		sums[hour/hoursPerDay].count = weeks
		t.byHour[hour].count = weeks * w.ArrivalsIn(hour/hoursPerDay, hour%hoursPerDay)
	}
	for i, s := range w.Streams {
		for _, rate := range s.Rates {
			t.byStream[i].count += days * rate / float64(len(s.Rates))
		}
	}
	_, counts := t.performance(&sums)
	return counts
}

// daySums adds up the days that fall on one weekday.
type daySums struct {
	count, full   float64
	midnights     []int
	queue, inBeds [hoursPerDay]float64
}

func (t *Tally) performance(days *[daysPerWeek]daySums) (measures, counts scenarios.Performance) {
	measures, counts = t.pool(days[:], 0)
	for weekday := 0; t.ward.Weekly && weekday < daysPerWeek; weekday++ {
		m, c := t.pool(days[weekday:weekday+1], weekday)
		measures.Weekdays, counts.Weekdays = append(measures.Weekdays, m), append(counts.Weekdays, c)
	}
	for i, s := range t.ward.Streams {
		if s.Name != "" {
			m, c := t.byStream[i].meanAndCount()
			measures.Streams = append(measures.Streams, scenarios.StreamWaits{Name: s.Name, Waits: m})
			counts.Streams = append(counts.Streams, scenarios.StreamWaits{Name: s.Name, Waits: c})
		}
	}
	return measures, counts
}

// pool joins consecutive weekdays, from the given one.
func (t *Tally) pool(days []daySums, first int) (measures, counts scenarios.Performance) {
	var n, full, queue float64
	for _, day := range days {
		n, full, queue = n+day.count, full+day.full, queue+day.queue[0]
	}
	var law scenarios.Law
	for _, day := range days {
		for _, count := range day.midnights {
			addMass(&law, count, 1/n)
		}
	}
	measures.Midnight, counts.Midnight = t.ward.Midnight(law), scenarios.Midnight{Mean: n, SD: n, MeanQueue: n, PFull: n}
	measures.Midnight.PFull, measures.Midnight.MeanQueue = full/n, queue/n // with cleaning, the count does not settle them
	var all arrivals
	for hour := range hoursPerDay {
		m, c := scenarios.Hour{Hour: hour}, scenarios.Hour{Hour: hour, Queue: n, InBeds: n}
		var patients arrivals
		for i, day := range days {
			m.Queue, m.InBeds = m.Queue+day.queue[hour]/n, m.InBeds+day.inBeds[hour]/n
			patients.add(t.byHour[(first+i)*hoursPerDay+hour])
		}
		m.Waits, c.Waits = patients.meanAndCount()
		measures.Hourly, counts.Hourly = append(measures.Hourly, m), append(counts.Hourly, c)
		all.add(patients)
	}
	m, c := all.meanAndCount()
	measures.Overall, counts.Overall = &m, &c
	return measures, counts
}

func indicator(event bool) float64 {
	if event {
		return 1
	}
	return 0
}
