package export

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/sheet"
)

// chooseSheet takes the one sheet that has stays on it.
func chooseSheet(ctx context.Context, book []sheet.Sheet, o Options) (*layout, error) {
	sheets, err := sheetsToTry(book, o.Sheet)
	if err != nil {
		return nil, err
	}
	var found []*layout
	var failure error
	for _, s := range sheets {
		t, err := newLayout(ctx, s, o)
		switch {
		case err == nil:
			found = append(found, t)
		case errors.Is(err, sheet.ErrDamaged) && len(sheets) > 1: // it may be the one with the stays
			return nil, fmt.Errorf("sheet %q: %w; or name another with --sheet", s.Name, err)
		case failure != nil && !errors.Is(failure, errNoDates) && !errors.Is(failure, errNoRows): // it says more
		case len(book) > 1:
			failure = fmt.Errorf("sheet %q: %w", s.Name, err)
		default:
			failure = err
		}
	}
	if slices.ContainsFunc(found, func(t *layout) bool { return !t.byContent }) {
		found = slices.DeleteFunc(found, func(t *layout) bool { return t.byContent })
	}
	switch len(found) {
	case 0:
		return nil, failure
	case 1:
		return found[0], nil
	}
	names := list(found, func(t *layout) string { return strconv.Quote(t.Name) })
	return nil, fmt.Errorf("the sheets %s all hold stays; choose one with --sheet, or put them on one sheet", names)
}

func sheetsToTry(book []sheet.Sheet, wanted string) ([]sheet.Sheet, error) {
	visible := lists.Filter(book, func(s sheet.Sheet) bool { return !s.Hidden })
	named, found := lists.Find(book, func(s sheet.Sheet) bool { return strings.EqualFold(s.Name, wanted) })
	switch {
	case wanted == "" && len(visible) == 0:
		return book, nil
	case wanted == "":
		return visible, nil
	case book[0].Name == "":
		return nil, errors.New("it is a text file, which has no sheets; leave --sheet out")
	case !found:
		return nil, fmt.Errorf("--sheet: there is no sheet %q; use one of %s", wanted,
			list(book, func(s sheet.Sheet) string { return strconv.Quote(s.Name) }))
	}
	return []sheet.Sheet{named}, nil
}
