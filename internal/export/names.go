package export

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// role is the event that a column records.
type role int

const (
	noRole role = iota
	admission
	discharge
	roles // their number

	// request has the place of noRole among a row's times, since no heading is taken for it.
	request = noRole
)

func (r role) flag() string { return [...]string{"--requested", "--admitted", "--discharged"}[r] }

// name is a column's heading, cut into words.
type name struct {
	words  []string
	joined string
}

// newName folds case and accents, and cuts at punctuation and at humps, so that
// "EDArrival_Time" is "ed", "arrival" and "time".
func newName(heading string) name {
	letters := []rune(strings.ReplaceAll(norm.NFD.String(heading), "&", ""))
	letters = slices.DeleteFunc(letters, func(r rune) bool { return unicode.Is(unicode.Mn, r) })
	var b strings.Builder
	for i, r := range letters {
		if i > 0 && unicode.IsUpper(r) && (unicode.IsLower(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1])) {
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	words := strings.FieldsFunc(norm.NFC.String(b.String()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return name{words: words, joined: strings.Join(words, "")}
}

func (n name) has(v vocabulary) bool {
	for start := range strings.FieldsSeq(v.starts) {
		if slices.ContainsFunc(n.words, func(word string) bool { return strings.HasPrefix(word, start) }) {
			return true
		}
	}
	for stem := range strings.FieldsSeq(v.stems) {
		if strings.Contains(n.joined, stem) {
			return true
		}
	}
	return slices.ContainsFunc(n.words, func(word string) bool { return hasWord(v.words, word) })
}

// is differs from has in that one of the words must be the whole name.
func (n name) is(v vocabulary) bool { return name{[]string{n.joined}, n.joined}.has(v) }

// hasWord reports whether a list of words, parted by spaces, has that one.
func hasWord(list, word string) bool {
	return strings.Contains(list, word) && strings.Contains(" "+list+" ", " "+word+" ")
}

// claim is how surely a name gives a role.
type claim int

const (
	unnamed claim = iota
	looselyNamed
	plainlyNamed
)

// role says which end of a stay the name speaks of, and how surely. "Admission
// end" and "Discharge from ward" are both discharges.
func (n name) role() (role, claim) {
	start, end := n.has(looseAdmission), n.has(looseDischarge)
	switch admitted := n.has(plainAdmission); {
	case n.has(plainDischarge):
		return discharge, plainlyNamed
	case admitted && end && !slices.Contains(n.words, "to"):
		return discharge, looselyNamed
	case admitted:
		return admission, plainlyNamed
	case start && !end:
		return admission, looselyNamed
	case end && !start:
		return discharge, looselyNamed
	}
	return noRole, unnamed
}

func (n name) namesTime() bool { return n.has(dateWords) || n.has(clockWords) }

// known reports whether the name is surely a heading and not a patient's cell.
func (n name) known() bool {
	r, _ := n.role()
	return r != noRole || n.namesTime()
}

// subject is the name less its words for date and time, and so the same for
// "Admission Date" and "Admission Time".
func (n name) subject() string {
	subject := ""
	for _, word := range n.words {
		if !hasWord(dateWords.words+" "+clockWords.words, word) {
			subject += word
		}
	}
	for stem := range strings.FieldsSeq(dateWords.stems + " " + clockWords.stems) {
		subject = strings.ReplaceAll(subject, stem, "")
	}
	return subject
}
