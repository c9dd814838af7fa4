package simlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/export/pairing"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// Steps lists the keys of [Options.Events], in the order of [pairing.Step].
var Steps = [...]string{"arrival", "admission", "discharge", "departure"}

// mostEvents, four for each of ten million patients, take 640 MB.
const mostEvents = 40_000_000

// labels are the stream and the ward on an event's row.
type labels struct{ stream, ward string }

// eventLog holds the events in 16 bytes each, with a number for each text.
type eventLog struct {
	events []pairing.Event[uint16]
	labels []labels
	// ids has each patient's run and identifier in turn, and idEnds where each pair ends.
	ids    []byte
	idEnds []int
	// names are the first few kinds of event, for a message.
	names []string
}

// step goes by vidigi's type of event, unless a flag names the event.
func (t *table) step(named map[string]string) (pairing.Step, bool) {
	kind, name := t.word(eventType), t.text(event)
	for step, key := range Steps {
		if wanted, ok := named[key]; ok && strings.EqualFold(name, wanted) {
			return pairing.Step(step), true
		}
	}
	var step pairing.Step
	switch name = strings.ToLower(cmp.Or(name, kind)); {
	case kind == "queue":
		return 0, false
	case kind == "resource_use", name == "admission":
		step = pairing.Admission
	case kind == "resource_use_end", name == "discharge":
		step = pairing.Discharge
	case name == "arrival":
		step = pairing.Arrival
	case kind == "arrival_departure", name == "depart", name == "departure":
		step = pairing.Departure
	default:
		return 0, false
	}
	return step, named[Steps[step]] == ""
}

func (t *table) gatherEvents(ctx context.Context, named map[string]string) (*eventLog, error) {
	const namesShown = 12
	l, labelNumbers := &eventLog{idEnds: []int{0}}, map[labels]uint16{}
	// Patients go by a hash, which leaves the garbage collector no pointers to follow. Two
	// of ten million share one with a chance of 3 in a million.
	numbers, seed := map[uint64]int32{}, maphash.MakeSeed()
	for t.next(ctx) {
		if name := t.text(event); len(l.names) < namesShown && !slices.Contains(l.names, name) {
			l.names = append(l.names, name)
		}
		step, ok := t.step(named)
		if !ok {
			continue
		}
		time := t.number(eventTime)
		if math.IsNaN(time) {
			t.refuse(eventTime, "the time of an event")
		}
		id, _ := stamp.Identifier(t.text(patient))
		run, row := t.run(), labels{t.label(stream), t.label(ward)}
		key := maphash.Comparable(seed, [2]string{run, id})
		who, ok := numbers[key]
		if !ok {
			who, l.ids = int32(len(numbers)), append(append(append(l.ids, run...), 0), id...)
			numbers[key], l.idEnds = who, append(l.idEnds, len(l.ids))
		}
		label, ok := labelNumbers[row]
		if !ok {
			label, l.labels = uint16(len(l.labels)), append(l.labels, row)
			labelNumbers[row] = label
		}
		l.events = append(l.events, pairing.Event[uint16]{Time: time, Who: who, Step: step, Data: label})
		if len(l.events) > mostEvents || len(l.labels) > math.MaxUint16 {
			return nil, errors.New("it is past the limit of 40 million events, or of 65,535 pairs of a stream and a ward; judge some of its runs, with --where")
		}
	}
	return l, t.err
}

func (l *eventLog) identify(who int32) (run, id string) {
	run, id, _ = strings.Cut(string(l.ids[l.idEnds[who]:l.idEnds[who+1]]), "\x00")
	return run, id
}

// readEvents drops a patient who has no arrival: a warm-up was cut off in the middle of the stay.
func (t *table) readEvents(ctx context.Context, named map[string]string, yield func(Patient) bool) error {
	l, err := t.gatherEvents(ctx, named)
	if err != nil {
		return err
	}
	cure := fmt.Sprintf("name the bed's events with --event arrival=NAME,admission=NAME,discharge=NAME. Its events include %s",
		spelling.Quoted(l.names, len(l.names)))
	for _, step := range []pairing.Step{pairing.Arrival, pairing.Admission} {
		if !slices.ContainsFunc(l.events, func(e pairing.Event[uint16]) bool { return e.Step == step }) {
			return fmt.Errorf("no event is an %s; %s", Steps[step], cure)
		}
	}
	arrived := int32(-1)
	for stay := range pairing.Stays(l.events) {
		who := stay.First().Who
		switch {
		case stay[pairing.Arrival] != nil:
			arrived = who
			if !yield(l.patient(stay)) {
				return nil
			}
		case who == arrived && stay[pairing.Admission] != nil:
			_, id := l.identify(who)
			return fmt.Errorf("patient %.40q takes a resource twice. If the log has several runs, name their column with --column run=NAME; "+
				"if it has other resources, %s", id, cure)
		}
	}
	return nil
}

func (l *eventLog) patient(stay pairing.Stay[uint16]) Patient {
	came, admitted, left := stay[pairing.Arrival], stay[pairing.Admission], cmp.Or(stay[pairing.Discharge], stay[pairing.Departure])
	p := Patient{
		Stream:  l.labels[came.Data].stream,
		Arrival: came.Time, Admission: math.NaN(), Discharge: math.NaN(), Elsewhere: admitted == nil && left != nil,
	}
	p.Run, p.ID = l.identify(came.Who)
	if admitted != nil {
		there := l.labels[admitted.Data]
		p.Admission, p.Ward, p.Stream = admitted.Time, there.ward, cmp.Or(p.Stream, there.stream)
	}
	if left != nil {
		p.Discharge = left.Time
	}
	return p
}
