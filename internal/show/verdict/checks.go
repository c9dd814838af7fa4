package verdict

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/validate"
)

type checkJSON struct {
	Name   string            `json:"name"`
	Value  resultjson.Number `json:"value"`
	Limit  resultjson.Number `json:"limit"`
	Passed bool              `json:"passed"`
	Detail string            `json:"detail"`
}

func checksJSON(checks []validate.Check) []checkJSON {
	return phrase.Mapped(checks, func(c validate.Check) checkJSON {
		return checkJSON{c.Name, resultjson.Number(c.Value), resultjson.Number(c.Limit), c.Passed, c.Detail}
	})
}

func tidyChecks(checks []validate.Check) render.Table {
	t := render.Table{Header: []string{"name", "value", "limit", "passed", "detail"}}
	for _, c := range checks {
		t.Add(render.Text(c.Name), render.Number(c.Value), render.Number(c.Limit), render.Verdict(c.Passed), render.Text(c.Detail))
	}
	return t
}

// checksTable lists checks without the prefix that their names share, and says
// below it where each failure lies.
func checksTable(title, prefix string, checks []validate.Check) render.Table {
	t := render.Table{Title: title, Header: []string{"check", "value", "limit", "verdict"}}
	for _, c := range checks {
		name := strings.TrimPrefix(c.Name, prefix)
		t.Add(render.Text(name), render.Significant(c.Value, 3), render.Significant(c.Limit, 3), render.Verdict(c.Passed))
		if !c.Passed {
			t.Notes = append(t.Notes, fmt.Sprintf("Failed: %s (%s).", name, c.Detail))
		}
	}
	return t
}
