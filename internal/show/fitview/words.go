package fitview

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/scenarios"
)

// Words is a finding as it is told. Text is for any reader, and is what a scenario keeps
// as a caveat. Advice is for the command's user, and may name flags and keys.
type Words struct{ Text, Advice string }

// String is the text and then the advice.
func (w Words) String() string { return strings.TrimSpace(w.Text + " " + w.Advice) }

func say(format string, args ...any) Words { return Words{Text: fmt.Sprintf(format, args...)} }

func (w Words) advise(format string, args ...any) Words {
	return Words{w.Text, fmt.Sprintf(format, args...)}
}

// Word is the one place that words a finding: for the terminal, the page, JSON and the scenario.
func Word(r fit.Result, f fit.Finding) Words {
	switch {
	case f.Pattern != nil:
		return patternWords(r, f)
	case f.Role == fit.Conclusion || f.Role == fit.Caveat:
		return conclusionWords(r, f)
	}
	return cmp.Or(rowWords(r, f.Kind), windowWords(r, f.Kind), wardWords(r, f.Kind))
}

// told has the findings of the given roles in full, and kept as a scenario keeps them.
func told(r fit.Result, roles ...fit.Role) []string {
	return lists.Map(r.WithRole(roles...), func(f fit.Finding) string { return Word(r, f).String() })
}

func kept(r fit.Result, role fit.Role) []string {
	return lists.Map(r.WithRole(role), func(f fit.Finding) string { return Word(r, f).Text })
}

// Notes say how the estimates were made.
func Notes(r fit.Result) []string { return slices.Concat(r.Export.Notes, told(r, fit.Note)) }

// Warnings say what may be wrong with them.
func Warnings(r fit.Result) []string {
	warnings := slices.Concat(r.Export.Warnings, told(r, fit.Warning, fit.Doubt))
	if c := r.Census; c != nil && c.Model != nil {
		return append(warnings, c.Model.Warnings...)
	}
	return warnings
}

// Ward is the fitted ward with its caveats: the findings that it does not allow for, the
// export's, and the warnings that put it in doubt.
func Ward(r fit.Result) scenarios.Ward {
	r.Ward.Caveats = storable(slices.Concat(kept(r, fit.Caveat), r.Export.Caveats, kept(r, fit.Doubt)))
	return r.Ward
}

// storable drops a caveat that quotes a heading which a scenario cannot hold. Its warning stands.
func storable(caveats []string) (stored []string) {
	for _, caveat := range caveats {
		trial := scenarios.Ward{Name: "any", Beds: 1, ArrivalsPerDay: 1, MeanLOSDays: 1, Caveats: append(slices.Clip(stored), caveat)}
		if trial.CheckValues() == nil {
			stored = trial.Caveats
		}
	}
	return stored
}

// conclusions gives a paragraph to each caveat and to the census, and runs the others together.
func conclusions(r fit.Result) (paragraphs []string) {
	open := false
	for _, f := range r.WithRole(fit.Caveat, fit.Conclusion) {
		alone := f.Role == fit.Caveat || f.Kind == fit.OnCensus
		if open && !alone {
			paragraphs[len(paragraphs)-1] += " " + Word(r, f).String()
		} else {
			paragraphs = append(paragraphs, Word(r, f).String())
		}
		open = !alone
	}
	return paragraphs
}
