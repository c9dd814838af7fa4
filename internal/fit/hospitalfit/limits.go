package hospitalfit

import (
	"math"
	"slices"
	"sort"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// A ward is a day unit if this share of its patients leave on the day that they came.
	dayUnitShare = 0.95
	// A ward was closed if it was empty for shortestClosure days, longer than any holiday,
	// in which it would have admitted missedAdmissions: by chance, once in 10⁸.
	shortestClosure, missedAdmissions = 14, 18
	// A ward is part-time if it is empty for this share of the hours and yet has this mean census,
	// with which chance alone would empty it for 3% of them.
	partTimeEmpty, partTimeCensus = 0.1, 3.5
	// usuallyFull is the quantile of the census from which the calibration of beds starts.
	usuallyFull = 0.95
	// A limit is seen, and not only passed by chance, if it was reached so many times, and
	// by this share of the admissions that it could have stopped.
	fewestAtLimit, shareAtLimit = 20, 0.05
	// A ward's cleaning is seen if its last bed was never given again within shortestCleaning
	// hours, and yet so many times within twice the shortest time: by chance, once in 2¹¹.
	shortestCleaning, fewestTurns = 0.25, 12
)

// wardLog is a ward's patients, and the times at which they came and left, each in order.
type wardLog struct {
	patients []sim.Patient
	in, out  []float64
}

func (r *Result) wardLogs() []wardLog {
	logs := make([]wardLog, len(r.Wards))
	for _, p := range r.Record.Patients {
		l := &logs[p.Ward]
		l.patients = append(l.patients, p)
		if p.Discharge > p.Admission {
			l.in, l.out = append(l.in, p.Admission), append(l.out, p.Discharge)
		}
	}
	for _, l := range logs {
		slices.Sort(l.in)
		slices.Sort(l.out)
	}
	return logs
}

// filled is the census that a patient's admission made, at the least.
func (l wardLog) filled(p sim.Patient) int {
	return sort.SearchFloat64s(l.in, p.Admission) - upTo(l.out, p.Admission) + 1
}

// left is the patients in the ward once all of that minute's had come and gone.
func (l wardLog) left(t float64) int { return upTo(l.in, t) - upTo(l.out, t) }

func upTo(times []float64, t float64) int {
	return sort.SearchFloat64s(times, math.Nextafter(t, math.Inf(1)))
}

// readLimits gives a ward the beds and the reserve that its log and its hourly census suggest.
func (r *Result) readLimits(w *Ward, ward *scenarios.HospitalWard, log wardLog, census []int) {
	admitted := lists.Filter(log.patients, r.counted)
	sameDay := lists.Count(log.patients, func(p sim.Patient) bool { return math.Floor(p.Admission) == math.Floor(p.Discharge) })
	w.Census, w.DayUnit = occupancy.LawOf(census), float64(sameDay) >= dayUnitShare*float64(len(log.patients))
	r.findClosure(w, census, len(admitted))
	if !w.BedsGiven {
		ward.Beds, w.ceiling = r.limit(lists.Map(admitted, log.filled))
	}
	if !w.DayUnit && r.Whole.Hours.Timed { // a day unit's beds stand empty every night
		ward.CleaningHours = log.cleaningHours(ward.Beds)
	}
	w.ceiling = w.ceiling || ward.CleaningHours > 0
	if !w.BedsGiven && !w.ceiling {
		ward.Beds = max(1, w.Census.Quantile(usuallyFull))
	}
	empty := w.Census.At(0)
	w.PartTime = !w.DayUnit && !w.Closed && empty >= partTimeEmpty && occupancy.Mean(w.Census) >= partTimeCensus
	if w.PartTime && !w.BedsGiven {
		ward.Beds = int(math.Ceil(float64(ward.Beds) * (1 - empty)))
	}
	outliers := lists.Filter(admitted, func(p sim.Patient) bool { return p.Outlier })
	if most, seen := r.limit(lists.Map(outliers, log.filled)); most > 0 {
		ward.ReservedBeds, w.reserveSeen = max(0, ward.Beds-most), seen
	}
}

// limit is the highest of the censuses, and whether they pile up there as under a rule.
// Dates alone do not put a day's admissions in order, so they show no rule.
func (r *Result) limit(censuses []int) (most int, seen bool) {
	if len(censuses) == 0 {
		return 0, false
	}
	law := occupancy.LawOf(censuses)
	share := law.At(law.Last())
	return law.Last(), r.Whole.Hours.Timed && share >= shareAtLimit && share*float64(len(censuses)) >= fewestAtLimit
}

// cleaningHours is the least time for which the ward's last bed stood empty, if that is
// a rule, and otherwise 0.
func (l wardLog) cleaningHours(beds int) float64 {
	var turns []float64
	for _, t := range l.in {
		if gone := upTo(l.out, t); gone > 0 && l.left(t) >= beds {
			turns = append(turns, (t-l.out[gone-1])*scenarios.HoursPerDay)
		}
	}
	slices.Sort(turns)
	if len(turns) < fewestTurns || turns[0] < shortestCleaning || turns[fewestTurns-1] > 2*turns[0] {
		return 0
	}
	return stats.Rounded(turns[0])
}

// findClosure looks for the ward's longest run of empty hours.
func (r *Result) findClosure(w *Ward, census []int, admissions int) {
	longest, end, run := 0, 0, 0
	for hour, patients := range census {
		run++
		if patients > 0 {
			run = 0
		} else if run > longest {
			longest, end = run, hour
		}
	}
	missed := float64(admissions*longest) / float64(len(census)-longest)
	w.Closed = longest >= shortestClosure*scenarios.HoursPerDay && missed >= missedAdmissions
	if longest == len(census) { // stays between two counts leave it empty on every hour
		w.Closed = admissions == 0
	}
	if w.Closed {
		w.EmptyFrom, w.EmptyTo = r.From+stamp.Day((end-longest+1)/scenarios.HoursPerDay), r.From+stamp.Day(end/scenarios.HoursPerDay)
	}
}
