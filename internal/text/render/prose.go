package render

import (
	"fmt"
	"strings"
)

// Prose is sentences or paragraphs in order, as in a table's notes or a list of warnings.
type Prose []string

// Add appends the texts that are not empty.
func (p *Prose) Add(texts ...string) {
	for _, text := range texts {
		if text != "" {
			*p = append(*p, text)
		}
	}
}

// Addf appends a text made as by [fmt.Sprintf].
func (p *Prose) Addf(format string, args ...any) { p.Add(fmt.Sprintf(format, args...)) }

// Paragraph runs the sentences together.
func (p *Prose) Paragraph() string { return strings.Join(*p, " ") }
