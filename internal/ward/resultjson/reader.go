package resultjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/text/spelling"
)

// reader walks a JSON file, knowing the line of each value. It keeps the first
// error and then reads on harmlessly, so that its callers need not check each step.
type reader struct {
	file     string
	text     []byte
	warnings []string
	warned   map[string]bool // keys that have had their warning
	err      error
	// suffix ends the keys that are being read: none for values, [Interval] for half-widths.
	suffix string
	// hasIntervals says that a key which ends in [Interval] has been met.
	hasIntervals bool
}

// value is a piece of the file. One that is missing has no raw text, and the
// offset of the object that lacks it.
type value struct {
	path   string // such as hourly[3].queue
	raw    json.RawMessage
	offset int
}

func (v value) absent() bool { return len(v.raw) == 0 || string(v.raw) == "null" }

func (v value) text() (text string, ok bool) {
	ok = json.Unmarshal(v.raw, &text) == nil
	return text, ok
}

// object is a JSON object whose keys are folded by [spelling.Key].
type object struct {
	value
	keys   []string
	fields map[string]value
	read   map[string]bool
}

func (o object) get(key string) value {
	if v, ok := o.fields[key]; ok {
		o.read[key] = true
		return v
	}
	return value{path: strings.TrimPrefix(o.path+"."+key, "."), offset: o.offset}
}

func (r *reader) line(offset int) int {
	return 1 + bytes.Count(r.text[:min(offset, len(r.text))], []byte("\n"))
}

func (r *reader) place(v value) string {
	return strings.TrimSpace(fmt.Sprintf("%s:%d: %s", r.file, r.line(v.offset), v.path))
}

func (r *reader) fail(v value, format string, args ...any) {
	if r.err == nil {
		r.err = errors.New(r.place(v) + " " + fmt.Sprintf(format, args...))
	}
}

func (r *reader) warnf(v value, format string, args ...any) {
	r.warnings = append(r.warnings, r.place(v)+" "+fmt.Sprintf(format, args...))
}

// onItsLine returns a value's text after enough empty lines to keep its line numbers.
func (r *reader) onItsLine(v value) []byte {
	return append(bytes.Repeat([]byte("\n"), r.line(v.offset)-1), v.raw...)
}

func (r *reader) document() object {
	var raw json.RawMessage
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(r.text, &raw)); ok {
		r.fail(value{offset: int(syntax.Offset)}, "this is not valid JSON (%v); write one object, "+
			"as \"wardsim solve ward-18 --format json\" does, with null in place of NaN", syntax)
		return object{}
	}
	return r.object(value{raw: r.text})
}

// members reads the parts of an object or a list, with each one's key, if any.
func (r *reader) members(v value, open json.Delim, what string, visit func(key string, member value)) {
	if v.absent() || r.err != nil {
		return
	}
	decoder := json.NewDecoder(bytes.NewReader(v.raw))
	if token, _ := decoder.Token(); token != open {
		r.fail(v, "must be %s", what)
	}
	for r.err == nil && decoder.More() { // the document is valid JSON, so nothing below fails
		var key string
		if open == '{' {
			token, _ := decoder.Token()
			key, _ = token.(string)
		}
		var member value
		r.err = decoder.Decode(&member.raw)
		member.offset = v.offset + int(decoder.InputOffset()) - len(member.raw)
		visit(key, member)
	}
}

func (r *reader) object(v value) object {
	o := object{value: v, fields: map[string]value{}, read: map[string]bool{}}
	r.members(v, '{', "an object, in { }", func(key string, member value) {
		quoted := strconv.Quote(spelling.Key(key)) // so that no control character reaches a message
		key = quoted[1 : len(quoted)-1]
		member.path = strings.TrimPrefix(v.path+"."+key, ".")
		if _, repeated := o.fields[key]; repeated {
			r.fail(member, "is repeated; keep only one")
		}
		o.keys, o.fields[key] = append(o.keys, key), member
	})
	return o
}

func (r *reader) eachItem(v value, visit func(index int, item value)) {
	index := 0
	r.members(v, '[', "a list, in [ ]", func(_ string, item value) {
		item.path = v.path + "[" + strconv.Itoa(index) + "]"
		visit(index, item)
		index++
	})
}

func (r *reader) list(v value, most int) (items []value) {
	r.eachItem(v, func(index int, item value) {
		if index == most {
			r.fail(v, "has too many entries; give at most %d", most)
			return
		}
		items = append(items, item)
	})
	return items
}

// number is NaN for a value that is absent. It may be in quotes.
func (r *reader) number(v value) float64 {
	if v.absent() {
		return math.NaN()
	}
	x, err := strconv.ParseFloat(strings.Trim(string(v.raw), `" `), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		cure := "a finite number"
		if r.suffix == Interval {
			cure = "one number, the half-width of the 95% interval"
		}
		r.fail(v, "is %.40q; give %s", v.raw, cure)
	}
	return x
}

func (r *reader) numbers(v value) (numbers []float64) {
	r.eachItem(v, func(_ int, item value) {
		if item.absent() && r.suffix != Interval {
			r.fail(item, "is null; give a number")
		}
		numbers = append(numbers, r.number(item))
	})
	return numbers
}

func (r *reader) whole(v value, most int) int {
	x := r.number(v)
	if v.absent() {
		r.fail(v, "is missing; give a whole number from 0 to %d", most)
	} else if x != math.Trunc(x) || x < 0 || x > float64(most) {
		r.fail(v, "is %v; give a whole number from 0 to %d", x, most)
	}
	if r.err != nil {
		return 0
	}
	return int(x)
}

// warnOfUnread tells, once for each key, of numbers that will not be judged. It notes
// intervals, which are read after the values.
func (r *reader) warnOfUnread(o object) {
	const mostWarnings = 20
	for _, key := range o.keys {
		measured, isInterval := strings.CutSuffix(key, Interval)
		r.hasIntervals = r.hasIntervals || isInterval && o.read[measured]
		if o.read[measured] || r.suffix != "" || r.warned[key] || len(r.warned) == mostWarnings {
			continue
		}
		r.warned[key] = true
		r.warnf(o.fields[key], "is not a measure that wardsim knows, so it is not judged")
	}
}

// warnOfNearMisses is for an object that may hold anything beside the named
// blocks: it tells only of what looks like one of them, misspelt.
func (r *reader) warnOfNearMisses(o object, blocks ...string) {
	for _, key := range o.keys {
		if near, ok := spelling.Nearest(key, blocks); ok && !o.read[key] && !o.read[near] && key != "days" && key != "hourly_method" {
			r.warnf(o.fields[key], "is not judged; did you mean %q?", near)
			o.read[near] = true
		}
	}
}
