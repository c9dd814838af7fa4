package webpage

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/wardsim/wardsim/internal/text/render"
)

var (
	//go:embed frame.html
	frameHTML string
	//go:embed page.css
	pageCSS string
)

// Frame is a page without its data.
type Frame struct {
	// Title is that of the browser's tab, and Footer says what the page rests on.
	Title   string
	Footer  []string
	Version string
	// Body is the template of the page's content. It may call those of frame.html.
	Body string
	// CSS and Script are the program's own, and never a user's text.
	CSS, Script string
}

// Write writes the page as HTML, with the data for its Body.
func (f Frame) Write(w io.Writer, data any) error {
	script := unixLines(f.Script)
	hash := sha256.Sum256([]byte(script))
	page, err := template.New("frame").Funcs(template.FuncMap{
		"frame":      func() Frame { return f },
		"css":        func() template.CSS { return template.CSS(unixLines(pageCSS + f.CSS)) },
		"script":     func() template.JS { return template.JS(script) },
		"scriptHash": func() string { return base64.StdEncoding.EncodeToString(hash[:]) },
		"class":      cellClass,
		"percent":    func(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) },
	}).Parse(unixLines(frameHTML))
	if err != nil {
		return err
	}
	if _, err := page.New("body").Parse(unixLines(f.Body)); err != nil {
		return err
	}
	return page.Execute(w, data)
}

// cellClass is the CSS class of a cell or a header: its verdict if it is one, or else its column's kind.
func cellClass(t render.Table, column int, cell any) string {
	switch {
	case cell == render.Verdict(true) || cell == render.Verdict(false):
		return fmt.Sprint(cell)
	case t.Numeric(column):
		return "number"
	}
	return "words"
}

// unixLines undoes the line endings that Git gives an embedded file on Windows. A
// browser does the same before it holds a script to its hash.
func unixLines(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }
