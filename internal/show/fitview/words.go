package fitview

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/show/phrase"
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

// worded has the findings of the given roles, in order.
func worded(r fit.Result, roles ...fit.Role) (words []Words) {
	for _, f := range r.Findings {
		if slices.Contains(roles, f.Role) {
			words = append(words, Word(r, f))
		}
	}
	return words
}

// Notes say how the estimates were made.
func Notes(r fit.Result) []string {
	return slices.Concat(r.Export.Notes, phrase.Mapped(worded(r, fit.Note), Words.String))
}

// Warnings say what may be wrong with them.
func Warnings(r fit.Result) []string {
	warnings := slices.Concat(r.Export.Warnings, phrase.Mapped(worded(r, fit.Warning, fit.Doubt), Words.String))
	if c := r.Census; c != nil && c.Model != nil {
		return append(warnings, c.Model.Warnings...)
	}
	return warnings
}

// Ward is the fitted ward with its caveats: the findings that it does not allow for, the
// export's, and the warnings that put it in doubt.
func Ward(r fit.Result) scenarios.Ward {
	w, text := r.Ward, func(w Words) string { return w.Text }
	w.Caveats = storable(slices.Concat(phrase.Mapped(worded(r, fit.Caveat), text), r.Export.Caveats, phrase.Mapped(worded(r, fit.Doubt), text)))
	return w
}

// storable drops a caveat that quotes a heading which a scenario cannot hold. Its warning stands.
func storable(caveats []string) (kept []string) {
	for _, caveat := range caveats {
		trial := scenarios.Ward{Name: "any", Beds: 1, ArrivalsPerDay: 1, MeanLOSDays: 1, Caveats: append(slices.Clip(kept), caveat)}
		if trial.CheckValues() == nil {
			kept = trial.Caveats
		}
	}
	return kept
}

// conclusions gives a paragraph to each caveat and to the census, and runs the others together.
func conclusions(r fit.Result) (paragraphs []string) {
	open := false
	for _, f := range r.Findings {
		alone := f.Role == fit.Caveat || f.Kind == fit.OnCensus
		switch {
		case !alone && f.Role != fit.Conclusion:
			continue
		case open && !alone:
			paragraphs[len(paragraphs)-1] += " " + Word(r, f).String()
		default:
			paragraphs = append(paragraphs, Word(r, f).String())
		}
		open = !alone
	}
	return paragraphs
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}
