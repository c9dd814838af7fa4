package export

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat/distuv"
)

const day = 24 * time.Hour

// shape is a kind of ward, and of a clean export from it.
type shape struct {
	perDay, meanStay float64
	days             int
	// spread is the SD of the log of a stay, or 0 for geometric stays.
	spread, sameDay float64
	// Arrivals are multiplied by weekend at weekends and on holidays, and swing by season
	// over the year and by burst from day to day. Only weekendOut of discharges happen then.
	weekend, weekendOut, season, burst float64
	// rounded of the times are rounded to step.
	step    time.Duration
	rounded float64
	// full starts with those who were in the ward, and end is how the export is cut.
	full bool
	end  ending
}

type ending int

const (
	followedOut ending = iota
	leftOpen
	byDischarge
)

// plain is the ward on which faults are planted.
var plain = shape{perDay: 5, meanStay: 5, days: 150, weekend: 1, weekendOut: 1, step: time.Minute}

func pick[T any](r *rand.Rand, options ...T) T { return options[r.IntN(len(options))] }

func randomShape(r *rand.Rand) shape {
	s := shape{
		perDay: pick(r, 0.3, 1, 2, 3, 5, 10, 30, 100), meanStay: pick(r, 1.3, 2, 5, 5, 8, 15, 30), days: pick(r, 30, 60, 120, 365, 730) + r.IntN(7),
		spread: pick(r, 0, 0, 0.05, 0.5, 1), sameDay: pick(r, 0, 0, 0.25, 0.9),
		weekend: pick(r, 1, 0.7, 0), weekendOut: pick(r, 1, 0.5, 0), season: pick(r, 0, 0.2), burst: pick(r, 0, 0, 0.3),
		step: pick(r, time.Minute, time.Minute, 5*time.Minute, 15*time.Minute, time.Hour, day), rounded: pick(r, 1, 1, 0.4),
		full: r.IntN(2) == 0, end: ending(r.IntN(3)),
	}
	if s.step == day {
		s.rounded = 1
	}
	const mostRows = 6000 // past the sample, and still quick
	s.days = min(s.days, int(mostRows/s.perDay))
	return s
}

// simulate returns the export's stays by time of admission.
func (s shape) simulate(r *rand.Rand) (all []visit) {
	start := time.Date(2023, 1, 1, 0, 0, 0, 0, time.UTC).AddDate(0, 0, r.IntN(365))
	end := start.AddDate(0, 0, s.days).Add(-time.Duration(r.IntN(24*60)) * time.Minute)
	quiet := func(t time.Time) bool {
		return t.Weekday() == time.Saturday || t.Weekday() == time.Sunday || t.YearDay() == 1 || t.Month() == 12 && t.Day() >= 25 && t.Day() <= 26
	}
	at := func(date time.Time, peak, sd float64) time.Time {
		return date.Add(time.Duration(math.Mod(peak+sd*r.NormFloat64()+48, 24)*60) * time.Minute)
	}
	round := func(t time.Time) time.Time {
		if r.Float64() < s.rounded {
			return t.Truncate(s.step)
		}
		return t
	}
	first, inSD, outSD := start, pick(r, 1.5, 4, 8), pick(r, 1.0, 2.5)
	if s.full {
		first = start.AddDate(0, 0, -int(5*s.meanStay))
	}
	for date := first; date.Before(end); date = date.Add(day) {
		mean := s.perDay * (1 + s.season*math.Cos(2*math.Pi*float64(date.YearDay())/365)) * math.Exp(s.burst*r.NormFloat64())
		if quiet(date) {
			mean *= s.weekend
		}
		for range int(distuv.Poisson{Lambda: mean + 1e-9, Src: r}.Rand()) {
			in, nights := at(date, 14, inSD), 1+int(r.ExpFloat64()/-math.Log(1-1/s.meanStay))
			if s.spread > 0 {
				nights = max(1, int(s.meanStay*math.Exp(s.spread*r.NormFloat64()-s.spread*s.spread/2)+r.Float64()))
			}
			out := at(date.AddDate(0, 0, nights), 14, outSD)
			for quiet(out) && r.Float64() > s.weekendOut {
				out = out.Add(day)
			}
			if r.Float64() < s.sameDay {
				out = in.Add(time.Duration(30+r.IntN(300)) * time.Minute)
			}
			if out.Before(start) || in.After(end) || s.end == byDischarge && out.After(end) {
				continue
			}
			v := visit{in: round(in)}
			if s.end != leftOpen || !out.After(end) {
				v.out = slices.MaxFunc([]time.Time{v.in, round(out)}, time.Time.Compare)
			}
			all = append(all, v)
		}
	}
	slices.SortStableFunc(all, func(a, b visit) int { return a.in.Compare(b.in) })
	for i := range all {
		all[i].n = i
	}
	return all
}

// inBeds makes patients wait for one of so many beds. Each keeps their midnights.
func inBeds(all []visit, beds int) []visit {
	free := make([]time.Time, beds)
	return changed(all, func(v *visit) {
		bed := slices.Index(free, slices.MinFunc(free, time.Time.Compare))
		if wait := free[bed].Sub(v.in); wait > 0 {
			v.in, v.out = free[bed], v.out.Add(free[bed].Truncate(day).Sub(v.in.Truncate(day)))
		}
		free[bed] = v.out
	})
}

// extra is a column beside the stay's own.
type extra struct {
	heading string
	cell    func(visit) string
}

// patients gives each stay a patient, who may have left at least four hours before.
func patients(r *rand.Rand, all []visit) func(visit) string {
	who, back := make([]int, len(all)), map[int]bool{}
	for i, v := range all {
		who[i] = i
		if j := r.IntN(i + 1); r.IntN(3) == 0 && !back[j] && !all[j].out.IsZero() && v.in.Sub(all[j].out) > 4*time.Hour {
			who[i], back[j] = who[j], true
		}
	}
	return func(v visit) string { return fmt.Sprint(secret, who[v.n]) }
}

// beds gives each patient the bed that was freed last, as in a full ward.
func beds(all []visit) func(visit) string {
	var free []time.Time
	bed := make([]int, len(all))
	for i, v := range all {
		bed[i] = len(free)
		for b, t := range free {
			if !t.IsZero() && !t.After(v.in) && (bed[i] == len(free) || t.After(free[bed[i]])) {
				bed[i] = b
			}
		}
		if bed[i] == len(free) {
			free = append(free, v.out)
		}
		free[bed[i]] = v.out
	}
	return func(v visit) string { return fmt.Sprint("B", bed[v.n]) }
}

// harmless columns are those of real exports that say nothing against the stays.
// Those headed x have names that the reader does not know.
func harmless(r *rand.Rand, all []visit, layout string) []extra {
	later := func(t time.Time, days float64) string {
		if t.IsZero() {
			return ""
		}
		return t.Add(time.Duration(days * float64(day))).Format(layout)
	}
	return []extra{
		{"Spell ID", func(v visit) string { return fmt.Sprint(700000 + v.n) }},
		{pick(r, "Patient ID", "x1"), patients(r, all)},
		{pick(r, "Bed", "x2"), beds(all)},
		{pick(r, "Diagnosis", "x3"), func(visit) string { return fmt.Sprint("J", int(40*r.ExpFloat64())) }},
		{pick(r, "Patient age", "x4"), func(visit) string { return fmt.Sprint(18 + r.IntN(80)) }},
		{"Ward", func(visit) string { return "7B" }},
		{"Specialty", func(visit) string { return pick(r, "Renal", "Cardiology") }},
		{"LOS", func(v visit) string { return fmt.Sprint(max(0, int(v.out.Sub(v.in)/day))) }},
		{pick(r, "Date of birth", "x5"), func(v visit) string { return later(v.in, -7000-20000*r.Float64()) }},
		{pick(r, "Bed requested", "x6"), func(v visit) string { return later(v.in, -r.ExpFloat64()/6) }},
		{pick(r, "Coded", "x7"), func(v visit) string { return later(v.out, 2+10*r.ExpFloat64()) }},
		{pick(r, "Sex", "x8"), func(visit) string { return pick(r, "F", "M") }},
		{pick(r, "Age band", "x9"), func(visit) string { return pick(r, "18-44", "45-64", "65-84", "85+") }},
		{pick(r, "Ward week ending", "x10"), func(v visit) string { return v.in.Truncate(7 * day).Add(6 * day).Format(time.DateOnly) }},
		{pick(r, "Admission method", "x11"), func(visit) string { return pick(r, "Emergency", "Elective", "Transfer") }},
		{pick(r, "Status", "x12"), func(v visit) string { return spell(v.out, "finished", "in-progress") }},
		{"Expected discharge", func(v visit) string { return later(v.in, 4) }},
	}
}

// exportOf writes stays under the headings Admitted and Discharged, after other columns.
func exportOf(all []visit, layout string, columns ...extra) string {
	return tableOf(all, append(columns, timeColumn("Admitted", layout, visit.admitted), timeColumn("Discharged", layout, visit.discharged))...)
}

func (v visit) admitted() time.Time   { return v.in }
func (v visit) discharged() time.Time { return v.out }

func timeColumn(heading, layout string, of func(visit) time.Time) extra {
	return extra{heading, func(v visit) string { return spell(of(v), layout, "") }}
}

func tableOf(all []visit, columns ...extra) string {
	var b strings.Builder
	line := func(cell func(extra) string) {
		for i, c := range columns {
			if i > 0 {
				b.WriteByte(',')
			}
			b.WriteString(cell(c))
		}
		b.WriteByte('\n')
	}
	line(func(c extra) string { return c.heading })
	for _, v := range all {
		line(func(c extra) string { return c.cell(v) })
	}
	return b.String()
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }
