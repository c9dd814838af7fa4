package render

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const (
	// latexRows is the most rows of one float: more would run off the page.
	latexRows = 45
	// latexWords is the width in characters past which a column of words wraps.
	latexWords = 40
)

// writeLaTeX needs the booktabs package and no other.
func writeLaTeX(b *bytes.Buffer, d Document) {
	fmt.Fprintln(b, `% Needs \usepackage{booktabs}`)
	writeParagraphs(b, d.Opening)
	for _, t := range d.Tables {
		parts := slices.Collect(slices.Chunk(t.Rows, latexRows))
		if parts == nil {
			parts = append(parts, nil)
		}
		for i, rows := range parts {
			part := Table{Title: t.Title, Header: t.Header, Rows: rows}
			if i > 0 {
				part.Title += " (continued)"
			}
			if i == len(parts)-1 {
				part.Notes = t.Notes
			}
			writeFloat(b, part)
		}
	}
	writeParagraphs(b, d.Conclusion)
}

func writeParagraphs(b *bytes.Buffer, paragraphs []string) {
	for _, text := range paragraphs {
		fmt.Fprintf(b, "\n%s\n", escapeLaTeX(text))
	}
}

func writeFloat(b *bytes.Buffer, t Table) {
	fmt.Fprint(b, "\n\\begin{table}[htbp]\n\\centering\n")
	if t.Title != "" {
		fmt.Fprintf(b, "\\caption{%s}\n", escapeLaTeX(t.Title))
	}
	spec, header := "", make([]string, len(t.Header))
	for column, name := range t.Header {
		kind := latexColumn(t, column)
		spec += kind
		header[column] = escapeLaTeX(name)
		if lines := strings.Split(name, "\n"); len(lines) > 1 && len(kind) == 1 {
			header[column] = fmt.Sprintf(`\shortstack[%s]{%s}`, kind, strings.Join(each(lines, escapeLaTeX), `\\`))
		}
	}
	fmt.Fprintf(b, "\\footnotesize\\setlength{\\tabcolsep}{4pt}\n\\begin{tabular}{%s}\n\\toprule\n%s \\\\\n\\midrule\n",
		spec, strings.Join(header, " & "))
	for row := range t.Rows {
		cells := make([]string, len(t.Header))
		for column := range cells {
			cells[column] = latexCell(t.Cell(row, column))
		}
		fmt.Fprintf(b, "%s \\\\\n", strings.Join(cells, " & "))
	}
	fmt.Fprint(b, "\\bottomrule\n\\end{tabular}\n")
	if len(t.Notes) > 0 {
		fmt.Fprintf(b, "\\par\\smallskip\\raggedright\n%s\n", strings.Join(each(t.Notes, escapeLaTeX), "\n"))
	}
	fmt.Fprint(b, "\\end{table}\n")
}

func latexColumn(t Table, column int) string {
	if t.Numeric(column) {
		return "r"
	}
	for row := range t.Rows {
		if widest(t.Cell(row, column).shown) > latexWords {
			return `p{0.35\linewidth}`
		}
	}
	return "l"
}

var (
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
	"|", `\textbar{}`, "[", "{[}", "]", "{]}", "*", "{*}", "`", `\textasciigrave{}`, `"`, "''", "--", "-{}-",
	"±", `$\pm$`, "×", `$\times$`, "−", `$-$`, "≥", `$\geq$`, "≤", `$\leq$`, "≈", `$\approx$`, "≠", `$\neq$`,
	"→", `$\to$`, "√", `$\surd$`, "∫", `$\int$`, "∞", `$\infty$`, "·", `$\cdot$`, "…", `\ldots{}`, "′", `$'$`,
	"¹", `$^1$`, "²", `$^2$`, "³", `$^3$`, "⁴", `$^4$`, "⁺", `$^+$`, "⁻", `$^-$`, "₀", `$_0$`, "₁", `$_1$`,
	"½", `$\frac12$`, "α", `$\alpha$`, "β", `$\beta$`, "γ", `$\gamma$`, "θ", `$\theta$`, "λ", `$\lambda$`,
	"Λ", `$\Lambda$`, "μ", `$\mu$`, "π", `$\pi$`, "ρ", `$\rho$`, "σ", `$\sigma$`, "χ", `$\chi$`,
	"Δ", `$\Delta$`, "Σ", `$\Sigma$`, "Φ", `$\Phi$`,
)

func escapeLaTeX(text string) string { return latexSpecial.Replace(oneLine(text)) }
