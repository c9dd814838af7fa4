package render

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

func writeMarkdown(b *bytes.Buffer, d Document) {
	blocks := lists.Map(d.Opening, markdownParagraph)
	for _, t := range d.Tables {
		if t.Title != "" {
			blocks = append(blocks, "### "+escapeMarkdown(t.Title))
		}
		blocks = append(blocks, markdownTable(t))
		blocks = append(blocks, lists.Map(t.Notes, markdownParagraph)...)
	}
	blocks = append(blocks, lists.Map(d.Conclusion, markdownParagraph)...)
	fmt.Fprintln(b, strings.Join(blocks, "\n\n"))
}

func markdownTable(t Table) string {
	line := func(text func(column int) string) string {
		return "| " + strings.Join(lists.Make(len(t.Header), text), " | ") + " |"
	}
	lines := []string{
		line(func(column int) string { return escapeMarkdown(t.Header[column]) }),
		line(func(column int) string {
			if t.Numeric(column) {
				return "---:"
			}
			return "---"
		}),
	}
	for row := range t.Rows {
		lines = append(lines, line(func(column int) string { return escapeMarkdown(t.Cell(row, column).shown) }))
	}
	return strings.Join(lines, "\n")
}

var (
	markdownSpecial = strings.NewReplacer(
		`\`, `\\`, "`", "\\`", "*", `\*`, "[", `\[`, "]", `\]`, "|", `\|`, "#", `\#`, "~", `\~`, "$", `\$`,
		"<", "&lt;", ">", "&gt;", "&", "&amp;")
	// An underscore inside a word, as in p_wait, starts no emphasis.
	looseUnderscore = regexp.MustCompile(`\b_+|_+\b`)
	listMarker      = regexp.MustCompile(`^(\d*)([-+=.)])( |$|[-=])`)
)

func escapeMarkdown(text string) string {
	return looseUnderscore.ReplaceAllStringFunc(markdownSpecial.Replace(oneLine(text)), func(run string) string {
		return strings.ReplaceAll(run, "_", `\_`)
	})
}

// markdownParagraph also keeps a paragraph's start from beginning a list.
func markdownParagraph(text string) string {
	return listMarker.ReplaceAllString(escapeMarkdown(strings.TrimSpace(text)), `$1\$2$3`)
}
