package render

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/wardsim/wardsim/internal/base/lists"
)

const (
	columnGap     = 2
	narrowestText = 20 // words wrap to no fewer columns than this; past that the table is split
)

func writeTerminal(b *bytes.Buffer, d Document, colour bool) error {
	paragraph := func(text string) string { return strings.Join(wrap(text, Width), "\n") }
	painted := func(text string) string { return paint(paragraph(text), colour) }
	blocks := lists.Map(d.Opening, painted)
	for _, t := range d.Tables {
		if t.Title != "" {
			blocks = append(blocks, paragraph(t.Title))
		}
		widths := fitWidths(t)
		for _, columns := range splitColumns(widths, t.KeyColumns) {
			grid, err := terminalGrid(t, columns, widths, colour)
			if err != nil {
				return err
			}
			blocks = append(blocks, grid)
		}
		if len(t.Notes) > 0 {
			blocks = append(blocks, strings.Join(lists.Map(t.Notes, paragraph), "\n"))
		}
	}
	blocks = append(blocks, lists.Map(d.Conclusion, painted)...)
	fmt.Fprintln(b, strings.Join(blocks, "\n\n"))
	return nil
}

// paint colours the verdict with which text begins, if there is one.
func paint(text string, colour bool) string {
	for word, code := range map[string]int{Pass: 32, Fail: 31} {
		if rest, ok := strings.CutPrefix(text, word); ok && colour {
			return fmt.Sprintf("\x1b[1;%dm%s\x1b[0m%s", code, word, rest)
		}
	}
	return text
}

// fitWidths gives each column its width, narrowing the widest column of words
// until the table fits or none can give more.
func fitWidths(t Table) []int {
	widths := make([]int, len(t.Header))
	var wordy []int
	total := -columnGap
	for column, name := range t.Header {
		widths[column] = min(widest(name), Width/2)
		for row := range t.Rows {
			widths[column] = max(widths[column], widest(oneLine(t.Cell(row, column).shown)))
		}
		total += widths[column] + columnGap
		if !t.Numeric(column) {
			wordy = append(wordy, column)
		}
	}
	for ; total > Width && len(wordy) > 0; total-- {
		column := slices.MaxFunc(wordy, func(a, b int) int { return widths[a] - widths[b] })
		if widths[column] <= narrowestText {
			break
		}
		widths[column]--
	}
	return widths
}

// Fits reports whether the terminal shows the table in one piece.
func (t *Table) Fits() bool { return len(splitColumns(fitWidths(*t), t.KeyColumns)) == 1 }

// splitColumns deals the columns out to as few tables as fit, each of which
// begins with the key columns.
func splitColumns(widths []int, keyColumns int) [][]int {
	keyColumns = min(max(1, keyColumns), len(widths))
	var parts [][]int
	var part []int
	for column := range widths {
		total := widths[column]
		for _, c := range part {
			total += widths[c] + columnGap
		}
		if total > Width && len(part) > keyColumns {
			parts, part = append(parts, part), slices.Clone(part[:keyColumns])
		}
		part = append(part, column)
	}
	return append(parts, part)
}

func terminalGrid(t Table, columns, widths []int, colour bool) (string, error) {
	fit := func(text string, column int) string {
		if text = oneLine(text); widest(text) <= widths[column] {
			return text
		}
		return strings.Join(wrap(text, widths[column]), "\n")
	}
	var header []string
	style := tw.CellConfig{Formatting: tw.CellFormatting{AutoWrap: tw.WrapNone, AutoFormat: tw.Off}}
	for _, column := range columns {
		lines := lists.Map(strings.Split(t.Header[column], "\n"), func(line string) string { return fit(line, column) })
		header = append(header, strings.Join(lines, "\n"))
		align := tw.AlignLeft
		if t.Numeric(column) {
			align = tw.AlignRight
		}
		style.Alignment.PerColumn = append(style.Alignment.PerColumn, align)
	}
	style.Padding.Global = tw.Padding{Left: " ", Right: " "} // half of columnGap each
	var b strings.Builder
	grid := tablewriter.NewTable(&b,
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders:  tw.BorderNone,
			Symbols:  tw.NewSymbols(tw.StyleASCII),
			Settings: tw.Settings{Separators: tw.Separators{BetweenColumns: tw.Off}},
		})),
		tablewriter.WithHeaderConfig(style), tablewriter.WithRowConfig(style))
	grid.Header(header)
	for row := range t.Rows {
		texts := make([]string, len(columns))
		for i, column := range columns {
			cell := t.Cell(row, column)
			texts[i] = paint(fit(cell.shown, column), colour && cell.kind == verdictCell)
		}
		if err := grid.Append(texts); err != nil {
			return "", err
		}
	}
	if err := grid.Render(); err != nil {
		return "", err
	}
	return strings.Join(lists.Map(strings.Split(strings.TrimRight(b.String(), "\n"), "\n"), trimMargins), "\n"), nil
}

// trimMargins takes the outer padding off a line of cells, or off the rule.
func trimMargins(line string) string {
	if cells, ok := strings.CutPrefix(line, " "); ok {
		return strings.TrimRight(cells, " ")
	}
	return strings.TrimPrefix(line, "--")
}
