package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// MaxGroups is more than the wards or specialties of any hospital.
const MaxGroups = 200

// Group is the rows that have one value in the column of [Options.By].
type Group struct {
	// Name is that value, and the only cell that this package ever gives out.
	Name string
	// Export is what [Options.Where] would give for the value, unless Err says why
	// the rows cannot be used.
	Export Export
	Err    error
}

// unnamedGroup has the rows whose cell is empty.
const unnamedGroup = "(blank)"

// noGroup is for a rejected row that may be no patient's, such as a total.
const noGroup = MaxGroups

// setGroups refuses a column whose values would name patients.
func (t *layout) setGroups() (err error) {
	t.by, err = t.namedColumn("--by", t.options.By)
	if t.by == nil {
		return err
	}
	const fewestRows = 10 // to tell by
	if n := len(t.by.cells); t.uses(t.by) || n >= fewestRows && 2*len(t.by.values()) > n {
		return fmt.Errorf("--by: %s has a different value in most rows; give a column of wards or specialties", t.by)
	}
	return nil
}

// labels numbers the values of a column, in any letter case, and counts their rows.
// With no column, every row has the number 0.
type labels struct {
	*column
	numbers map[string]uint8
	names   []string
	rows    []int
	tooMany bool
}

func newLabels(c *column) *labels { return &labels{column: c, numbers: map[string]uint8{}} }

func (g *labels) label(cells []string) (name, key string) {
	name = g.in(cells)
	if strings.ContainsFunc(name, unicode.IsControl) || len(name) > longestHeading {
		name = oneLine(name)
	}
	name = cmp.Or(name, unnamedGroup)
	return name, strings.ToLower(name)
}

func (g *labels) add(cells []string) uint8 {
	if g.column == nil {
		return 0
	}
	name, key := g.label(cells)
	number, known := g.numbers[key]
	switch {
	case known:
		g.rows[number]++
	case len(g.names) == MaxGroups:
		g.tooMany = true
	default:
		number = uint8(len(g.names))
		g.numbers[strings.Clone(key)], g.names, g.rows = number, append(g.names, strings.Clone(name)), append(g.rows, 1)
	}
	return number
}

// ofRejected makes no group of a row whose cell in that column may be another's.
func (g *labels) ofRejected(cells []string, reason Reason) uint8 {
	_, key := g.label(cells)
	if _, known := g.numbers[key]; !known && slices.Contains([]Reason{NoAdmission, UnreadableAdmission, Ragged, RepeatedHeader}, reason) {
		return noGroup
	}
	return g.add(cells)
}

func (g *labels) check() error {
	if g.tooMany {
		return fmt.Errorf("--by: %s has more than the limit of %d values; give a column of wards or specialties, or choose "+
			"some with --where", g.column, MaxGroups)
	}
	return nil
}

// parts copies each group's rows into a draft of its own.
func (g *labels) parts(whole *draft) []*draft {
	parts := make([]*draft, len(g.names))
	for i := range parts {
		parts[i] = &draft{layout: whole.layout, timed: whole.timed, Export: Export{
			Source: whole.Source, Notes: slices.Clone(whole.Notes), Warnings: slices.Clone(whole.Warnings), Caveats: slices.Clone(whole.Caveats),
		}}
	}
	if len(parts) == 0 {
		return nil
	}
	for _, row := range whole.rows {
		parts[row.Group].rows = append(parts[row.Group].rows, row)
	}
	for _, row := range whole.rejected {
		if row.group != noGroup {
			parts[row.group].rejected = append(parts[row.group].rejected, row)
		}
	}
	for _, p := range parts {
		p.Filtered = whole.Filtered + len(whole.rows) + len(whole.rejected) - len(p.rows) - len(p.rejected)
	}
	return parts
}

// split mends each group by itself.
func (g *labels) split(whole *draft) (all []Group) {
	for i, part := range g.parts(whole) {
		group := Group{Name: g.names[i], Err: part.mend()}
		if group.Err == nil {
			group.Export = part.Export
		}
		all = append(all, group)
	}
	naturally := collate.New(language.Und, collate.Numeric) // Ward 9 before Ward 10
	slices.SortStableFunc(all, func(a, b Group) int { return naturally.CompareString(a.Name, b.Name) })
	return all
}
