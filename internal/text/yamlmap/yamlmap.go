// Package yamlmap reads the small YAML files that people write by hand. It
// forgives what is only spelling (encoding, letter case, a number in quotes) and
// refuses what is ambiguous, naming the file and the line.
package yamlmap

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/text/textenc"
)

// MaxBytes limits a file's size. The longest legal ward fits in it.
const MaxBytes = 1 << 20

// Map is a YAML mapping whose keys are all known and none repeated.
type Map struct {
	place  string  // of a key that is absent
	values []Value // in the file's order
}

// Parse reads one YAML or JSON document that is a mapping with the given keys,
// or some of them. file is the name to use in messages.
func Parse(file string, data []byte, keys ...string) (Map, error) {
	return ParseUpTo(MaxBytes, file, data, keys...)
}

// ParseUpTo is [Parse] with another limit on the size, a whole number of MiB.
func ParseUpTo(maxBytes int, file string, data []byte, keys ...string) (Map, error) {
	if err := textenc.CheckSize(file, data, maxBytes); err != nil {
		return Map{}, err
	}
	text := textenc.Decode(data)
	root, err := document(file, text)
	if err != nil {
		return Map{}, cmp.Or(fenceError(file, text), err)
	}
	if root == nil {
		return Map{}, fmt.Errorf("%s: the file is empty; write lines of the form `key: value`, with keys from: %s",
			file, strings.Join(keys, ", "))
	}
	m, err := Value{file: file, key: "the file", line: root.Line, node: root}.Map(keys...)
	if err != nil {
		return Map{}, cmp.Or(fenceError(file, text), err)
	}
	return m, nil
}

// document returns the root of the only document in text that has content.
func document(file string, text []byte) (*yaml.Node, error) {
	// Text pasted from a web page or a word processor has no-break spaces. Those
	// inside a JSON string are meant, and requote escapes them.
	plain := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" ")) }
	if json.Valid(plain(text)) {
		text = jsonString.ReplaceAllFunc(text, requote)
	}
	text = laterVersion.ReplaceAll(plain(text), []byte("${1}1.1"))
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	var root *yaml.Node
	for {
		var doc yaml.Node
		err := decoder.Decode(&doc)
		if errors.Is(err, io.EOF) {
			return root, nil
		}
		if err != nil {
			return nil, syntaxError(file, err)
		}
		if len(doc.Content) == 0 || isNull(doc.Content[0]) {
			continue
		}
		if root != nil {
			return nil, fmt.Errorf("%s:%d: a second document begins here; put it in a file of its own", file, doc.Line)
		}
		root = doc.Content[0]
	}
}

// laterVersion is a directive such as %YAML 1.2. The parser refuses all but 1.1, although
// the versions differ only in the types of plain values, which this package decides itself.
var laterVersion = regexp.MustCompile(`(?m)^(%YAML[ \t]+)1\.\d+`)

var jsonString = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)

// requote rewrites a JSON string with YAML's escapes, which have no surrogate pairs.
func requote(quoted []byte) []byte {
	var text string
	if json.Unmarshal(quoted, &text) != nil {
		return quoted
	}
	return []byte(strconv.Quote(text))
}

var markdownFence = regexp.MustCompile("(?m)^[ \t]*(```|~~~)")

// fenceError names the first line of a Markdown fence, if text has one.
func fenceError(file string, text []byte) error {
	at := markdownFence.FindSubmatchIndex(text)
	if at == nil {
		return nil
	}
	return fmt.Errorf("%s:%d: this line is a Markdown code fence, not YAML; remove each line that begins with %s, and any text outside them",
		file, 1+bytes.Count(text[:at[0]], []byte("\n")), text[at[2]:at[3]])
}

func syntaxError(file string, err error) error {
	const cure = "write `key: value` lines, indent with spaces, and put text with : or # in quotes"
	if load, ok := errors.AsType[*yaml.LoadError](err); ok && load.Mark.Line > 0 {
		return fmt.Errorf("%s:%d: this is not valid YAML (%s); %s", file, load.Mark.Line, load.Message, cure)
	}
	return fmt.Errorf("%s: this is not valid YAML (%w); %s", file, err, cure)
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.ShortTag() == "!!null" }

// Map reads the value as a mapping with the given keys, or some of them. Keys
// match in any letter case, and with spaces or hyphens for underscores. A merge
// key, <<, brings the keys of other mappings, unless the mapping has them already.
func (v Value) Map(keys ...string) (Map, error) { return v.mapping(keys, new(0)) }

// maxMerges limits the mappings that are merged into one, so that a loop of them ends.
const maxMerges = 100

func (v Value) mapping(keys []string, merges *int) (Map, error) {
	if v.node.Kind != yaml.MappingNode {
		return Map{}, v.Errorf("must have lines of the form `key: value`, with keys from: %s", strings.Join(keys, ", "))
	}
	m := Map{place: v.file}
	var merged []Value
	for pair := range slices.Chunk(v.node.Content, 2) {
		written := v.child("", pair[0])
		if written.node.Value == "<<" {
			merged = append(merged, v.child("<<", pair[1]).OneOrMore()...)
			continue
		}
		key := spelling.Key(written.node.Value)
		if !slices.Contains(keys, key) {
			return Map{}, fmt.Errorf("%s: unknown key %s; %s", written.Place(), quote(written.node.Value), spelling.Suggest(key, keys))
		}
		value := v.child(key, pair[1])
		value.line = written.line
		if first, repeated := m.find(key); repeated {
			return Map{}, value.Errorf("is repeated (it is on line %d too); keep only one", first.line)
		}
		m.values = append(m.values, value)
	}
	for _, source := range merged {
		*merges++
		if *merges > maxMerges {
			return Map{}, source.Errorf("merges a mapping into itself, or over %d into one; write the keys out", maxMerges)
		}
		more, err := source.mapping(keys, merges)
		if err != nil {
			return Map{}, err
		}
		for _, value := range more.values {
			if _, has := m.find(value.key); !has {
				m.values = append(m.values, value)
			}
		}
	}
	return m, nil
}

// Within returns the map with a label, such as `stream "elective"`, after the
// place in each message. item is the value that it was read from.
func (m Map) Within(item Value, label string) Map {
	item.within = ": " + label
	m.place, m.values = item.Place(), slices.Clone(m.values)
	for i := range m.values {
		m.values[i].within = item.within
	}
	return m
}

// Keys lists the keys that are present, in the file's order.
func (m Map) Keys() []string { return lists.Map(m.values, func(v Value) string { return v.key }) }

func (m Map) find(key string) (Value, bool) {
	return lists.Find(m.values, func(v Value) bool { return v.key == key })
}

// Get returns a key's value. A key with no value, or with null, counts as absent.
func (m Map) Get(key string) (Value, bool) {
	v, ok := m.find(key)
	return v, ok && !isNull(v.node)
}

// Need is Get for a key that must be there. example is a value to suggest.
func (m Map) Need(key, example string) (Value, error) {
	v, ok := m.Get(key)
	if !ok {
		return Value{}, fmt.Errorf("%s: %s is missing; add a line such as `%s: %s`", m.Place(key), key, key, example)
	}
	return v, nil
}

// Place is "file:line" of a key, or the file alone if the key is absent.
func (m Map) Place(key string) string {
	if v, ok := m.find(key); ok {
		return v.Place()
	}
	return m.place
}
