package validate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/validate/internal/audit"
)

// The limits of a log. Ten million patients take about a gigabyte. A time has a
// precision of a microsecond at day ten million, and each stream's days take 16 bytes.
const (
	mostLogPatients, mostLogRuns = 10_000_000, 100_000
	mostLogDays, mostStreamDays  = 10_000_000, 50_000_000
	// longestID, in bytes, is as much of an identifier as a message needs.
	longestID = 64
)

// labelSet matches a log's labels to the names of a scenario's streams or wards.
type labelSet struct {
	names []string
	// numbers remembers each label, with −1 for one that is no name.
	numbers          map[string]int16
	matched, unknown []string
}

func (s *labelSet) number(label string) int16 {
	const mostLabels = 10_000 // past which they are identifiers, and not worth remembering
	n, ok := s.numbers[label]
	if ok || len(s.numbers) > mostLabels {
		return n
	}
	label, n = strings.Clone(label), int16(slices.Index(s.names, label))
	if n < 0 {
		key := func(name string) string { return strings.Trim(spelling.Key(name), "_") }
		n = int16(slices.IndexFunc(s.names, func(name string) bool { return key(name) == key(label) }))
	}
	if n < 0 {
		s.unknown = append(s.unknown, label)
	} else {
		s.matched = append(s.matched, label)
	}
	s.numbers[label] = n
	return n
}

func someOf(labels []string) string {
	const shown = 5
	return spelling.Some(labels, shown, func(label string) string { return fmt.Sprintf("%.40q", label) })
}

func (s *labelSet) refusal(what string) error {
	if slices.Equal(s.unknown, []string{""}) {
		return fmt.Errorf("it does not give every patient's %s; it needs a column with the names %s", what, someOf(s.names))
	}
	return fmt.Errorf("its column for the %s has %s, which the scenario lacks; use the names %s", what, someOf(s.unknown), someOf(s.names))
}

// gatherLog puts the patients into runs, in days, and matches their streams and wards.
func gatherLog(ctx context.Context, h audit.Hospital, log Log) (l *audit.Log, remarks []string, err error) {
	l = &audit.Log{Hospital: h, Unit: float64(cmp.Or(log.Unit, oneDay)) / float64(oneDay)}
	if log.Unit < 0 || log.Patients == nil {
		return nil, nil, errors.New("a log needs Patients, and a Unit that is not negative")
	}
	streams := labelSet{names: lists.Map(h.Streams, func(s audit.Stream) string { return s.Name }), numbers: map[string]int16{}}
	wards := labelSet{names: lists.Map(h.Wards, func(w audit.Ward) string { return w.Name }), numbers: map[string]int16{}}
	var ids []byte // each after its length
	runs, count := map[string]int{}, 0
	for p, err := range log.Patients {
		if err = cmp.Or(err, ctx.Err(), p.check()); err != nil {
			return nil, nil, err
		}
		run, ok := runs[p.Run]
		if !ok {
			run, l.Runs = len(l.Runs), append(l.Runs, audit.Run{Name: strings.Clone(p.Run)})
			runs[l.Runs[run].Name] = run
		}
		count++
		if count > mostLogPatients || len(l.Runs) > mostLogRuns {
			return nil, nil, errors.New("it is past the limit of 10 million patients in 100,000 runs; judge some of its runs")
		}
		patient := p.inDays(l.Unit)
		patient.Name, patient.Stream = uint32(len(ids)), streams.number(p.Stream)
		if !p.Elsewhere && !math.IsNaN(p.Admission) {
			patient.Ward = wards.number(p.Ward)
		}
		id := p.ID[:min(len(p.ID), longestID)]
		if id == "" {
			id = strconv.Itoa(count)
		}
		ids, l.Runs[run].Patients = append(append(ids, byte(len(id))), id...), append(l.Runs[run].Patients, patient)
	}
	if count == 0 {
		return nil, nil, errors.New("it has no patients; give a log with a row for each")
	}
	if len(l.Runs) == 1 {
		l.Runs[0].Name = ""
	}
	l.Name = func(p *audit.Patient) string { return patientName(string(ids[p.Name+1:][:ids[p.Name]])) }
	remarks, err = settleLabels(l, &streams, &wards)
	return l, remarks, err
}

func (p LogPatient) check() error {
	if math.IsNaN(p.Arrival) || math.IsInf(p.Arrival, 0) || math.IsInf(p.Admission, 0) || math.IsInf(p.Discharge, 0) ||
		!p.Elsewhere && math.IsNaN(p.Admission) && !math.IsNaN(p.Discharge) {
		return fmt.Errorf("%s has the times %v, %v and %v; each must be finite, or NaN from some point on", patientName(p.ID), p.Arrival, p.Admission, p.Discharge)
	}
	return nil
}

func (p LogPatient) inDays(unit float64) audit.Patient {
	inDays := func(time float64) float64 {
		if math.IsNaN(time) {
			return audit.Never
		}
		return time * unit
	}
	if p.Elsewhere {
		p.Admission = p.Discharge
	}
	return audit.Patient{Arrival: inDays(p.Arrival), Admission: inDays(p.Admission), Discharge: inDays(p.Discharge), Elsewhere: p.Elsewhere}
}

// patientName gives "patient 1,041" for the identifier 1041, and for simmer's patient1041.
func patientName(id string) string {
	number := strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(id), "patient"), ".0")
	if _, err := strconv.ParseUint(number, 10, 64); err != nil {
		return "patient " + strings.ToValidUTF8(id, "")
	}
	for i := len(number) - 3; i > 0; i -= 3 {
		number = number[:i] + "," + number[i:]
	}
	return "patient " + number
}

// settleLabels needs a hospital's log to name every stream and ward. A lone ward's may
// have labels that are none of the scenario's, since tools write some of their own.
func settleLabels(l *audit.Log, streams, wards *labelSet) (remarks []string, err error) {
	switch {
	case l.Lone() && len(wards.numbers) > 1:
		return nil, fmt.Errorf("it has beds in %s, but the scenario is one ward; keep the rows of one, or judge it against a hospital", someOf(wards.unknown))
	case len(l.Wards) > 1 && wards.unknown != nil:
		return nil, wards.refusal("ward")
	case len(l.Streams) == 1 || streams.unknown == nil:
	case !l.Lone() || streams.matched != nil:
		return nil, streams.refusal("stream")
	case len(streams.unknown) > 1:
		l.Pooled, remarks = true, []string{fmt.Sprintf("The streams were judged pooled, since the log's %s are not the scenario's %s.",
			someOf(streams.unknown), someOf(streams.names))}
	default:
		l.Pooled, remarks = true, []string{"The streams were judged pooled, since the log does not name them. A column for the stream would show more."}
	}
	for _, run := range l.Runs {
		for i := range run.Patients {
			p := &run.Patients[i]
			p.Stream, p.Ward = max(0, p.Stream), max(0, p.Ward)
		}
	}
	return remarks, nil
}

func checkSpan(o audit.Outline, streams int) error {
	days, limit := max(o.Days, o.Furthest), float64(min(mostLogDays, mostStreamDays/streams))
	if days > limit {
		return fmt.Errorf("its times run to %.3g days, past the limit of %.3g for all runs together; check their unit, or judge a shorter log", days, limit)
	}
	return nil
}
