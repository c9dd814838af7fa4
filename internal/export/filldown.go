package export

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
)

// onFirstRowOnly reports whether the column is empty just where a row goes on with the stay above.
func (t *layout) onFirstRowOnly(c *column) bool {
	const fewest = 3           // a total or two may have an empty cell
	var rows, continued [2]int // of those that are empty, and of the others
	if len(t.sample)-len(c.cells) < fewest {
		return false
	}
	for i, row := range t.sample[1:] {
		filled := min(1, len(c.in(row.Cells)))
		rows[filled]++
		if t.continues(t.sample[i].Cells, row.Cells) {
			continued[filled]++
		}
	}
	return rows[0] >= fewest && float64(continued[0]) >= mostly*float64(rows[0]) && 2*continued[1] < rows[1]
}

// continues reports whether a row has no times, has those of the row above, or follows on from it.
func (t *layout) continues(above, cells []string) bool {
	a, _ := t.readTimes(above)
	b, _ := t.readTimes(cells)
	if b.at == [roles]stamp.Stamp{} || a.at == b.at || a.at[admission] == b.at[admission] && b.at[admission].Timed() {
		return true
	}
	gap := b.at[admission].Time(t.orders[0]) - a.at[discharge].Time(t.orders[0])
	return max(gap, -gap) <= stays.LongestMove
}

// fillDown gives a row whose identifier is on a row above that row's cells in place of its
// empty ones, but for the times. It reports whether the row has no times of its own, and so adds nothing.
func (r *rows) fillDown(in *sheet.Row) (repeats bool) {
	own := func(c *column) bool { return c != nil && !slices.Contains(in.Covered, c.index) }
	if len(in.Covered) > 0 && r.log == nil && !own(r.admitted.date) && !own(r.admitted.clock) && !own(r.end()) {
		return true
	}
	switch {
	case r.once == nil:
		return false
	case r.once.in(in.Cells) != "" || r.above == nil:
		r.above = append(r.above[:0], in.Cells...)
		return false
	}
	cells := append(slices.Clone(in.Cells), make([]string, max(0, len(r.above)-len(in.Cells)))...)
	for i, cell := range lists.First(r.above, len(r.columns)) {
		if cells[i] == "" && !r.uses(r.columns[i]) {
			cells[i] = cell
		}
	}
	in.Cells = cells
	return r.admitted.date.in(cells) == "" && r.end().in(cells) == ""
}
