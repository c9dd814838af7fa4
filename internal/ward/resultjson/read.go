package resultjson

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// MaxBytes is enough for a law of several million counts.
const MaxBytes = 256 << 20

// fewestOwnBatches is the least that simulate cuts a long run into, however few its replications.
const fewestOwnBatches = 32

// Answer is a solver's or a simulator's result, as read from a file. A number that the
// file does not give is NaN.
type Answer struct {
	Ward scenarios.Ward
	scenarios.Performance
	// HalfWidth is nil unless the file has intervals, which make it a simulator's.
	HalfWidth *scenarios.Performance
	// Batches is the number of replications, or parts of them, behind the intervals, and
	// Days the number of days. Each is 0 if the file does not say.
	Batches int
	Days    int64
	// WaitThresholdHours is nil if the file does not say.
	WaitThresholdHours *float64
	Warnings           []string
}

// Parse reads JSON in the form that solve or simulate prints. It needs either the law's first
// and pmf or an interval. The answer to a known ward may leave the scenario out, but may not
// state another. Messages begin with file.
func Parse(file string, data []byte, known *scenarios.Ward) (Answer, error) {
	r := &reader{file: file, text: textenc.Decode(data), warned: map[string]bool{}}
	top := r.document()
	if version := r.number(top.get("version")); !math.IsNaN(version) && version != Version {
		r.fail(top.get("version"), "is %v, and this wardsim reads version %d; use a newer wardsim, or correct it", version, Version)
	}
	var answer Answer
	if known == nil {
		answer.Ward = r.ward(top)
		r.warnings = slices.Concat(r.warnings, textenc.MisreadName(r.place(top.get("scenario")), data, answer.Ward.Name), answer.Ward.Caveats)
	} else {
		answer.Ward = *known
		if v := top.get("scenario"); !v.absent() && !samePatientsAndBeds(r.ward(top), *known) {
			r.fail(v, "is not the ward %s that it is to be judged for; leave one of the two out", known.Name)
		}
	}
	if hours := r.number(top.get("wait_threshold_hours")); !math.IsNaN(hours) {
		answer.WaitThresholdHours = &hours
	}
	answer.Performance = r.blocks(top, answer.Ward)
	if r.hasIntervals {
		r.suffix = Interval
		answer.HalfWidth = new(r.blocks(top, answer.Ward))
		answer.Batches, answer.Days = r.runLength(top)
	} else if len(answer.Midnight.PMF) == 0 {
		r.fail(top.get("midnight"), `has no law; give it like {"first": 0, "pmf": [0.2, 0.5, 0.3]}, `+
			`or give a simulator's estimates with their 95%% half-widths, like {"mean": 61.2, "mean_ci": 0.4}`)
	}
	r.warnOfNearMisses(top, "midnight", "hourly", "overall", "weekdays", "streams", "wait_threshold_hours")
	answer.Warnings = r.warnings
	return answer, r.err
}

// samePatientsAndBeds passes over names and caveats, and over rounding in the ninth digit.
func samePatientsAndBeds(a, b scenarios.Ward) bool {
	return slices.EqualFunc(keysAndValues(a), keysAndValues(b), func(x, y any) bool {
		u, isNumber := x.(float64)
		v, _ := y.(float64)
		return x == y || isNumber && math.Abs(u-v) < 1e-8*math.Abs(u)
	})
}

func keysAndValues(w scenarios.Ward) (tokens []any) {
	w.Name, w.Caveats = "", nil
	data, _ := json.Marshal(w) // a ward that cannot be written has no tokens, and so equals no other
	for decoder := json.NewDecoder(bytes.NewReader(data)); ; {
		token, err := decoder.Token()
		if err != nil {
			return tokens
		}
		tokens = append(tokens, token)
	}
}

// runLength passes over a value that is not a count, since other programs may mean other
// things by these keys.
func (r *reader) runLength(top object) (batches int, days int64) {
	count := func(key string) float64 {
		var x float64
		_ = json.Unmarshal(bytes.Trim(top.get(key).raw, `"`), &x)
		return min(max(x, 0), 1e15)
	}
	batches = int(min(cmp.Or(count("batches"), count("replications")), math.MaxInt32))
	if len(top.get("days_needed").raw) > 0 && count("days_needed") == 0 { // a run of our own that is long enough
		batches = max(batches, fewestOwnBatches)
	}
	return batches, int64(count("days"))
}

// blocks reads every value, or every half-width.
func (r *reader) blocks(top object, w scenarios.Ward) scenarios.Performance {
	p := r.performance(top)
	p.Weekdays, p.Streams = r.weekdays(top.get("weekdays"), w), r.streams(top.get("streams"), w)
	return p
}

func (r *reader) ward(top object) scenarios.Ward {
	v := top.get("scenario")
	if v.absent() {
		r.fail(v, `is missing; give the ward like {"beds": 66, "arrivals_per_day": 11.37, "mean_los_days": 5.3}, or a preset's name, or name the ward on the command line`)
	}
	if r.err != nil {
		return scenarios.Ward{}
	}
	if name, isText := v.text(); isText {
		w, ok := scenarios.Preset(name)
		if !ok {
			r.fail(v, "is %.40q, which is not a preset; give the ward's beds, arrivals_per_day and mean_los_days", name)
		}
		return w
	}
	w, warnings, err := scenarios.Parse(r.file, r.onItsLine(v))
	r.warnings, r.err = append(r.warnings, warnings...), err
	return w
}

func (r *reader) performance(blocks object) (p scenarios.Performance) {
	midnight := r.object(blocks.get("midnight"))
	r.measures(midnight, measure.Midnight, &p, measure.AllHours)
	if first, pmf := midnight.get("first"), midnight.get("pmf"+r.suffix); !pmf.absent() {
		p.Midnight.First, p.Midnight.PMF = r.whole(first, math.MaxInt32), r.numbers(pmf)
	}
	r.warnOfUnread(midnight)
	r.hours(blocks.get("hourly"), &p)
	if v := blocks.get("overall"); !v.absent() {
		overall := r.object(v)
		p.Overall = new(scenarios.Waits)
		r.measures(overall, measure.Waits, &p, measure.AllHours)
		r.warnOfUnread(overall)
	}
	return p
}

func (r *reader) measures(o object, measures []*measure.Measure, p *scenarios.Performance, hour int) {
	for _, m := range measures {
		v := o.get(m.Key + r.suffix)
		*m.In(p, hour) = r.number(v)
		if r.suffix == Interval && *m.In(p, hour) < 0 {
			r.fail(v, "is negative; give the half-width of the 95%% interval")
		}
	}
}

// hours takes any of the hours in any order. All 24 in order need no "hour".
func (r *reader) hours(list value, p *scenarios.Performance) {
	entries := r.list(list, scenarios.HoursPerDay)
	for hour := 0; hour < scenarios.HoursPerDay && len(entries) > 0; hour++ {
		p.Hourly = append(p.Hourly, scenarios.Hour{Hour: hour})
		r.measures(object{}, measure.Hourly, p, hour) // NaN until it is given
	}
	seen := map[int]bool{}
	for hour, entry := range entries {
		o := r.object(entry)
		if v := o.get("hour"); !v.absent() || len(entries) < len(p.Hourly) {
			hour = r.whole(v, scenarios.HoursPerDay-1)
		}
		if seen[hour] {
			r.fail(entry, "repeats hour %d; give each hour once", hour)
		}
		seen[hour] = true
		r.measures(o, measure.Hourly, p, hour)
		r.warnOfUnread(o)
	}
}

func (r *reader) weekdays(list value, w scenarios.Ward) []scenarios.Performance {
	var days []scenarios.Performance
	for _, entry := range r.list(list, scenarios.DaysPerWeek) {
		days = append(days, r.performance(r.object(entry)))
	}
	switch {
	case days != nil && !w.Weekly():
		r.fail(list, "is given, but the scenario has no weekday_arrivals or other weekly pattern; add one, or remove it")
	case days != nil && len(days) != scenarios.DaysPerWeek:
		r.fail(list, "has %d entries; give 7, Monday first", len(days))
	}
	return days
}

// streams takes any of the ward's streams in any order, and returns all in the ward's.
func (r *reader) streams(list value, w scenarios.Ward) (streams []scenarios.StreamWaits) {
	entries := r.list(list, scenarios.MaxStreams)
	if len(entries) == 0 {
		return nil
	}
	read := func(o object, s *scenarios.StreamWaits) {
		r.measures(o, measure.Waits, &scenarios.Performance{Overall: &s.Waits}, measure.AllHours)
	}
	for i, s := range w.Streams {
		streams = append(streams, scenarios.StreamWaits{Name: s.Name})
		read(object{}, &streams[i]) // NaN until it is given
	}
	seen := map[string]bool{}
	for _, entry := range entries {
		o := r.object(entry)
		name, _ := o.get("name").text()
		i := slices.IndexFunc(streams, func(s scenarios.StreamWaits) bool { return s.Name == name })
		if i < 0 || seen[name] {
			r.fail(entry, "has the name %.40q; give each entry the name of a different stream of the scenario", name)
			return nil
		}
		seen[name] = true
		read(o, &streams[i])
		r.warnOfUnread(o)
	}
	return streams
}
