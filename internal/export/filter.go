package export

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Filter is a column and the values that it must have, or with Not must not have, in any
// letter case. Commas part several values, unless they are in double quotes or the
// column has the whole of Value.
type Filter struct {
	Column, Value string
	Not           bool
}

// Label is a short name for the rows that pass.
func (f Filter) Label() string {
	if f.Not {
		return "not " + strings.TrimSpace(f.Value)
	}
	return strings.TrimSpace(f.Value)
}

// filter is all the values that a column must have, or all that it must not.
type filter struct {
	*column
	not    bool
	wanted []*wanted
}

// wanted is a value of a filter. A list stands for a whole text that was cut at its commas.
type wanted struct {
	text       string
	list, seen bool
}

func (t *layout) setFilters() (failure error) {
	for _, f := range t.options.Where {
		c, err := t.column(f.Column)
		if err != nil {
			failure = also(failure, fmt.Errorf("--where: %w", err))
			continue
		}
		i := slices.IndexFunc(t.filters, func(old filter) bool { return old.column == c && old.not == f.Not })
		if i < 0 {
			i, t.filters = len(t.filters), append(t.filters, filter{column: c, not: f.Not})
		}
		t.filters[i].wanted = append(t.filters[i].wanted, t.valuesIn(c, strings.TrimSpace(f.Value))...)
	}
	return failure
}

func (t *layout) valuesIn(c *column, text string) []*wanted {
	reader := csv.NewReader(strings.NewReader(text))
	reader.TrimLeadingSpace = true
	parts, err := reader.Read()
	if err != nil || c.hasValue(text) {
		parts = []string{text}
	}
	values := lists.Map(parts, func(part string) *wanted { return &wanted{text: t.asShown(c, strings.TrimSpace(part))} })
	if len(parts) > 1 { // it may yet turn up whole, past the sample
		values = append(values, &wanted{text: text, list: true})
	}
	return values
}

func (c *column) hasValue(text string) bool {
	return slices.ContainsFunc(c.cells, func(cell string) bool { return strings.EqualFold(cell, text) })
}

// asShown lets a workbook's cell be chosen by what it stores, such as 7 for 007 or 1 for TRUE.
func (t *layout) asShown(c *column, text string) string {
	number := func(cell string) (float64, error) {
		return strconv.ParseFloat(strings.NewReplacer("TRUE", "1", "FALSE", "0").Replace(cell), 64)
	}
	x, err := number(text)
	if text == Blank && !c.hasValue(text) {
		return ""
	} else if t.Name == "" || err != nil || c.hasValue(text) {
		return text
	}
	for _, cell := range c.values() {
		if y, err := number(cell); err == nil && y == x {
			return cell
		}
	}
	return text
}

func (t *layout) passesFilters(cells []string) bool {
	passes := true
	for _, f := range t.filters {
		found := false
		for _, value := range f.wanted {
			if strings.EqualFold(value.text, f.in(cells)) {
				found, value.seen = true, true
			}
		}
		passes = passes && found != f.not
	}
	return passes
}

// chosen reports whether the user has said which values of the column to keep.
func (t *layout) chosen(c *column) bool {
	return slices.ContainsFunc(t.filters, func(f filter) bool { return f.column == c && !f.not })
}

// warnOfFilters names a value that no row has, and one that can be read in two ways.
func (t *layout) warnOfFilters(e *Export) {
	for _, f := range t.filters {
		for _, value := range f.wanted {
			if value.list && value.seen {
				e.warnf("--where: %q is a value of %s, but its parts are taken too. For it alone, put it in double quotes.", value.text, f.column)
			} else if !value.list && !value.seen {
				e.warnf("--where: no row has %q in %s; check its spelling.", value.text, f.column)
			}
		}
	}
}

// filteredValues continues a refusal with the values that the filters could have chosen.
func (t *layout) filteredValues() (text string) {
	for _, f := range t.filters {
		if !f.hasFewValues() || f.namesPeople() {
			continue
		}
		common := lists.Filter(f.values(), func(value string) bool {
			return lists.Count(f.cells, func(cell string) bool { return cell == value }) >= fewestToName
		})
		if len(common) > 0 {
			text += fmt.Sprintf(". %s has %s", f.column, list(common, func(value string) string { return strconv.Quote(oneLine(value)) }))
		}
	}
	return text
}

// whereArgument is the argument of --where that keeps those values of a column, or with "!=" leaves them out.
func (t *layout) whereArgument(c *column, sign string, values []string) string {
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll([][]string{values}) // to memory
	return forShell(t.argument(c) + sign + strings.TrimSpace(text.String()))
}

// forShell quotes an argument so that a shell leaves it as it is.
func forShell(text string) string {
	if strings.ContainsAny(strings.Replace(text, "!=", "", 1), "\"$`\\!") {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	return `"` + text + `"`
}
