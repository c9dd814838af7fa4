package resultjson

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// maxBytes is enough for a law of several million counts.
const maxBytes = 256 << 20

// Answer is a solver's result, as read from a file. A number that the file does
// not give is NaN.
type Answer struct {
	Ward scenarios.Ward
	scenarios.Performance
	// WaitThresholdHours is nil if the file does not say.
	WaitThresholdHours *float64
	Warnings           []string
}

// Load reads a result file, or stdin if path is "-". See [Parse].
func Load(path string, stdin io.Reader) (Answer, error) {
	var data []byte
	var err error
	if path == "-" {
		data, err = textenc.ReadAll(path, stdin, maxBytes)
	} else {
		data, err = textenc.ReadFile(path, maxBytes)
	}
	if err != nil {
		return Answer{}, err
	}
	return Parse(path, data)
}

// Parse reads JSON in the form that solve prints. Only the scenario and the law's
// first and pmf are required. Messages begin with file.
func Parse(file string, data []byte) (Answer, error) {
	r := &reader{file: file, text: textenc.Decode(data)}
	top := r.document()
	if version := r.number(top.get("version")); !math.IsNaN(version) && version != Version {
		r.fail(top.get("version"), "is %v, and this wardsim reads version %d; use a newer wardsim, or correct it", version, Version)
	}
	answer := Answer{Ward: r.ward(top)}
	if hours := r.number(top.get("wait_threshold_hours")); !math.IsNaN(hours) {
		answer.WaitThresholdHours = &hours
	}
	answer.Performance = r.performance(top)
	if len(answer.Midnight.PMF) == 0 {
		r.fail(top.get("midnight"), `has no law; give it like {"first": 0, "pmf": [0.2, 0.5, 0.3]}`)
	}
	answer.Weekdays = r.weekdays(top.get("weekdays"), answer.Ward)
	answer.Streams = r.streams(top.get("streams"), answer.Ward)
	r.warnOfNearMisses(top, "midnight", "hourly", "overall", "weekdays", "streams", "wait_threshold_hours")
	r.warnings = append(r.warnings, textenc.MisreadName(r.place(top.get("scenario")), data, answer.Ward.Name)...)
	answer.Warnings = slices.Concat(r.warnings, answer.Ward.Caveats)
	return answer, r.err
}

func (r *reader) ward(top object) scenarios.Ward {
	v := top.get("scenario")
	if v.absent() {
		r.fail(v, `is missing; give the ward like {"beds": 66, "arrivals_per_day": 11.37, "mean_los_days": 5.3}, or a preset's name`)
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
	if first, pmf := midnight.get("first"), midnight.get("pmf"); !pmf.absent() {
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
		*m.In(p, hour) = r.number(o.get(m.Key))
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

func (r *reader) warnf(v value, format string, args ...any) {
	r.warnings = append(r.warnings, r.place(v)+" "+fmt.Sprintf(format, args...))
}
