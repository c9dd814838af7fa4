package render

import (
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Width is the most columns that a line takes on a terminal.
const Width = 100

// oneLine turns line breaks and other control characters into spaces.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// wrap breaks text into lines of at most width columns.
func wrap(text string, width int) []string {
	return Wrap(text, func(line string) bool { return twwidth.Width(line) <= width })
}

// Wrap breaks text into lines that fit, between words if it can.
func Wrap(text string, fits func(line string) bool) (lines []string) {
	if text == "" {
		return nil
	}
	line := ""
	for word := range strings.SplitSeq(oneLine(text), " ") {
		if line != "" && fits(line+" "+word) {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		line = ""
		for _, r := range word {
			if line != "" && !fits(line+string(r)) {
				lines, line = append(lines, line), ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}

// widest is the width of the longest line of text.
func widest(text string) int { return lists.Max(strings.Split(text, "\n"), twwidth.Width) }
