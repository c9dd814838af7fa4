package render

import (
	"fmt"
	"strconv"
	"strings"
)

// Only is the document with one table alone, chosen by its number from 1 or by a part of its title.
func (d Document) Only(choice string) (Document, error) {
	number, notNumber := strconv.Atoi(choice)
	var found []int
	var list strings.Builder
	for i, t := range d.Tables {
		if notNumber == nil && number == i+1 || notNumber != nil && strings.Contains(strings.ToLower(t.Title), strings.ToLower(choice)) {
			found = append(found, i)
		}
		fmt.Fprintf(&list, "\n  %d  %s", i+1, oneLine(d.caption(t)))
	}
	if len(found) != 1 {
		return d, fmt.Errorf("%q fits %d of this result's %d tables; give the number of one:%s", choice, len(found), len(d.Tables), &list)
	}
	return Document{Name: d.Name, Tables: d.Tables[found[0]:][:1], skipped: found[0]}, nil
}
