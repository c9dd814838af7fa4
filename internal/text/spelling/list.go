package spelling

import (
	"fmt"
	"strconv"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// FirstFew names at most so many things for a message, and then counts the rest. The
// last name then begins with "and", so for a list in words use [Some].
func FirstFew[T any](things []T, most int, name func(T) string) []string {
	return firstFew(things, most, name, "and %d more")
}

// Some lists at most so many things as [And] does, and then counts the rest.
func Some[T any](things []T, most int, name func(T) string) string {
	return And(firstFew(things, most, name, "%d more"))
}

// Quoted is [Some] for users' names, which it puts in quotes.
func Quoted(names []string, most int) string { return Some(names, most, strconv.Quote) }

func firstFew[T any](things []T, most int, name func(T) string, rest string) []string {
	names := lists.Map(lists.First(things, most), name)
	if len(things) > most {
		names = append(names, fmt.Sprintf(rest, len(things)-most))
	}
	return names
}

// And lists words as "a, b and c".
func And[S ~string](words []S) string { return join(words, " and ") }

// Or lists words as "a, b or c".
func Or[S ~string](words []S) string { return join(words, " or ") }

func join[S ~string](words []S, last string) (text string) {
	for i, word := range words {
		if i > 0 && i == len(words)-1 {
			text += last
		} else if i > 0 {
			text += ", "
		}
		text += string(word)
	}
	return text
}

// Weekdays names the days of the week, Monday first as in a scenario.
var Weekdays = [...]string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}
