package render

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

const (
	// latexRows is the most rows of one float: more would run off the page.
	latexRows = 45
	// latexCharacter is the mean width of a character in small type, as a share of a line of 6.5 inches.
	latexCharacter = 0.0088
)

// writeLaTeX needs the booktabs package and no other. Each table is labelled
// by the document's name and its own number, as in tab:solve-ward-66-2.
func writeLaTeX(b *bytes.Buffer, d Document) {
	fmt.Fprintln(b, `% Needs \usepackage{booktabs}`)
	writeParagraphs(b, d.Opening)
	name := strings.Trim(notInLabel.ReplaceAllString(strings.ToLower(d.Name), "-"), "-")
	for n, t := range d.Tables {
		parts := floats(t)
		for i, part := range parts {
			label := fmt.Sprintf("tab:%s-%d", name, d.skipped+n+1)
			part.Title = d.caption(t)
			if i > 0 {
				part.Title, label = part.Title+" (continued)", fmt.Sprintf("%s-part%d", label, i+1)
			}
			if i == len(parts)-1 {
				part.Notes = t.Notes
			}
			writeFloat(b, part, label)
		}
	}
	writeParagraphs(b, d.Conclusion)
}

// floats cuts a table into parts that fit a page. In small type, a line of 6.5 inches
// holds a little more than the terminal's, so the columns are dealt out as they are there.
func floats(t Table) (parts []Table) {
	for _, columns := range splitColumns(fitWidths(t), t.KeyColumns) {
		narrow := t.columns(columns)
		for first := 0; first < max(1, len(t.Rows)); first += latexRows {
			parts = append(parts, Table{Header: narrow.Header, Rows: lists.First(narrow.Rows[first:], latexRows)})
		}
	}
	return parts
}

func writeParagraphs(b *bytes.Buffer, paragraphs []string) {
	for _, text := range paragraphs {
		fmt.Fprintf(b, "\n%s\n", escapeLaTeX(text))
	}
}

func writeFloat(b *bytes.Buffer, t Table, label string) {
	fmt.Fprintf(b, "\n\\begin{table}[htbp]\n\\centering\n\\caption{%s}\n\\label{%s}\n", escapeLaTeX(t.Title), label)
	spec, header, widths := "", make([]string, len(t.Header)), fitWidths(t)
	for column, name := range t.Header {
		kind := latexColumn(t, column, widths[column])
		spec += kind
		header[column] = escapeLaTeX(name)
		if lines := strings.Split(name, "\n"); len(lines) > 1 && len(kind) == 1 {
			header[column] = fmt.Sprintf(`\shortstack[%s]{%s}`, kind, strings.Join(lists.Map(lines, escapeLaTeX), `\\`))
		}
	}
	fmt.Fprintf(b, "\\footnotesize\\setlength{\\tabcolsep}{4pt}\n\\begin{tabular}{%s}\n\\toprule\n%s \\\\\n\\midrule\n",
		spec, strings.Join(header, " & "))
	for row := range t.Rows {
		cells := lists.Make(len(t.Header), func(column int) string { return latexCell(t.Cell(row, column)) })
		fmt.Fprintf(b, "%s \\\\\n", strings.Join(cells, " & "))
	}
	fmt.Fprint(b, "\\bottomrule\n\\end{tabular}\n")
	if len(t.Notes) > 0 {
		fmt.Fprintf(b, "\\par\\smallskip\\raggedright\n%s\n", strings.Join(lists.Map(t.Notes, escapeLaTeX), "\n"))
	}
	fmt.Fprint(b, "\\end{table}\n")
}

// latexColumn wraps the words that the terminal would, at the same width.
func latexColumn(t Table, column, width int) string {
	if t.Numeric(column) {
		return "r"
	}
	for row := range t.Rows {
		if widest(t.Cell(row, column).shown) > width {
			return fmt.Sprintf(`p{%.2f\linewidth}`, latexCharacter*float64(width))
		}
	}
	return "l"
}

var (
	notInLabel  = regexp.MustCompile(`[^a-z0-9]+`)
	exponent    = regexp.MustCompile(`e(-?\d+)`)
	latexNumber = strings.NewReplacer(" ± ", ` \pm `, "±", ` \pm `, ",", "{,}", "?", "{?}")
)

func latexCell(c Cell) string {
	switch {
	case c.kind != numberCell:
		return escapeLaTeX(c.shown)
	case c.shown == missing:
		return "--"
	}
	return "$" + exponent.ReplaceAllString(latexNumber.Replace(c.shown), ` \times 10^{$1}`) + "$"
}

// latexSpecial covers what TeX would act on, and the symbols of our own text that
// pdflatex has no glyph for. Braces keep [ and * from being read as an argument
// of the line break before them.
var latexSpecial = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`,
	"|", `\textbar{}`, "[", "{[}", "]", "{]}", "*", "{*}", "`", `\textasciigrave{}`, `"`, "''", "“", "``", "”", "''", "‘", "{`}", "’", "'", "--", "-{}-",
	"±", `$\pm$`, "×", `$\times$`, "−", `$-$`, "≥", `$\geq$`, "≤", `$\leq$`, "≈", `$\approx$`, "≠", `$\neq$`,
	"→", `$\to$`, "√", `$\surd$`, "∫", `$\int$`, "∞", `$\infty$`, "·", `$\cdot$`, "…", `\ldots{}`, "′", `$'$`,
	"¹", `$^1$`, "²", `$^2$`, "³", `$^3$`, "⁴", `$^4$`, "⁺", `$^+$`, "⁻", `$^-$`, "₀", `$_0$`, "₁", `$_1$`,
	"½", `$\frac12$`, "α", `$\alpha$`, "β", `$\beta$`, "γ", `$\gamma$`, "θ", `$\theta$`, "λ", `$\lambda$`,
	"Λ", `$\Lambda$`, "μ", `$\mu$`, "π", `$\pi$`, "ρ", `$\rho$`, "σ", `$\sigma$`, "χ", `$\chi$`,
	"Δ", `$\Delta$`, "Σ", `$\Sigma$`, "Φ", `$\Phi$`,
)

// A straight quote opens at the start of a word. TeX would close every one.
var openingDouble, openingSingle = regexp.MustCompile(`(^|[\s(\[{=/])"`), regexp.MustCompile(`(^|[\s(\[{=/“])'`)

func escapeLaTeX(text string) string {
	text = openingDouble.ReplaceAllString(oneLine(text), "${1}“")
	return latexSpecial.Replace(openingSingle.ReplaceAllString(text, "${1}‘"))
}
