package analytic

import (
	"errors"
	"fmt"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

// checkWard refuses a ward that the method cannot solve.
func (m Method) checkWard(w scenarios.Ward) error {
	check := w.Check
	if m.solver().noWaits {
		check = w.CheckValues
	}
	if err := check(); err != nil {
		return err
	}
	return m.check(w)
}

// check refuses a ward with a feature that the method does not honour.
func (m Method) check(w scenarios.Ward) error {
	return checkFeatures(w, "method "+string(m), m.Honours())
}

// checkFeatures is the same for anything that honours some features; who names it.
func checkFeatures(w scenarios.Ward, who string, honours scenarios.Features) error {
	lacks := w.Features() &^ honours
	if lacks == 0 {
		return nil
	}
	instead := "simulate the ward, in mode original or else events"
	if w.Features()&^Unlimited.Honours() == 0 {
		instead += ", or find the beds that it would use with method " + string(Unlimited)
	}
	if able, ok := MethodFor(w); ok {
		instead = fmt.Sprintf("solve the ward with method %s, or simulate it", able)
	}
	return &UnsupportedError{Reason: fmt.Sprintf("%s cannot honour %s", who, lacks), Instead: instead}
}

// UnsupportedError reports a sound ward that a method cannot solve, because it
// has a key that the method does not model or lies past the method's limits.
type UnsupportedError struct {
	Reason  string // what cannot be done, and why
	Instead string // what can
}

func (e *UnsupportedError) Error() string { return e.Reason + "; " + e.Instead }

// public turns an algorithm's refusal into this package's, and passes other errors on.
func public(err error) error {
	if limit, ok := errors.AsType[*numeric.LimitError](err); ok {
		return (*UnsupportedError)(limit)
	}
	return err
}
