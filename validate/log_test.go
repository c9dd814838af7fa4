package validate

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

func TestRightLogsPass(t *testing.T) {
	t.Parallel()
	// At the promised rate of 1%, more than 3 of 45 fail about one time in a thousand.
	if failed := failedRightLogs(t, 3*len(logWards), 1000, 1); failed > 3 {
		t.Errorf("%d right logs failed", failed)
	}
}

// leftOut is the hardest habit: a warm-up cut off, and no word of the unfinished.
var leftOut = habits{cutBy: 1, ending: 1, step: 0.01 / 1440}

func wantBlame(t *testing.T, r LogReport, part, words string) {
	t.Helper()
	parts, said := blame(r)
	if strings.Join(parts, " ") != part || !strings.Contains(said, words) {
		t.Errorf("want only %q blamed, with %q; got:\n%s", part, words, said)
	}
}

func TestLogOfAnotherWardIsBlamedInOnePart(t *testing.T) {
	t.Parallel()
	const shifted = "arrival_profile: [6,6,5.5,5.5,5,4,3.5,3,2.5,2,1.5,1.5,1.5,1.5,2,2.5,3.5,4.5,5.5,6,6.5,7,7,6.5]"
	weekly := hoursKeys + ", weekday_arrivals: [6,6,6,6,6,3,3]"
	for _, c := range []struct {
		name, keys, right, wrong string
		patients                 int
		part, words              string
	}{
		{"rate 4% high", noteKeys, "day: 5", "day: 5.2", 30_000, "arrivals", "a day for 5"},
		{"late peak", noteKeys, busyAfternoons, shifted, 2000, "arrivals", "the peak is 6 hours late"},
		{"no profile", noteKeys, busyAfternoons + ",", "", 2000, "arrivals", "% come between"},
		{"week from Sunday", weekly, "[6,6,6,6,6,3,3]", "[3,6,6,6,6,6,3]", 3000, "arrivals", "1 day late"},
		{"open at night", streamsKeys, "[0,0,0,0,0,0,0,1,", "[0,0,0,0,0,0,0.05,1,", 2000, "arrivals", "when the rate is zero"},
		{"no seasons", logWards[8], "seasonal_arrivals: [3,2,2,4],", "", 6000, "arrivals", "in season"},
		{"bursts", hoursKeys, "day: 5", "day: 5, arrival_dispersion: 1.6", 8000, "arrivals", "times its mean, for 1"},
		{"no booked list", streamsKeys, "dispersion: 0", "dispersion: 0.3", 2000, "arrivals", `in stream "day cases", a day's count`},
		{"long stays", noteKeys, "days: 4.4", "days: 4.7", 20_000, "stays", "midnights for 4.4"},
		{"exponential stays", hoursKeys, ", sd_stay_hours: 60", "", 2000, "stays", "SD"},
		{"stays in minutes", hoursKeys, "81.6, sd_stay_hours: 60", "1.36, sd_stay_hours: 1", 500, "stays", "hours for 81.6"},
		{"late discharges", noteKeys, "[0,0,0,0,0,0,0,0,0.2,1,3,7,10,14,19,16,11,7,4.5,3,1.8,1,0,0]", "[0,0,0,0,0,0,0,0,0,0.2,1,3,7,10,14,19,16,11,7,4.5,3,1.8,1,0]", 2000, "stays", "discharges is 1 hour late"},
		{"discharges at weekends", streamsKeys, ", weekday_discharges: [10,11,11,11,13,6,4]", "", 30_000, "stays", "% leave on S"},
		{"a bed too many", noteKeys, "beds: 24", "beds: 25", 500, "beds", "up to 25 are in use"},
		{"a bed too few", noteKeys, "beds: 24", "beds: 23", 3000, "beds", "never has more than 23"},
		{"no cleaning", hoursKeys + ", cleaning_hours: 2", ", cleaning_hours: 2", "", 1000, "beds", "counting those being cleaned"},
		{"cleaning", hoursKeys, "beds: 20", "beds: 20, cleaning_hours: 0.5", 1000, "beds", "waited at"},
		{"patience", streamsKeys, "after_hours: 2", "after_hours: 3", 3000, "beds", "elsewhere_after_hours is 2"},
		{"a loss system", hoursKeys, "beds: 20", "beds: 20, elsewhere_after_hours: 0", 1000, "beds", "place nobody elsewhere"},
	} {
		t.Run(c.name, func(t *testing.T) {
			runs := tracedRuns(t, strings.Replace(c.keys, c.right, c.wrong, 1), c.patients*8/7, 1, 1)
			wantBlame(t, judged(t, c.keys, leftOut.write(runs)), c.part, c.words)
		})
	}
}

// drawn gives Poisson arrivals with exponential stays, as if each had a bed at once.
// With one source for both, a gap and a stay have the same random number.
func drawn(run string, n int, rate, meanStay float64, arrivalSeed, staySeed uint64) (patients []LogPatient) {
	gaps, stays, now := rand.New(rand.NewPCG(arrivalSeed, 0)), rand.New(rand.NewPCG(staySeed, 0)), 0.0
	for i := range n {
		now += gaps.ExpFloat64() / rate
		patients = append(patients, LogPatient{Run: run, ID: strconv.Itoa(i + 1001), Arrival: now, Admission: now, Discharge: now + meanStay*stays.ExpFloat64()})
	}
	return patients
}

func TestFaultsOfASimulatorAreBlamedInOnePart(t *testing.T) {
	t.Parallel()
	const keys = "beds: 12, arrivals_per_day: 5, mean_stay_hours: 48"
	changed := func(change func(p *LogPatient)) []LogPatient {
		patients := drawn("1", 3000, 5, 2, 1, 2)
		for i := range patients {
			change(&patients[i])
		}
		return patients
	}
	right := changed(func(*LogPatient) {})
	move := func(p *LogPatient, to float64) {
		p.Arrival, p.Admission, p.Discharge = to, to, to+p.Discharge-p.Admission
	}
	for _, c := range []struct {
		name        string
		bug         bug
		runs        [][]LogPatient
		part, words string
	}{
		{"none", "", [][]LogPatient{right, drawn("2", 3000, 5, 2, 3, 4)}, "", ""},
		{"", lastFirst, [][]LogPatient{right}, "order", "who came first"},
		{"", shortestFirst, [][]LogPatient{drawn("1", 20_000, 5, 2, 1, 2)}, "order", "who came first"},
		{"", hourlyHandover, [][]LogPatient{right}, "beds", "with only 11 of the 12 beds taken"},
		{"", stayFromArrival, [][]LogPatient{drawn("1", 30_000, 5, 2, 1, 2)}, "stays", "counted from the arrival"},
		{"on the hour", "", [][]LogPatient{changed(func(p *LogPatient) { move(p, math.Floor(p.Arrival*24)/24) })}, "arrivals", "minutes past the hour"},
		{"fixed gaps", "", [][]LogPatient{changed(func(p *LogPatient) { n, _ := strconv.Atoi(p.ID); move(p, float64(n)/5.001) })}, "arrivals", "variance"},
		{"capped stays", "", [][]LogPatient{changed(func(p *LogPatient) { p.Discharge = min(p.Discharge, p.Admission+7) })}, "stays", "% of stays lie"},
		{"one never leaves", "", [][]LogPatient{changed(func(p *LogPatient) {
			if p.ID == "2000" {
				p.Discharge += 1e3
			}
		})}, "stays", "patient 2,000"},
		{"one seed for both", "", [][]LogPatient{drawn("1", 1000, 5, 2, 1, 1)}, "stays", "shared a seed"},
		{"copies", "", [][]LogPatient{right, drawn("2", 3000, 5, 2, 1, 2), drawn("3", 3000, 5, 2, 1, 2)}, "runs", "has the arrivals and stays of run"},
		{"same arrivals", "", [][]LogPatient{right, drawn("2", 3000, 5, 2, 1, 4)}, "runs", "has the arrivals of run"},
		{"same stays", "", [][]LogPatient{right, drawn("2", 3000, 5, 2, 3, 2)}, "runs", "has the stays of run"},
	} {
		t.Run(c.name+string(c.bug), func(t *testing.T) {
			var runs [][]LogPatient
			for _, run := range c.runs {
				runs = append(runs, withRules(scenarioOf(t, keys), c.bug, run))
			}
			h := leftOut
			switch c.name {
			case "one never leaves":
				h.ending = 2
			case "same stays": // they are compared in order, from the first patient
				h.cutBy = 0
			}
			wantBlame(t, judged(t, keys, h.write(runs)), c.part, c.words)
		})
	}
	jumped := judged(t, keys, slices.Concat(withRules(scenarioOf(t, keys), oneJumps, right), withRules(scenarioOf(t, keys), "", drawn("2", 500, 5, 2, 3, 4))))
	wantBlame(t, jumped, "order", "run 1, patient 1,")
}

const hospitalKeys = `wards: [{name: A, beds: 8, cleaning_hours: 2}, {name: B, beds: 6, reserved_beds: 2}, {name: C, beds: 4}], streams: [
	{name: a, arrivals_per_day: 4, mean_stay_hours: 48, home: [A], overflow: [B, C], overflow_after_hours: 4},
	{name: b, arrivals_per_day: 2, mean_stay_hours: 48, home: [B, C], overflow: [A], overflow_rounds: [8, 20]},
	{name: c, arrivals_per_day: 1, mean_stay_hours: 48, home: [C], overflow: [A], overflow_after_hours: 6, elsewhere_after_hours: 6}]`

func hospitalPatients(n int, seed uint64) []LogPatient {
	patients, rng := drawn("1", n, 7, 2, seed, seed+1), rand.New(rand.NewPCG(seed, 1))
	for i := range patients {
		patients[i].Stream = string("aaaabbc"[rng.IntN(7)])
	}
	return patients
}

func TestEachRuleOfAHospitalCanFail(t *testing.T) {
	t.Parallel()
	patients := hospitalPatients(3000, 1)
	for _, c := range []struct {
		bug                 bug
		right, wrong, check string
	}{
		{},
		{"", "beds: 4", "beds: 5", "beds: never too many"},
		{"", "beds: 4", "beds: 3", "beds: none idle"},
		{"", ", cleaning_hours: 2", "", "beds: never too many"},
		{"", "cleaning_hours: 2", "cleaning_hours: 2.1", "beds: none idle"},
		{"", "reserved_beds: 2", "reserved_beds: 1", "beds: reserves are kept"},
		{"", "reserved_beds: 2", "reserved_beds: 3", "beds: none idle"},
		{"", "home: [B, C]", "home: [C, B]", "beds: wards by preference"},
		{"", "overflow: [B, C]", "overflow: [C, B]", "beds: wards by preference"},
		{"", "overflow: [A], overflow_after", "overflow: [A, B], overflow_after", "beds: overflow only when allowed"},
		{"", "overflow_after_hours: 4", "overflow_after_hours: 3.9", "beds: overflow only when allowed"},
		{"", "overflow_after_hours: 4", "overflow_after_hours: 4.1", "beds: none idle"},
		{"", "[8, 20]", "[8, 14, 20]", "beds: overflow only when allowed"},
		{"", "[8, 20]", "[8]", "beds: none idle"},
		{"", "elsewhere_after_hours: 6", "elsewhere_after_hours: 7", "beds: placed elsewhere on time"},
		{bug: elsewhereFirst, check: "beds: none idle"},
		{bug: noSecondTry, check: "beds: none idle"},
		{bug: lastFirst, check: "order: first come, first served"},
		{bug: roundsLastFirst, check: "order: first come, first served"},
		{bug: outliersFirst, check: "order: own patients first"},
	} {
		t.Run(string(c.bug)+c.wrong, func(t *testing.T) {
			log := withRules(scenarioOf(t, strings.Replace(hospitalKeys, c.right, c.wrong, 1)), c.bug, patients)
			part, _, _ := strings.Cut(c.check, ":")
			wantBlame(t, judged(t, hospitalKeys, leftOut.write([][]LogPatient{log})), part, c.check)
		})
	}
}

func TestWrongUnitIsOneError(t *testing.T) {
	t.Parallel()
	log := logOf(drawn("1", 500, 5.0/24, 48, 1, 2)) // in hours
	for _, unit := range []time.Duration{0, time.Minute, time.Second} {
		log.Unit = unit
		_, err := AgainstLog(context.Background(), scenarioOf(t, "beds: 99, arrivals_per_day: 5, mean_stay_hours: 48"), log, Settings{})
		if e, ok := errors.AsType[*UnitError](err); !ok || e.Likely != time.Hour {
			t.Errorf("with a unit of %v the error is %v", unit, err)
		}
	}
}

func TestOddLogsGetAnErrorOrNoVerdict(t *testing.T) {
	t.Parallel()
	nan := math.NaN()
	for _, c := range []struct {
		keys     string
		patients []LogPatient
		want     string
	}{
		{noteKeys, nil, "no patients"},
		{noteKeys, []LogPatient{{Admission: nan, Discharge: nan}}, ""},
		{hoursKeys, []LogPatient{{Arrival: -3.25, Admission: -3.25, Discharge: 1}, {Arrival: 1, Admission: 1, Discharge: nan}}, ""},
		{noteKeys, []LogPatient{{Arrival: nan}}, "must be finite"},
		{noteKeys, []LogPatient{{Discharge: 1e300}}, "past the limit"},
		{noteKeys, []LogPatient{{Ward: "1"}, {Ward: "2"}}, "the scenario is one ward"},
		{streamsKeys, []LogPatient{{Stream: "Day_Cases"}, {Stream: "elective"}}, `has "elective", which the scenario lacks`},
		{hospitalKeys, []LogPatient{{Stream: "a"}}, "does not give every patient's ward"},
	} {
		r, err := AgainstLog(context.Background(), scenarioOf(t, c.keys), logOf(c.patients), Settings{})
		if c.want == "" && (err != nil || r.Conclusive) || c.want != "" && (err == nil || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%v: got %v and %+v, want %q", c.patients, err, r, c.want)
		}
	}
}
