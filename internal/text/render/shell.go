package render

import (
	"regexp"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// plainWord matches what no POSIX shell would change.
var plainWord = regexp.MustCompile(`^[\w./+-]+$`)

// ShellCommand joins words so that a POSIX shell reads the same words back.
func ShellCommand(words []string) string {
	return strings.Join(lists.Map(words, func(word string) string {
		if plainWord.MatchString(word) {
			return word
		}
		return ShellQuote(word)
	}), " ")
}

// ShellQuote makes one word of any text, for a POSIX shell.
func ShellQuote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }
