package render

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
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

// PutIf appends a field that is null unless it exists.
func (r *Record) PutIf(key string, value any, exists bool) {
	*r = append(*r, Given(key, value, exists))
}

// With is a copy that has one more field.
func (r Record) With(key string, value any) Record { return append(slices.Clip(r), Field{key, value}) }

// MarshalJSON keeps the order of the fields. A nil record is null.
func (r Record) MarshalJSON() ([]byte, error) {
	if r == nil {
		return []byte("null"), nil
	}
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

// Optional is what is made of a part that may be missing, or nil if it is.
func Optional[Part, Value any](part *Part, of func(Part) Value) any {
	if part == nil {
		return nil
	}
	return of(*part)
}

// NonZero is a value, or nil if it was never set.
func NonZero[T comparable](value T) any {
	if value == *new(T) {
		return nil
	}
	return value
}
