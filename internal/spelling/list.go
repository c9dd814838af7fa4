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
