package spelling

import (
	"fmt"
	"strconv"
)

// Quoted lists users' names in quotes, as [And] does, and past so many counts the rest.
func Quoted(names []string, most int) string {
	var words []string
	for _, name := range names[:min(len(names), most)] {
		words = append(words, strconv.Quote(name))
	}
	if len(names) > most {
		words = append(words, fmt.Sprintf("%d more", len(names)-most))
	}
	return And(words)
}
