package canvas

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/wardsim/wardsim/internal/base/safefile"
)

// writers go by the ending of a file's name. Each notes the characters that it draws as boxes.
var writers = map[string]func(f Figure, w io.Writer, boxed *letters) error{".png": writePNG, ".svg": writeSVG, ".pdf": writePDF}

func ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

// CheckEnding refuses a name that gives no format.
func CheckEnding(path string) error {
	if writers[ending(path)] == nil {
		return fmt.Errorf("%s: the ending sets a figure's format; end the name in .png, .svg or .pdf", path)
	}
	return nil
}

// Save writes the figure as PNG, SVG or PDF, by the path's ending in any letter case. It returns
// the characters that the font lacks and that became boxes. SVG leaves those to the viewer's fonts.
func (f Figure) Save(path string) (boxed string, err error) {
	if err := CheckEnding(path); err != nil {
		return "", err
	}
	var missing letters
	err = safefile.Write(path, func(w io.Writer) error { return writers[ending(path)](f, w, &missing) })
	return string(missing), err
}

// letters lists characters, each once.
type letters []rune

func (l *letters) add(r rune) {
	if !slices.Contains(*l, r) {
		*l = append(*l, r)
	}
}

// box is what is drawn for a character. It notes one that the font lacks.
func (l *letters) box(r rune) rune {
	if drawable(r) {
		return r
	}
	l.add(r)
	return '□'
}

// letteringCanvas passes each character that is drawn through a function.
type letteringCanvas struct {
	vg.CanvasSizer
	letter func(rune) rune
}

// FillString implements [vg.Canvas].
func (c letteringCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.CanvasSizer.FillString(face, at, strings.Map(c.letter, text))
}
