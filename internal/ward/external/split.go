package external

import (
	"errors"
	"os"
	"strings"
	"unicode"
)

// split follows a POSIX shell's quotes and backslashes, and expands nothing. Where a
// backslash parts the names in a path, it stands for itself.
func split(command string) (words []string, err error) {
	var word []rune // nil between words
	var quote rune
	text := []rune(command + " ")
	for i := 0; i < len(text); i++ {
		switch r := text[i]; {
		case r == '\\' && !os.IsPathSeparator('\\') && i+2 < len(text) && escapes(quote, text[i+1]):
			i++
			word = append(word, text[i])
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, word = r, append([]rune{}, word...)
		case quote != 0 || !unicode.IsSpace(r):
			word = append(word, r)
		case word != nil:
			words, word = append(words, string(word)), nil
		}
	}
	switch {
	case quote != 0:
		return nil, errors.New("a quote is never closed; close it")
	case len(words) == 0:
		return nil, errors.New(`the command is empty; give one like "python3 mine.py"`)
	}
	return words, nil
}

// escapes reports whether a backslash, within the given quote or none, acts on what follows it.
func escapes(quote, next rune) bool {
	return quote == 0 || quote == '"' && strings.ContainsRune("\"\\$`", next)
}
