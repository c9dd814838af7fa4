package spelling

import "fmt"

// FirstFew names at most so many things for a message, and then counts the rest.
func FirstFew[T any](things []T, most int, name func(T) string) []string {
	var names []string
	for _, thing := range things[:min(len(things), most)] {
		names = append(names, name(thing))
	}
	if len(things) > most {
		names = append(names, fmt.Sprintf("and %d more", len(things)-most))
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
