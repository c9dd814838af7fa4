package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
)

// A column may be an identifier if it has a value for every so many rows. Its heading
// may vouch for one with fewer, such as that of patients who often come back.
const rowsPerValue, rowsPerNamedValue = 8, 50

// identifier is a column that the rows of one stay may share.
type identifier struct {
	*column
	trust stays.Trust
	// repeated counts the sample's rows that have the value of an earlier one.
	repeated int
}

// chooseIdentifiers takes the few likeliest columns. Which of them links rows, if
// any, shows only when all have been read.
func (t *layout) chooseIdentifiers() error {
	given, err := t.namedColumn("--id", t.options.ID)
	switch {
	case err != nil || t.log != nil && !t.log.byPlace:
		return err
	case t.log != nil: // it joins the parts of a stay between transfers
		given = t.log.id
	case !t.options.KeepRows:
		once := t.columnsThat(func(c *column) bool {
			_, ok := c.asIdentifier()
			return (c == given || given == nil && ok && !t.uses(c)) && t.onFirstRowOnly(c)
		})
		t.once = cmp.Or(once...)
	}
	if c := cmp.Or(given, t.once); c != nil {
		t.ids = []identifier{{column: c, trust: stays.ByUser}}
		return nil
	}
	for _, c := range t.columns {
		if id, ok := c.asIdentifier(); ok && !t.options.KeepRows && !t.uses(c) && c != t.by && c != t.specialty {
			t.ids = append(t.ids, id)
		}
	}
	// Where stays have their own number, two numbers are two stays, whoever the patient is.
	ofStay := func(id identifier) bool {
		values := len(id.cells) - id.repeated
		return id.name.has(wholeStay) && !id.name.has(partOfStay) && !id.name.has(lengthOfStay) && 2*len(id.cells) > len(t.sample) && values*rowsPerValue >= len(id.cells)
	}
	if slices.ContainsFunc(t.ids, ofStay) {
		t.ids = lists.Filter(t.ids, ofStay)
	}
	slices.SortStableFunc(t.ids, func(a, b identifier) int {
		return cmp.Or(cmp.Compare(min(1, b.repeated), min(1, a.repeated)), cmp.Compare(b.trust, a.trust), cmp.Compare(a.repeated, b.repeated))
	})
	t.ids = lists.First(t.ids, stays.MaxIDs)
	return nil
}

func (c *column) asIdentifier() (identifier, bool) {
	id, most := identifier{column: c}, rowsPerValue
	if c.name.has(dateWords) || c.name.has(sharedFacts) || c.name.has(wardNames) && !c.name.has(otherWards) {
		return id, false
	}
	if c.name.has(wholeStay) || c.name.has(patientOrPart) || c.name.has(anyIdentifier) {
		id.trust, most = stays.ByName, rowsPerNamedValue
	}
	values := len(c.values())
	id.repeated = len(c.cells) - values
	return id, values > 1 && values*most >= len(c.cells) && !c.roundedIdentifiers() && (!c.surelyDates() || c.mayBeNumbers())
}

// roundedIdentifiers reports whether a spreadsheet has rounded long numbers to the likes of
// 1.23457E+11, which gives neighbours the same one.
func (c *column) roundedIdentifiers() bool {
	return c.most(func(cell string) bool { _, padded := stamp.Identifier(cell); return padded })
}

// identifierIn is the column's cell in a row, in one spelling for each number.
func (c *column) identifierIn(cells []string) string {
	plain, _ := stamp.Identifier(c.in(cells))
	return plain
}

// identifiers hashes a row's cells by FNV-1a, so that none is kept. Two of a million
// values often collide, but hardly ever two whose stays also touch. In a hospital the
// ward is part of the hash, so that a move to another ward begins a new stay.
func (t *layout) identifiers(cells []string, p Place) (hashes [stays.MaxIDs]uint32) {
	const basis, prime = 2166136261, 16777619
	for i, id := range t.ids {
		if cell := id.identifierIn(cells); !stamp.Blank(cell) {
			hash := uint32(basis)
			if t.options.Ward != "" {
				hash = (hash ^ uint32(p.Ward)) * prime
			}
			for _, b := range []byte(cell) {
				hash = (hash ^ uint32(b)) * prime
			}
			hashes[i] = max(1, hash)
		}
	}
	return hashes
}

// join makes one stay of the rows that are its episodes or its moves.
func (d *draft) join() {
	trust := lists.Map(d.file.ids, func(id identifier) stays.Trust { return id.trust })
	joiner, found := stays.FindJoiner(d.rows, trust, d.file.bothTimed())
	if !found {
		d.warnOfTwins()
		d.warnOfMoves()
		return
	}
	rows := len(d.rows)
	var repeated int
	d.rows, repeated = joiner.Join(d.rows)
	following := rows - len(d.rows) - repeated
	d.Joined += repeated + following
	var how []string
	if repeated > 0 {
		how = append(how, fmt.Sprintf("%d repeat its dates", repeated))
	}
	if following > 0 {
		how = append(how, fmt.Sprintf("%d follow on from it or overlap it", following))
	}
	d.warnf("Rows seem to be episodes or ward moves, not whole stays: of those that share a value of %s with an earlier row, "+
		"%s. They are joined, so %d rows make %d stays. To take each row as a stay, give --keep-rows.",
		d.file.ids[joiner.ID].column, strings.Join(how, " and "), rows, len(d.rows))
}

// warnOfTwins is for rows that no identifier joins.
func (d *draft) warnOfTwins() {
	const many = 0.02 // of the rows, past which they show in the rate
	twins := stays.Twins(d.rows)
	if twins == 0 || d.file.options.KeepRows {
		return
	}
	const warning = "%d of %d rows repeat the admission and the discharge of another row, too many for chance. Each counts as a stay, " +
		"which raises the arrival rate if they are duplicates or episodes. Remove them, or name the column that they share " +
		"with --id; if they are different patients, give --keep-rows."
	if float64(twins) <= many*float64(len(d.rows)) {
		d.warnf(warning, twins, len(d.rows))
		return
	}
	d.doubtf(RepeatedRows, twins, "Some rows of the export seem to repeat others, which would make the arrival rate too high.",
		warning, twins, len(d.rows))
}

// warnOfMoves is for rows that no identifier joins. Moves between groups are to be expected.
func (d *draft) warnOfMoves() {
	if !d.file.bothTimed() || d.file.options.KeepRows || d.pooled {
		return
	}
	if share := stays.Moves(d.rows); share > 0 {
		d.doubtf(RepeatedRows, int(share*float64(len(d.rows))), "Rows of the export seem to be parts of stays, which would make stays too short and too many.",
			"About %.0f%% of the rows begin in the minute in which another ends, though the ward is not full, so they seem to "+
				"be episodes or moves. Each counts as a stay, so stays are too short and too many. Name the column that "+
				"the rows of one stay share with --id, or choose one ward with --where; if they are whole stays, give --keep-rows.", 100*share)
	}
}
