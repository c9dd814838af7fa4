package export

import "slices"

// otherWardsShare of the rows outside the commonest ward is more than a few boarders
// or slips of typing.
const otherWardsShare = 0.05

// wardColumns is empty if the user has chosen a ward or parted the rows.
// It puts a column of wards before one of hospitals.
func (t *layout) wardColumns() []*labels {
	const most = 4
	var wards, hospitals []*labels
	for _, c := range t.columnsThat((*column).namesWards) {
		switch chosen := t.filters[c.index] != nil; {
		case t.by != nil || chosen && !c.name.has(sites):
			return nil
		case !c.name.has(sites):
			wards = append(wards, newLabels(c))
		case !chosen:
			hospitals = append(hospitals, newLabels(c))
		}
	}
	all := slices.Concat(wards, hospitals)
	return all[:min(len(all), most)]
}

func (c *column) namesWards() bool {
	const rowsPerWard = 3
	if len(c.cells) == 0 || c.name.has(otherWards) || c.surelyDates() && !c.mayBeNumbers() || c.name.namesTime() && !c.name.has(wardValues) {
		return false
	}
	values := c.values()
	if len(values) > min(MaxGroups, max(2, len(c.cells)/rowsPerWard)) {
		return false
	}
	return c.name.has(wardNames) || c.name.has(places) && len(c.name.words) == 1 || c.name.has(sites) && len(c.name.words) <= 2 ||
		2*count(values, func(value string) bool { return newName(value).has(wardValues) }) > len(values)
}

// filled counts the rows of each value but the empty one.
func (g *labels) filled() []int {
	if blank, some := g.numbers[unnamedGroup]; some {
		return slices.Concat(g.rows[:blank], g.rows[blank+1:])
	}
	return g.rows
}

// several reports whether many of the rows are outside the commonest value.
func (g *labels) several() bool {
	all, most := 0, 0
	for _, n := range g.filled() {
		all, most = all+n, max(most, n)
	}
	return float64(all-most) > otherWardsShare*float64(all)
}

// warnOfWards gives the count of the wards and not their names, which are cells.
func (t *layout) warnOfWards(w *labels, e *Export) {
	e.doubtf("The export seems to cover several wards, which were taken as one pool of beds.",
		"The column %s has %d different values, so the export seems to cover several wards, and they are pooled as one. "+
			"Choose one with --where %q, or take each in turn with: wardsim plan --by %q.",
		w.column, len(w.filled()), t.argument(w.column)+"=NAME", t.argument(w.column))
}
