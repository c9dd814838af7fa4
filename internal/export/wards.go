package export

import (
	"slices"
	"strings"
)

// otherWardsShare of the rows outside the commonest ward is more than a few boarders
// or slips of typing.
const otherWardsShare = 0.05

// wardCount counts the rows under each value of a column that may name wards.
type wardCount struct {
	*column
	rows map[string]*int
}

// wardColumns is empty if the user has chosen a ward or parted the rows.
func (t *layout) wardColumns() (counts []wardCount) {
	const most = 4
	for _, c := range t.columnsThat((*column).namesWards) {
		switch chosen := t.filters[c.index] != nil; {
		case t.by != nil || chosen && !c.name.has(sites):
			return nil
		case !chosen:
			counts = append(counts, wardCount{c, map[string]*int{}})
		}
	}
	slices.SortStableFunc(counts, func(a, b wardCount) int { return a.rank() - b.rank() })
	return counts[:min(len(counts), most)]
}

// rank puts a column of wards before one of hospitals.
func (w wardCount) rank() int {
	if w.name.has(sites) {
		return 1
	}
	return 0
}

func (c *column) namesWards() bool {
	const rowsPerWard = 3
	if len(c.cells) == 0 || c.name.has(otherWards) || c.surelyDates() && !c.mayBeNumbers() || c.name.namesTime() && !c.name.has(wardValues) {
		return false
	}
	values := slices.Compact(slices.Sorted(slices.Values(c.cells)))
	if len(values) > min(MaxGroups, max(2, len(c.cells)/rowsPerWard)) {
		return false
	}
	return c.name.has(wardNames) || c.name.has(places) && len(c.name.words) == 1 || c.name.has(sites) && len(c.name.words) <= 2 ||
		2*count(values, func(value string) bool { return newName(value).has(wardValues) }) > len(values)
}

func (w wardCount) add(cells []string) {
	cell := cellAt(cells, w.index)
	if n := w.rows[cell]; n != nil {
		*n++
	} else if cell != "" && len(w.rows) <= MaxGroups {
		w.rows[strings.Clone(cell)] = new(1)
	}
}

// warn gives the count of the wards and not their names, which are cells.
func (w wardCount) warn(t *layout, e *Export) bool {
	wards, all, most := map[string]int{}, 0, 0
	for cell, n := range w.rows {
		key := strings.ToLower(cell)
		wards[key] += *n
		all, most = all+*n, max(most, wards[key])
	}
	if float64(all-most) <= otherWardsShare*float64(all) {
		return false
	}
	e.doubtf("The export seems to cover several wards, which were taken as one pool of beds.",
		"The column %s has %d different values, so the export seems to cover several wards, and they are pooled as one. "+
			"Choose one with --where %q, or take each in turn with: wardsim plan --by %q.",
		w.column, len(wards), t.argument(w.column)+"=NAME", t.argument(w.column))
	return true
}
