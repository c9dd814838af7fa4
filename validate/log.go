package validate

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/audit"
)

const (
	// logFalseAlarmRate bounds the chance that a right log fails. The bound is a loose one.
	logFalseAlarmRate = 0.01
	// grossError is the relative error, in the rate or the stay, that a log must be long
	// enough to show for a pass to mean anything.
	grossError = 0.5
)

// LogPatient is one patient of a simulator's log. Time 0 is midnight as a Monday begins.
type LogPatient struct {
	// Run and ID name the replication and the patient. Stream and Ward are names from the
	// scenario. Without them a ward's streams are judged pooled; a hospital needs both.
	Run, ID, Stream, Ward string
	// Admission and Discharge are NaN if they had not happened when the run ended.
	Arrival, Admission, Discharge float64
	// Elsewhere marks one who left with no bed, at the time of Discharge.
	Elsewhere bool
}

// Log is the patients of any simulator. They may come in any order, with rounded times,
// without those of a warm-up, and with or without those still present at the end.
type Log struct {
	// Patients is ranged over once, until it gives an error.
	Patients iter.Seq2[LogPatient, error]
	// Unit is that of the times. Zero means days.
	Unit time.Duration
}

// LogReport is the verdict on a log.
type LogReport struct {
	Passed bool
	// Conclusive is false if the log passed, but was too short to show any but a gross fault.
	Conclusive bool
	// Checks each have a Part, and within it the most basic come first.
	Checks         []Check
	Patients, Runs int
	// Rounding is the step to which the times seem to be rounded, and no less than 9 ms.
	Rounding time.Duration
	// RateError and StayError are the smallest relative errors, in the rate of arrival and
	// in the length of every stay, that would fail 9 times in 10. They are +Inf if none would.
	RateError, StayError float64
	// Remarks are on what is no fault, and on what the log could not show.
	Remarks []string
}

// AgainstLog judges a simulator by its patients: their arrivals and stays statistically,
// and who gets which bed one by one. A right log fails less than 1 time in 100. Times that
// seem to be in another unit give a [*UnitError]. Of the settings, only Seed counts.
func AgainstLog(ctx context.Context, scenario scenarios.Scenario, log Log, s Settings) (LogReport, error) {
	if err := scenario.CheckValues(); err != nil {
		return LogReport{}, err
	}
	l, remarks, err := gatherLog(ctx, audit.Read(scenario), log)
	if err != nil {
		return LogReport{}, err
	}
	outline := l.Outline()
	if err := cmp.Or(checkUnit(l, outline), checkSpan(outline, len(l.Streams))); err != nil {
		return LogReport{}, err
	}
	l.Rounding, l.FalseAlarmRate, l.Seed = audit.RoundingOf(l.Runs, l.Unit), logFalseAlarmRate, s.Seed
	report, err := judgeLog(ctx, l)
	report.Remarks = append(remarks, report.Remarks...)
	return report, err
}

func judgeLog(ctx context.Context, l *audit.Log) (LogReport, error) {
	v, err := l.Judge(ctx)
	if err != nil {
		return LogReport{}, err
	}
	r := LogReport{Runs: len(l.Runs), Rounding: duration(l.Rounding), RateError: v.RateError, StayError: v.StayError, Remarks: v.Remarks}
	r.Patients = lists.Sum(l.Runs, func(run audit.Run) int { return len(run.Patients) })
	for _, f := range v.Findings {
		c := judge(string(f.Part)+": "+f.Name, float64(f.Breaches), 0, f.Detail)
		if !f.Rule {
			c = judge(c.Name, zScore(f.PValue), zScore(v.Level/float64(f.Tests)), f.Detail)
		}
		if !f.Rule && c.Passed { // the words of a test that passed would read as a fault
			c.Detail = "no more than chance explains"
		}
		c.Part = string(f.Part)
		r.Checks = append(r.Checks, c)
	}
	r.Passed = allPassed(r.Checks)
	r.Conclusive = !r.Passed || max(r.RateError, r.StayError) <= grossError && !v.BedsInDoubt
	return r, nil
}

const oneDay = scenarios.HoursPerDay * time.Hour

func duration(days float64) time.Duration { return time.Duration(math.Round(days * float64(oneDay))) }

// UnitError says that a log's rate of arrival and its stays are both far off, and by
// the same factor, so that its times are probably in another unit.
type UnitError struct {
	Given, Likely time.Duration
	// The log's arrivals a day and mean stay in days, in the Given unit, and the scenario's.
	Rate, Stay, WantRate, WantStay float64
}

func (e *UnitError) Error() string {
	return fmt.Sprintf("its unit of time looks wrong: with a unit of %v it has %.3g arrivals a day for %.3g, and stays of %.3g days for %.3g; "+
		"a unit of %v would fit", e.Given, e.Rate, e.WantRate, e.Stay, e.WantStay, e.Likely)
}

// checkUnit takes the unit that is nearest by ratio. The closest two differ 24 times,
// so a simulator must have both its rate and its stays 5 times wrong to be mistaken.
func checkUnit(l *audit.Log, o audit.Outline) error {
	e := UnitError{Given: duration(l.Unit), Rate: o.Rate, Stay: o.Stay}
	e.WantRate, e.WantStay = l.RateAndStay()
	nearest := func(factor float64) time.Duration {
		distance := func(unit time.Duration) float64 { return math.Abs(math.Log(factor * float64(e.Given) / float64(unit))) }
		return slices.MinFunc([]time.Duration{e.Given, oneDay, time.Hour, time.Minute, time.Second},
			func(a, b time.Duration) int { return cmp.Compare(distance(a), distance(b)) })
	}
	byRate, byStay := nearest(e.Rate/e.WantRate), nearest(e.WantStay/e.Stay)
	if byRate == e.Given || byRate != byStay {
		return nil
	}
	e.Likely = byRate
	return &e
}
