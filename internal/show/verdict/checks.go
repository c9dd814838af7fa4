package verdict

import (
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/validate"
)

// checksJSON gives the rows of the CSV too.
func checksJSON(checks []validate.Check) []render.Record {
	hasParts := slices.ContainsFunc(checks, func(c validate.Check) bool { return c.Part != "" })
	return lists.Map(checks, func(c validate.Check) render.Record {
		r := render.Record{
			{Key: "name", Value: c.Name}, {Key: "value", Value: c.Value}, {Key: "limit", Value: c.Limit},
			{Key: "passed", Value: c.Passed}, {Key: "detail", Value: c.Detail},
		}
		if hasParts {
			r.Put("part", render.NonZero(c.Part))
		}
		return r
	})
}

// checksTable lists checks without the prefix that their names share, and says
// below it where each failure lies.
func checksTable(title, prefix string, checks []validate.Check) render.Table {
	t := render.Table{Title: title, Header: []string{"check", "value", "limit", "verdict"}}
	for _, c := range checks {
		name := strings.TrimPrefix(c.Name, prefix)
		t.Row(name, render.Significant(c.Value, 3), render.Significant(c.Limit, 3), render.Verdict(c.Passed))
		if !c.Passed {
			t.Notes.Addf("Failed: %s (%s).", name, c.Detail)
		}
	}
	return t
}
