package simlog

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// Patient is one patient of a log. A time that the log does not give is NaN.
type Patient struct {
	Run, ID, Stream, Ward         string
	Arrival, Admission, Discharge float64
	// Elsewhere marks one who left with no bed, at the time of Discharge.
	Elsewhere bool
}

// Options say how to read a log in another layout. The zero value reads the known ones.
type Options struct {
	// Columns has a heading for any of the [Roles], and Events a name for any of the [Steps].
	Columns, Events map[string]string
	// Where keeps only the rows with these values under these headings.
	Where map[string]string
}

// Check refuses a role or a step that there is not.
func (o Options) Check() error {
	for role := range o.Columns {
		if !slices.Contains(Roles(), role) {
			return fmt.Errorf("--column has no role %q; %s", role, spelling.Suggest(role, Roles()))
		}
	}
	for step := range o.Events {
		if !slices.Contains(Steps[:], step) {
			return fmt.Errorf("--event has no step %q; %s", step, spelling.Suggest(step, Steps[:]))
		}
	}
	return nil
}

// Patients reads the log while it is ranged over. An error comes last.
func Patients(ctx context.Context, r io.Reader, o Options) iter.Seq2[Patient, error] {
	return func(yield func(Patient, error) bool) {
		if err := read(ctx, r, o, func(p Patient) bool { return yield(p, nil) }); err != nil {
			yield(Patient{}, err)
		}
	}
}

func read(ctx context.Context, r io.Reader, o Options, yield func(Patient) bool) error {
	sheets, err := sheet.Open(r)
	if err != nil {
		return err
	}
	t, err := findTable(sheets, o)
	if err != nil {
		return err
	}
	if t.byEvent() {
		return t.readEvents(ctx, o.Events, yield)
	}
	for t.next(ctx) {
		if p, ok := t.patient(); ok && t.err == nil && !yield(p) {
			return nil
		}
	}
	return t.err
}

// patient reads a row that is one patient, or reports that it is none.
func (t *table) patient() (p Patient, ok bool) {
	p = Patient{
		Run: t.run(), ID: t.text(patient), Stream: t.label(stream), Ward: t.label(ward),
		Arrival: t.number(arrival), Admission: t.number(admission), Discharge: t.number(discharge), Elsewhere: t.truth(elsewhere),
	}
	switch {
	case t.has(admission):
	case t.has(wait):
		p.Admission = p.Arrival + t.number(wait)
	default: // simmer, which names a patient after the generator
		p.Admission = p.Discharge - t.number(stay)
		if !t.has(stream) {
			p.Stream = strings.TrimRight(p.ID, "0123456789")
		}
		// Its rows for each resource have no column "finished".
		gaveUp := t.has(finished) && !t.truth(finished) || !t.has(finished, elsewhere) && p.Admission == p.Discharge
		p.Elsewhere = p.Elsewhere || gaveUp && !math.IsNaN(p.Discharge)
	}
	if !t.has(discharge) {
		p.Discharge = p.Admission + t.number(stay)
	}
	if !t.has(patient) {
		p.ID = "on line " + strconv.Itoa(t.row.Line)
	}
	switch t.word(recordType) {
	case "renege", "baulk", "rejection":
		p.Elsewhere = true
	case "interrupted service": // Ciw gives the patient another record later
		return p, false
	}
	p.Elsewhere = p.Elsewhere || math.IsNaN(p.Admission) && !math.IsNaN(p.Discharge)
	if p.Elsewhere && math.IsNaN(p.Discharge) {
		p.Discharge = p.Admission
	}
	if math.IsNaN(p.Arrival) && (!math.IsNaN(p.Admission) || !math.IsNaN(p.Discharge)) {
		t.refuse(arrival, "a time of arrival; give every patient one, or leave the row out")
	}
	// simmer lists a patient who is due but has not come with a start of −1 and no end.
	return p, !math.IsNaN(p.Arrival) && (p.Arrival != -1 || !math.IsNaN(p.Discharge))
}
