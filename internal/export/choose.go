package export

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

const (
	// longestUsualStay, in days, tells a pair of columns that bound a stay from one
	// that begins with a date of birth.
	longestUsualStay = 365
	// mostCandidates bounds the pairs that are tried.
	mostCandidates = 20
)

// chooseFields takes the columns that the options name and finds the others.
func (t *layout) chooseFields() error {
	t.orders = Orders()
	if order, err := t.sampleOrder(t.datedColumns()); err == nil {
		t.orders = []stamp.Order{order}
	}
	var errs [4]error
	t.admitted, errs[0] = t.namedField("--admitted", t.options.Admitted)
	t.discharged, errs[1] = t.namedField("--discharged", t.options.Discharged)
	t.requested, errs[2] = t.namedField("--requested", t.options.Requested)
	t.length.column, errs[3] = t.namedLength()
	if err := also(errs[:]...); err != nil {
		return err
	}
	if t.admitted.date != nil && t.admitted.date == t.discharged.date && t.admitted.clock == t.discharged.clock {
		return errors.New("--admitted and --discharged name the same column; name two")
	}
	err := t.findEnds()
	if damage := t.damage(); damage != nil { // it is the cause of any other failure
		return damage
	}
	if t.length.column != nil {
		err = also(err, t.length.describe(t.options.StayUnit))
	}
	if err == nil {
		t.findClocks()
		t.findDeaths()
	}
	return err
}

// findEnds finds the admission and the discharge, or failing that a length of stay.
func (t *layout) findEnds() error {
	switch {
	case t.length.column != nil:
		return t.findAdmission()
	case t.admitted.date != nil && t.discharged.date != nil:
		return nil
	}
	admitted := t.admitted
	_, outNamed := t.candidates(discharge, t.discharged)
	err := t.findPair()
	lengths := t.columnsThat((*column).namesLength)
	wanted := t.options.StayUnit != ""
	switch {
	case !wanted && (outNamed != unnamed || len(lengths) == 0):
		return err
	case len(lengths) != 1 && !wanted && err == nil && !t.sharesDate():
		return nil
	case len(lengths) == 0:
		return errors.New("--stay-unit is for a column of lengths of stay, and none is named like one; name it with --stay")
	case len(lengths) > 1:
		return fmt.Errorf("no column is named as the discharge, and %s may each be the length of stay; name one with --stay, "+
			"or a column of dates with --discharged", list(lengths, (*column).String))
	case !wanted && err == nil && !t.sharesDate() && t.agreesWithPair(lengths[0]): // the dates say more
		return nil
	}
	t.admitted, t.discharged, t.length.column = admitted, field{}, lengths[0]
	return t.findAdmission()
}

// findAdmission is for a sheet with lengths of stay, which has no pair to go by.
func (t *layout) findAdmission() error {
	ins, named := t.candidates(admission, t.admitted)
	ins = slices.DeleteFunc(ins, func(c *column) bool { return c == t.length.column })
	if len(ins) != 1 {
		return fmt.Errorf("cannot tell which column is the admission from which %s counts; the dates are in %s; name it with --admitted",
			t.length.column, list(t.datedColumns(), (*column).String))
	}
	t.admitted.date, t.byContent = ins[0], named == unnamed
	return nil
}

// findPair goes by the names, and where they leave a choice, by which pair of
// columns looks like the two ends of a stay. It never picks between two that do.
func (t *layout) findPair() error {
	ins, inNamed := t.candidates(admission, t.admitted)
	outs, outNamed := t.candidates(discharge, t.discharged)
	t.byContent = inNamed == unnamed || outNamed == unnamed
	ins, outs = t.preferActual(ins, admission), t.preferActual(outs, discharge)
	// A loose name beside a plain one suggests that its own plain one went unrecognised.
	others, _ := t.candidates(noRole, field{})
	if inNamed == looselyNamed && (outNamed == plainlyNamed || ins[0].name.has(arrivals)) {
		ins = append(ins, others...)
	}
	if outNamed == looselyNamed && inNamed == plainlyNamed {
		outs = append(outs, others...)
	}
	settled := !t.byContent && len(ins) == 1 && len(outs) == 1 && !ins[0].mayBeNumbers() && !outs[0].mayBeNumbers()
	var pairs [][2]*column
	for _, in := range ins {
		for _, out := range outs {
			if in != out && (settled || len(ins)+len(outs) <= mostCandidates && t.looksLikeStay(in, out)) {
				pairs = append(pairs, [2]*column{in, out})
			}
		}
	}
	if pairs = t.withoutPlanned(pairs); len(pairs) == 1 {
		t.admitted.date, t.discharged.date = pairs[0][0], pairs[0][1]
		return nil
	}
	dated := t.datedColumns()
	switch len(dated) {
	case 0:
		return errNoDates
	case 1:
		return t.findTimesOfOneDay(dated[0])
	}
	return fmt.Errorf("cannot tell which columns are the admission and the discharge; the candidates are %s; "+
		"name them with --admitted and --discharged%s", list(dated, (*column).String), t.describePairs(pairs))
}

// datedColumns falls back on whole numbers, such as a workbook's dates with no
// time, when fewer than two columns are surely dates.
func (t *layout) datedColumns() []*column {
	if sure := t.columnsThat((*column).surelyDates); len(sure) >= 2 {
		return sure
	}
	return t.columnsThat(func(c *column) bool { return c.surelyDates() || c.holdsDates() && !c.name.has(otherFacts) })
}

// candidates lists the columns best named for the role, or else all that are
// named for nothing.
func (t *layout) candidates(wanted role, given field) (best []*column, named int) {
	if given.date != nil {
		return []*column{given.date}, plainlyNamed
	}
	var plain, doubtful []*column
	for _, c := range t.datedColumns() {
		if !c.name.has(otherEvents) {
			plain = append(plain, c)
		} else if c.name.has(alsoTheStay) {
			doubtful = append(doubtful, c)
		}
	}
	// The first rows of a list that has the newest stays first may all be open.
	empty := t.columnsThat(func(c *column) bool {
		return len(c.cells) == 0 && !c.name.has(otherEvents) && (c.name.namesTime() || len(c.name.words) == 1)
	})
	taken := []*column{t.admitted.date, t.discharged.date, t.requested.date}
	for _, tier := range []struct {
		among      []*column
		role       role
		confidence int
	}{
		{plain, wanted, plainlyNamed}, {plain, wanted, looselyNamed}, {doubtful, wanted, plainlyNamed},
		{empty, wanted, plainlyNamed}, {plain, noRole, unnamed},
	} {
		for _, c := range tier.among {
			if r, confidence := c.name.role(); r == tier.role && confidence == tier.confidence && !slices.Contains(taken, c) {
				best = append(best, c)
			}
		}
		if len(best) > 0 {
			return t.withoutCopies(best), tier.confidence
		}
	}
	return nil, unnamed
}

// withoutCopies drops a column that repeats another, whole or without its times.
func (t *layout) withoutCopies(columns []*column) []*column {
	if len(columns) > mostCandidates {
		return columns
	}
	return slices.DeleteFunc(slices.Clone(columns), func(c *column) bool {
		return slices.ContainsFunc(columns, func(other *column) bool {
			fuller := c.timed == 0 && other.timed > 0
			return (fuller || other.index < c.index) && t.related(c, other, 1, func(a, b stamp.Time) bool {
				return a == b || fuller && a.Day() == b.Day()
			})
		})
	})
}

// looksLikeStay reports whether two columns are mostly filled, and the second mostly
// a little after the first.
func (t *layout) looksLikeStay(in, out *column) bool {
	if 2*in.dates < len(t.sample) || 2*out.dates < in.dates {
		return false
	}
	return t.related(in, out, mostly, func(a, b stamp.Time) bool {
		return (a <= b || b == a.Day().Start()) && b.Day()-a.Day() <= longestUsualStay
	}) && !t.related(in, out, mostly, func(a, b stamp.Time) bool { return a.Day() == b.Day() && b <= a })
}

// related reports whether the times in two columns are so related in that share
// of the rows that have both, under some order of day and month that the sample allows.
func (t *layout) related(first, second *column, share float64, relation func(a, b stamp.Time) bool) bool {
	both, holds := 0, map[stamp.Order]int{}
	for _, row := range t.sample {
		a, b := t.Dates.Parse(cellAt(row.Cells, first.index)), t.Dates.Parse(cellAt(row.Cells, second.index))
		if !a.Valid() || !b.Valid() {
			continue
		}
		both++
		for _, order := range t.orders {
			if a.Fits(order) && b.Fits(order) && relation(a.Time(order), b.Time(order)) {
				holds[order]++
			}
		}
	}
	return both > 0 && slices.ContainsFunc(t.orders, func(o stamp.Order) bool { return float64(holds[o]) >= share*float64(both) })
}
