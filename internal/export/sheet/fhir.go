package sheet

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Location heads the column that says where a FHIR Encounter took place.
const Location = "location"

var (
	fhirResource = regexp.MustCompile(`^\s*[\[{](?s:.*)"resourceType"\s*:`)
	bundleEntry  = regexp.MustCompile(`"resource"\s*:\s*\{`)
)

// encounter has the elements of FHIR's Encounter that tell of a stay, from DSTU2 to R5.
type encounter struct {
	ResourceType, ID, Status string
	Class, ServiceType       concept
	Period, ActualPeriod     period // R5 has the second name
	Length                   struct {
		Value json.Number
		Code  string // of UCUM: min, h or d
	}
	PartOf   reference
	Location []location
}

type period struct{ Start, End string }

type reference struct{ Reference, Display string }

type location struct {
	Location           reference
	Status             string
	PhysicalType, Form concept // R5 has the second name
	Period             period
}

// concept is the first code in a code, a Coding, a CodeableConcept, a CodeableReference or a list of them.
type concept string

func (c *concept) UnmarshalJSON(data []byte) error {
	var list []concept
	var parts struct{ Code, Coding, Concept, Text, Display concept }
	switch data[0] {
	case '[':
		err := json.Unmarshal(data, &list)
		*c = cmp.Or(list...)
		return err
	case '{':
		err := json.Unmarshal(data, &parts)
		*c = cmp.Or(parts.Code, parts.Coding, parts.Concept, parts.Text, parts.Display)
		return err
	}
	*c = concept(strings.Trim(strings.TrimPrefix(string(data), "null"), `"`))
	return nil
}

// encounters streams resources as rows: one after another as in NDJSON, in a list, or as the
// entries of Bundles. A row's line is the number of its resource. Other resources are passed over.
type encounters struct {
	// input ends early in a resource that is too long.
	input        io.LimitedReader
	decoder      *json.Decoder
	count, found int
	// bundled says that the resources are entries, and inList that the decoder is among them.
	bundled, inList, byLocation bool
	ready                       [][]string
}

func openFHIR(r io.Reader, head []byte) Sheet {
	e := &encounters{input: io.LimitedReader{R: r, N: maxRowBytes}, bundled: bundleEntry.Match(head), ready: [][]string{
		{"id", "status", "class", "serviceType", Location, "period.start", "period.end", "length of stay"},
	}}
	e.decoder = json.NewDecoder(&e.input)
	if !e.bundled && strings.TrimSpace(string(head))[0] == '[' {
		_, _ = e.decoder.Token() // the bracket
	}
	return Sheet{Next: e.next, ByLocation: func() { e.byLocation = true }}
}

func (e *encounters) next() (Row, error) {
	for len(e.ready) == 0 {
		e.count, e.input.N = e.count+1, 2*maxRowBytes // the decoder reads ahead by as much as it holds
		in, err := e.resource()
		_, otherShape := errors.AsType[*json.UnmarshalTypeError](err)
		switch {
		case err != nil && e.input.N == 0:
			return Row{}, fmt.Errorf("resource %d: it is longer than the limit of %d MiB; export the Encounters alone", e.count, maxRowBytes>>20)
		case errors.Is(err, io.EOF) && e.found == 0:
			return Row{}, errors.New("it holds FHIR resources, but no Encounter; give the export's file of Encounters")
		case errors.Is(err, io.EOF):
			return Row{}, io.EOF
		case err != nil && (!otherShape || in.ResourceType == "Encounter"): // the error itself may quote a value
			return Row{}, fmt.Errorf("resource %d is damaged, cut short or not valid FHIR JSON; export it again", e.count)
		case strings.EqualFold(strings.TrimSpace(in.ResourceType), "Encounter"):
			e.found, e.ready = e.found+1, in.rows(e.byLocation)
		}
	}
	row := Row{Line: e.count, Cells: e.ready[0]}
	e.ready = e.ready[1:]
	return row, nil
}

func (e *encounters) resource() (encounter, error) {
	var entry struct{ Resource encounter }
	if !e.bundled && e.decoder.More() {
		err := e.decoder.Decode(&entry.Resource)
		return entry.Resource, err
	}
	for last := json.Token(nil); !e.inList || !e.decoder.More(); {
		token, err := e.decoder.Token()
		if errors.Is(err, io.EOF) && e.inList {
			return encounter{}, io.ErrUnexpectedEOF
		} else if err != nil {
			return encounter{}, err
		}
		e.inList, last = last == "entry" && token == json.Delim('['), token
	}
	err := e.decoder.Decode(&entry)
	return entry.Resource, err
}

// rows gives a part of another Encounter that one's id, so that the two are joined. By
// location, each of several wards has a row, with its own period if it states one.
func (in encounter) rows(byLocation bool) (rows [][]string) {
	id := cmp.Or(in.PartOf.Reference[strings.LastIndexAny(in.PartOf.Reference, "/:")+1:], in.ID)
	whole, length := cmp.Or(in.ActualPeriod, in.Period), ""
	if in.Length.Value != "" {
		length = in.Length.Value.String() + " " + in.Length.Code
	}
	wards := in.wards()
	if !byLocation || len(wards) == 0 {
		wards = []location{{Location: cmp.Or(wards...).Location}}
	}
	for _, w := range wards {
		at := period{cmp.Or(w.Period.Start, whole.Start), cmp.Or(w.Period.End, whole.End)}
		if at != whole {
			length = ""
		}
		place := cmp.Or(w.Location.Display, w.Location.Reference)
		rows = append(rows, []string{id, in.Status, string(in.Class), string(in.ServiceType), place, at.Start, at.End, length})
	}
	return rows
}

// wards leaves out the places that were only planned or reserved, and the rooms and beds within a ward.
func (in encounter) wards() []location {
	been := slices.DeleteFunc(in.Location, func(l location) bool { return l.Status == "planned" || l.Status == "reserved" })
	wards := lists.Filter(been, func(l location) bool { return cmp.Or(l.Form, l.PhysicalType) == "wa" })
	if len(wards) > 0 {
		return wards
	}
	return been
}
