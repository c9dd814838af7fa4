package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

var (
	// rule is the line of dashes that a SQL client draws under each heading.
	rule = regexp.MustCompile(`^ *[-=]+( +[-=]+)+ *$`)
	// dated is a line with the digits of a date, as no header has.
	dated = regexp.MustCompile(`(\d.*){6}`)
)

const (
	// oneStrayIn lines may cross a gutter, as a title or a count of the rows does.
	oneStrayIn = 20
	// mostTitles is the most lines above the first row.
	mostTitles = 20
)

// alignedStarts finds where each column after the first begins, in characters, if they
// are lined up with spaces. A gutter is a place that the header and the rows leave blank.
func alignedStarts(header []rune, body []string) (starts []int) {
	crossed := make([]int, len(header))
	for _, line := range body {
		for i, r := range []rune(line) {
			if i < len(header) && r != ' ' {
				crossed[i]++
			}
		}
	}
	// A date and its time have a gutter between them too. So two headings are parted by their
	// widest, and of equal ones by the last, or if the headings are set right, by the first.
	end, widest, width := 0, 0, 0
	for i, r := range header {
		switch {
		case r != ' ':
			if widest > 0 && (strings.TrimSpace(string(header[:i])) != "" || numbered(body, end)) {
				starts = append(starts, end)
			}
			widest, width = 0, 0
		case crossed[i]*oneStrayIn > len(body):
			width = 0
		default:
			width++
			if width > widest || width == widest && header[0] != ' ' {
				end, widest = i+1, width
			}
		}
	}
	return starts
}

// numbered reports whether the rows begin with a number that ends there, to which R and pandas give no heading.
func numbered(body []string, end int) bool {
	if len(body) == 0 || len(body[0]) < end {
		return false
	}
	_, err := strconv.Atoi(strings.TrimSpace(body[0][:end]))
	return err == nil
}

// headerAndBody takes a rule alone for the header, and else the last line above the bulk of the dates.
func headerAndBody(lines []string) (header []rune, body []string) {
	top := lists.First(lines, mostTitles)
	if i := slices.IndexFunc(top, rule.MatchString); i >= 0 {
		return []rune(lines[i]), nil
	}
	for i, line := range top[:(len(top)+1)/2] {
		if len(strings.Fields(line)) > 1 && !dated.MatchString(line) {
			header, body = []rune(line), lines[i+1:]
		}
	}
	return header, body
}

// plainSpaces undoes the no-break spaces by which a web page or a mail keeps columns in line.
func plainSpaces(text string) string { return strings.ReplaceAll(text, "\u00a0", " ") }

// cutAt parts a line at those characters. A word that runs over one stays whole, since some
// programs count bytes or double-width letters.
func cutAt(line string, starts []int) (cells []string) {
	letters, from := []rune(plainSpaces(line)), 0
	for _, to := range starts {
		to = max(from, min(to, len(letters)))
		for to > from && to < len(letters) && letters[to] != ' ' && letters[to-1] != ' ' {
			to--
		}
		cells, from = append(cells, strings.TrimSpace(string(letters[from:to]))), to
	}
	return append(cells, strings.TrimSpace(string(letters[from:])))
}
