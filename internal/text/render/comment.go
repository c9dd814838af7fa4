package render

import "strings"

// Comment writes paragraphs as the comment lines of a YAML file.
func Comment(paragraphs ...string) string {
	const mark = "# "
	var b strings.Builder
	for _, paragraph := range paragraphs {
		for _, line := range wrap(paragraph, Width-len(mark)) {
			b.WriteString(mark + line + "\n")
		}
	}
	return b.String()
}
