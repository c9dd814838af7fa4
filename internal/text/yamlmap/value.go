package yamlmap

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Value is one value of a file, which knows where it stands.
type Value struct {
	file, key string
	line      int
	within    string // see [Map.Within]
	node      *yaml.Node
}

func (v Value) child(key string, node *yaml.Node) Value {
	line := node.Line
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	return Value{file: v.file, key: key, line: line, within: v.within, node: node}
}

// Place is "file:line".
func (v Value) Place() string { return fmt.Sprintf("%s:%d%s", v.file, v.line, v.within) }

// Errorf returns "file:line: key " followed by the message.
func (v Value) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %s %s", v.Place(), v.key, fmt.Sprintf(format, args...))
}

// IsMap reports whether the value is a mapping.
func (v Value) IsMap() bool { return v.node.Kind == yaml.MappingNode }

// IsList reports whether the value is a list.
func (v Value) IsList() bool { return v.node.Kind == yaml.SequenceNode }

// Text returns a single value as it is written, without space around it.
func (v Value) Text() (string, error) {
	if v.node.Kind != yaml.ScalarNode {
		return "", v.Errorf("must be a single value, not a list or a mapping; if it is text, put it in quotes")
	}
	return strings.TrimSpace(v.node.Value), nil
}

// Number returns a finite decimal number, quoted or not. A leading zero does not
// make it octal.
func (v Value) Number() (float64, error) {
	text, err := v.Text()
	if err != nil {
		return 0, err
	}
	x, err := strconv.ParseFloat(strings.ReplaceAll(text, "\u2212", "-"), 64)
	switch {
	case err == nil && !math.IsNaN(x) && !math.IsInf(x, 0):
		return x, nil
	case len(strings.Fields(text)) > 1 && strings.Trim(text, "0123456789. ") == "":
		return 0, v.Errorf("is %s, which is not one number; write a number without spaces, and put commas between those of a list", quote(text))
	case strings.Contains(text, ","):
		return 0, v.Errorf("is %s, and a comma can mean decimals or thousands; write it like 6.5 or 1200", quote(text))
	}
	return 0, v.Errorf("is %s, which is not a finite number; write one in digits, with no unit", quote(text))
}

// Whole returns a whole number, which may be written 31, 31.0 or 1e5.
func (v Value) Whole() (int64, error) {
	if n, err := strconv.ParseInt(strings.TrimSpace(v.node.Value), 10, 64); err == nil {
		return n, nil
	}
	x, err := v.Number()
	if err != nil {
		return 0, err
	}
	const largestExact = 1 << 53
	if math.Abs(x) > largestExact {
		return 0, v.Errorf("is %v, which is far past the limit; give a smaller whole number", x)
	}
	if x != math.Trunc(x) {
		return 0, v.Errorf("is %v; give a whole number", x)
	}
	return int64(x), nil
}

// List returns the items of a list.
func (v Value) List() ([]Value, error) {
	if !v.IsList() {
		return nil, v.Errorf("must be a list; write it like [3.5, 3, 2.5]")
	}
	item := func(i int) Value { return v.child(fmt.Sprintf("%s item %d", v.key, i+1), v.node.Content[i]) }
	return lists.Make(len(v.node.Content), item), nil
}

// OneOrMore returns the items of a list, and takes any other value for a list of one.
func (v Value) OneOrMore() []Value {
	if items, err := v.List(); err == nil {
		return items
	}
	return []Value{v}
}

// Numbers returns a list of numbers. An empty list is not nil.
func (v Value) Numbers() ([]float64, error) {
	items, err := v.List()
	if err != nil {
		return nil, err
	}
	return ReadAll(items, Value.Number)
}

// ReadAll reads each item, up to the first error. An empty list is not nil.
func ReadAll[T any](items []Value, read func(Value) (T, error)) (all []T, err error) {
	all = make([]T, len(items))
	for i, item := range items {
		if all[i], err = read(item); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// quote shows the start of what a user wrote, safe for a terminal.
func quote(text string) string { return fmt.Sprintf("%.60q", text) }
