package export

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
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
	if t.admitted.date != nil && t.admitted == t.discharged {
		return errors.New("--admitted and --discharged name the same column; name two")
	}
	isLog, err := t.findEvents()
	if !isLog {
		err = t.findEnds()
	}
	if damage := t.damage(); damage != nil { // it is the cause of any other failure
		return damage
	}
	if t.length.column != nil {
		err = also(err, t.length.describe(t.options.StayUnit))
	}
	if err == nil {
		t.findClocks()
		t.findSpares()
	}
	return err
}

// findEnds finds the admission and the discharge. A length of stay stands in for one
// of them if the user asks, or if no column is named as that one and no pair of dates will do.
func (t *layout) findEnds() error {
	switch {
	case t.length.column != nil:
		return t.findOneEnd()
	case t.admitted.date != nil && t.discharged.date != nil:
		return nil
	}
	givenIn, givenOut := t.admitted, t.discharged
	_, admissionClaim := t.bestNamed(admission)
	_, dischargeClaim := t.bestNamed(discharge)
	err := t.findPair()
	lengths := t.columnsThat((*column).namesLength)
	if t.options.StayUnit == "" {
		if dischargeClaim != unnamed && (admissionClaim != unnamed || err == nil) || len(lengths) == 0 {
			return err
		}
		// Two dates say more than a length, unless the only length contradicts them.
		if err == nil && !t.sharesDate() {
			if _, agrees, _ := t.lengthBesidePair(lengths[0]); agrees || len(lengths) > 1 {
				return nil
			}
		}
	}
	switch {
	case len(lengths) == 0:
		return errors.New("--stay-unit is for a column of lengths of stay, and none is named like one; name it with --stay")
	case len(lengths) > 1:
		return fmt.Errorf("only one end of the stay is named, and %s may each be its length; name one with --stay, "+
			"or the columns of dates with --admitted and --discharged", headings(lengths))
	}
	t.admitted, t.discharged, t.length.column = givenIn, givenOut, lengths[0]
	return t.findOneEnd()
}

// findOneEnd is for a sheet with lengths of stay, which has no pair to go by. They count
// from the admission, or back from the discharge if only that is named.
func (t *layout) findOneEnd() error {
	end := admission
	found, surely := t.bestNamed(admission)
	if outs, outClaim := t.bestNamed(discharge); t.discharged.date != nil || surely == unnamed && outClaim != unnamed {
		end, found, surely = discharge, outs, outClaim
	}
	if len(found) != 1 {
		return fmt.Errorf("cannot tell from which column %s counts; the dates are in %s; name the admission with --admitted, "+
			"or the discharge with --discharged", t.length.column, headings(t.datedColumns()))
	}
	t.field(end).date, t.byContent = found[0], surely == unnamed
	return nil
}

// findPair takes the best pair of columns. It never picks between two that tie.
func (t *layout) findPair() error {
	best, dated := t.bestPairs(), t.datedColumns()
	switch {
	case len(best) == 1:
		t.admitted.date, t.discharged.date = best[0].in, best[0].out
		return nil
	case len(dated) == 0:
		return errNoDates
	case len(dated) == 1:
		return t.findTimesOfOneDay(dated[0])
	}
	return fmt.Errorf("cannot tell which columns are the admission and the discharge; the candidates are %s; "+
		"name them with --admitted and --discharged%s", headings(dated), t.describePairs(best))
}

// datedColumns falls back on whole numbers, such as a workbook's dates with no
// time, when fewer than two columns are surely dates.
func (t *layout) datedColumns() []*column {
	if sure := t.columnsThat((*column).surelyDates); len(sure) >= 2 {
		return sure
	}
	return t.columnsThat(func(c *column) bool { return c.surelyDates() || c.holdsDates() && !c.name.has(otherFacts) })
}

// field is the one that holds that end of the stay, or the request.
func (t *layout) field(end role) *field {
	return [...]*field{admission: &t.admitted, discharge: &t.discharged, request: &t.requested}[end]
}

// bestNamed lists the columns best named for an end of the stay, or else all that are
// named for nothing. One that the user named has no equal.
func (t *layout) bestNamed(end role) ([]*column, claim) {
	if given := t.field(end).date; given != nil {
		return []*column{given}, plainlyNamed
	}
	plain := t.plainDates()
	doubtful := lists.Filter(t.datedColumns(), func(c *column) bool { return c.name.has(otherEvents) && c.name.has(alsoTheStay) })
	// The first rows of a list that has the newest stays first may all be open.
	empty := t.columnsThat(func(c *column) bool {
		return len(c.cells) == 0 && !c.name.has(otherEvents) && (c.name.namesTime() || len(c.name.words) == 1)
	})
	for _, tier := range []struct {
		among []*column
		claim claim
	}{{plain, plainlyNamed}, {plain, looselyNamed}, {doubtful, plainlyNamed}, {empty, plainlyNamed}} {
		if best := t.namedFor(tier.among, end, tier.claim); len(best) > 0 {
			return best, tier.claim
		}
	}
	return t.namedFor(plain, noRole, unnamed), unnamed
}

// plainDates leaves out the dates of other events, such as a birth, and those of weeks.
func (t *layout) plainDates() []*column {
	return lists.Filter(t.datedColumns(), func(c *column) bool { return !c.name.has(otherEvents) && !c.namesWeeks() })
}

// namedFor keeps the columns that are not yet taken and have that claim to the role.
func (t *layout) namedFor(columns []*column, r role, surely claim) []*column {
	return t.withoutCopies(lists.Filter(columns, func(c *column) bool { return c.role == r && c.claim == surely && !t.uses(c) }))
}

// withoutCopies drops a column that repeats another, whole or without its times.
func (t *layout) withoutCopies(columns []*column) []*column {
	if len(columns) > mostCandidates {
		return columns
	}
	return lists.Filter(columns, func(c *column) bool {
		return !slices.ContainsFunc(columns, func(other *column) bool {
			fuller := c.timed == 0 && other.timed > 0
			same := func(a, b stamp.Time) bool { return a == b || fuller && a.Day() == b.Day() }
			return fuller && t.related(c, other, sameMoment, same) || other.index < c.index && t.related(c, other, 1, same)
		})
	})
}
