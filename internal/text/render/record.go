package render

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strings"
)

// Record is named values in order: an object in JSON, and a row in CSV. A value that
// does not exist is nil or NaN, which is null in the one and blank in the other.
// Every command prints its JSON as records. Structs with tags are for files that are read back.
type Record []Field

// Field is one value of a [Record].
type Field struct {
	Key   string
	Value any
}

// Put appends a field.
func (r *Record) Put(key string, value any) { *r = append(*r, Field{key, value}) }

// MarshalJSON keeps the order of the fields.
func (r Record) MarshalJSON() ([]byte, error) {
	b := bytes.NewBufferString("{")
	encoder := json.NewEncoder(b)
	encoder.SetEscapeHTML(false)
	for i, f := range r {
		if i > 0 {
			b.WriteByte(',')
		}
		b.WriteString(`"` + f.Key + `":`) // keys are the program's own, and need no escapes
		if x, ok := f.Value.(float64); ok && (math.IsNaN(x) || math.IsInf(x, 0)) {
			f.Value = nil
		}
		if err := encoder.Encode(f.Value); err != nil {
			return nil, err
		}
	}
	return append(b.Bytes(), '}'), nil
}

// AddRecord appends a row to a tidy table. The first row's keys are the header.
func (t *Table) AddRecord(r Record) {
	cells := make([]Cell, len(r))
	for i, f := range r {
		if len(t.Header) == i {
			t.Header = append(t.Header, f.Key)
		}
		switch value := f.Value.(type) {
		case nil:
		case float64:
			cells[i] = Number(value)
		case int:
			cells[i] = Int(value)
		case []string:
			cells[i] = Text(strings.Join(value, "; "))
		default:
			cells[i] = Text(fmt.Sprint(value))
		}
	}
	t.Add(cells...)
}

// Given is a field that is null unless it exists.
func Given(key string, value any, exists bool) Field {
	if !exists {
		value = nil
	}
	return Field{Key: key, Value: value}
}

// List is a field that is [] in JSON, and not null, when it has no values.
func List[T any](key string, values []T) Field {
	return Field{Key: key, Value: append([]T{}, values...)}
}

// Tidy is the table with a row for each record.
func Tidy(records []Record) (t Table) {
	for _, r := range records {
		t.AddRecord(r)
	}
	return t
}
