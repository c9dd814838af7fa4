package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/safefile"
)

// conditionsStart begins the sentence that [conditions] makes for a full run.
const conditionsStart = "Medians of "

// rewritePage puts a report's rows into a Markdown page, each in place of the row with
// the same first cell, and its conditions in place of the page's.
func rewritePage(path, report string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	page := strings.Split(string(text), "\n")
	var missing error
	for line := range strings.SplitSeq(report, "\n") {
		start := conditionsStart
		if cell, _, isRow := strings.Cut(line, " | "); isRow {
			start = cell + " | "
		}
		if !strings.HasPrefix(line, start) || strings.HasPrefix(line, "| :") || strings.HasPrefix(line, "| -") {
			continue
		}
		if i := slices.IndexFunc(page, func(old string) bool { return strings.HasPrefix(old, start) }); i >= 0 {
			page[i] = withoutCheck(line)
		} else {
			missing = errors.Join(missing, fmt.Errorf("%s has no line that begins %q; paste it in", path, start))
		}
	}
	return errors.Join(missing, safefile.Write(path, func(out io.Writer) error {
		_, err := io.WriteString(out, strings.Join(page, "\n"))
		return err
	}))
}

// withoutCheck keeps a row's first two cells. A page is written only if every check passed.
func withoutCheck(line string) string {
	if cells := strings.Split(line, " | "); len(cells) > 2 {
		return cells[0] + " | " + cells[1] + " |"
	}
	return line
}
