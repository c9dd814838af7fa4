package simlog

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// role is what a column holds.
type role int

const (
	arrival role = iota
	admission
	discharge
	wait
	stay
	elsewhere
	run
	patient
	stream
	ward
	event
	eventTime
	// The roles from here on are one tool's own, and no flag names them.
	eventType
	recordType
	finished
	roles
)

// headings has each role's name for a flag, and then the headings under which the known
// tools write it, the surest first.
var headings = [roles][]string{
	arrival:    {"arrival", "arrival", "arrival_date", "arrival_time", "start_time"},
	admission:  {"admission", "admission", "service_start_date", "admission_time"},
	discharge:  {"discharge", "discharge", "exit_date", "discharge_time", "end_time"},
	wait:       {"wait"},
	stay:       {"stay", "activity_time"},
	elsewhere:  {"elsewhere", "elsewhere"},
	run:        {"run", "replication", "run", "run_number", "run_id", "rep", "replicate", "trial"},
	patient:    {"patient", "entity_id", "patient", "patient_id", "id_number", "name", "id"},
	stream:     {"stream", "stream", "customer_class", "pathway"},
	ward:       {"ward", "ward", "node", "resource"},
	event:      {"event", "event"},
	eventTime:  {"time", "time"},
	eventType:  {"", "event_type"},
	recordType: {"", "record_type"},
	finished:   {"", "finished"},
}

// Roles lists the keys of [Options.Columns].
func Roles() []string {
	return lists.Map(headings[:eventType], func(h []string) string { return h[0] })
}

// columns is a header, and the place in it of each role, or −1.
type columns struct {
	header []string
	of     [roles]int
	// where has the value that a row must have in each of some columns.
	where map[int]string
}

func (c *columns) has(wanted ...role) bool {
	return slices.ContainsFunc(wanted, func(r role) bool { return c.of[r] >= 0 })
}

// byEvent says that a row is an event, and not a patient.
func (c *columns) byEvent() bool {
	return c.has(eventTime) && c.has(patient) && c.has(event, eventType) && !c.has(admission, wait, stay)
}

// findColumns takes a row for the header, or says what it lacks.
func findColumns(cells []string, o Options) (columns, error) {
	c := columns{header: slices.Clone(cells), where: map[int]string{}}
	find := func(heading string) int {
		return slices.IndexFunc(cells, func(cell string) bool { return spelling.Key(cell) == spelling.Key(heading) })
	}
	named := map[int]bool{}
	for r, h := range headings {
		c.of[r] = -1
		if heading, ok := o.Columns[h[0]]; ok {
			if c.of[r] = find(heading); c.of[r] < 0 {
				return c, fmt.Errorf("it has no column %q, which --column %s names", heading, h[0])
			}
			named[c.of[r]] = true
		}
	}
	for r, h := range headings {
		for _, heading := range h[1:] {
			if i := find(heading); c.of[r] < 0 && !named[i] {
				c.of[r] = i
			}
		}
	}
	// To simmer start_time is the arrival. Beside another, as in many a SimPy script, it is the admission.
	if start := find("start_time"); c.has(arrival) && start != c.of[arrival] && !named[start] && !c.has(admission, wait, stay) && !c.byEvent() {
		c.of[admission] = start
	}
	for heading, value := range o.Where {
		if find(heading) < 0 {
			return c, fmt.Errorf("it has no column %q, which --where names", heading)
		}
		c.where[find(heading)] = value
	}
	return c, c.check()
}

func (c *columns) check() error {
	const cure = "; name it with --column "
	switch {
	case c.byEvent():
		return nil
	case !c.has(arrival):
		return errors.New("it is in none of the known layouts; name its columns with --column arrival=NAME,admission=NAME,discharge=NAME, " +
			"or for a row to each event with --column patient=NAME,event=NAME,time=NAME")
	case !c.has(admission, wait) && (!c.has(stay) || !c.has(discharge)):
		return fmt.Errorf("it has no column for the time of getting a bed%sadmission=NAME or wait=NAME", cure)
	case !c.has(discharge, stay):
		return fmt.Errorf("it has no column for the time of leaving%sdischarge=NAME or stay=NAME", cure)
	}
	return nil
}
