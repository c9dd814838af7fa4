// Package spelling matches what a user typed to the names that wardsim knows, and
// lists names for a message.
package spelling

import (
	"fmt"
	"strings"
)

// longestWord bounds the work of a comparison; no name comes near it.
const longestWord = 100

// Key folds the spellings of a key into one: lower case, with underscores.
func Key(written string) string {
	return strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(strings.TrimSpace(written)))
}

// Suggest says what to write in place of an unknown word: the nearest name if
// one is near, and otherwise all of them.
func Suggest(word string, names []string) string {
	if name, ok := Nearest(word, names); ok {
		return fmt.Sprintf("did you mean %q?", name)
	}
	return "use one of: " + strings.Join(names, ", ")
}

// Nearest returns the name that word most likely stands for: the one fewest
// edits away, if those change at most a third of it or one contains the other.
func Nearest(word string, names []string) (string, bool) {
	if len(word) > longestWord {
		return "", false
	}
	const shortestPart = 3
	best, fewest := "", 0
	for _, name := range names {
		d := edits([]rune(word), []rune(name))
		near := d <= max(1, len(name)/3) ||
			len(word) >= shortestPart && (strings.Contains(name, word) || strings.Contains(word, name))
		if near && (best == "" || d < fewest) {
			best, fewest = name, d
		}
	}
	return best, best != ""
}

// edits counts the insertions, deletions, replacements and swaps of neighbours
// that turn a into b.
func edits(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
}
