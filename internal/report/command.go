package report

import (
	"regexp"
	"strings"
)

// plainWord matches what no POSIX shell would change.
var plainWord = regexp.MustCompile(`^[\w./+-]+$`)

// shellCommand joins words so that a POSIX shell reads the same words back.
func shellCommand(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = word
		if !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
