package audit

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// clockSteps are the steps, in seconds, to which a simulator may round before it writes
// its times in some other unit.
var clockSteps = [...]float64{86400, 3600, 1800, 900, 600, 360, 300, 60, 36, 6, 3.6, 1, 0.6}

// RoundingOf finds the step, in days, to which times were rounded: to so many decimals
// or significant digits of their unit, or to a step of the clock. It is never less than
// the error of wardsim's own traces, nor more than a day.
func RoundingOf(runs []Run, unit float64) float64 {
	const sampled = 2000 // patients of each of the first runs
	var times []float64
	var largest float64
	for _, run := range runs {
		for i, p := range run.Patients {
			largest = max(largest, math.Abs(p.Arrival))
			if len(times) < 4*sampled && i%(1+len(run.Patients)/sampled) == 0 {
				times = append(times, p.Arrival, p.Discharge)
			}
		}
	}
	times = slices.DeleteFunc(times, func(time float64) bool { return time == Never || time == 0 })
	step := decimalStep(times, unit, largest)
	for _, seconds := range clockSteps {
		coarser := seconds / clockSteps[0]
		// On so fine a grid a time is near a step by chance at most half the time.
		if coarser >= 4*step && !slices.ContainsFunc(times, func(time float64) bool { return math.Abs(math.Remainder(time, coarser)) > step }) {
			step = coarser
			break
		}
	}
	return clamp(step, timeRounding, 1)
}

// decimalStep is the value of the last digit that is written in a time as late as largest.
func decimalStep(times []float64, unit, largest float64) float64 {
	const trusted = 13 // digits, past which a change of unit or a sum leaves noise
	decimals, significant := 0, 1
	for _, time := range times {
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(time/unit), 'e', trusted-1, 64), "e")
		power, _ := strconv.Atoi(exponent) // as just written
		n := len(strings.TrimRight(mantissa, "0")) - len(".")
		decimals, significant = max(decimals, n-1-power), max(significant, n)
	}
	// Discharges run past the last arrival, and so perhaps into one more digit.
	largest = max(largest, slices.Max(append(times, unit)))
	return unit * math.Pow10(max(-decimals, dayOf(math.Log10(largest/unit))+1-significant))
}

// Outline is what a log shows at a glance, with its patients in any order.
type Outline struct {
	// Days are those of all runs together, and Furthest is the time furthest from 0.
	Days, Furthest float64
	// Rate is the arrivals a day and Stay the mean stay, roughly.
	Rate, Stay float64
}

// Outline needs a patient in each run.
func (l *Log) Outline() (o Outline) {
	var gaps, stays, stayed float64
	for _, run := range l.Runs {
		first, last := Never, -Never
		for _, p := range run.Patients {
			first, last = min(first, p.Arrival), max(last, p.Arrival)
			for _, time := range [...]float64{p.Arrival, p.Admission, p.Discharge} {
				if time != Never {
					o.Furthest = max(o.Furthest, math.Abs(time))
				}
			}
			if p.inBed() && p.Discharge != Never {
				stays, stayed = stays+1, stayed+p.Discharge-p.Admission
			}
		}
		o.Days, gaps = o.Days+last-first, gaps+float64(len(run.Patients)-1)
	}
	o.Rate, o.Stay = gaps/o.Days, stayed/stays
	return o
}

// RateAndStay gives the arrivals a day by the keys, and roughly their mean stay.
func (h Hospital) RateAndStay() (rate, stay float64) {
	const negligible = 1e-4
	var load float64
	for _, s := range h.Streams {
		mean, _ := s.StayMoments(0, s.Horizon(negligible))
		rate, load = rate+meanRate(&s.Stream), load+meanRate(&s.Stream)*mean
	}
	return rate, load / rate
}
