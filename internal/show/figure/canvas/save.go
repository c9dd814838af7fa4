package canvas

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/wardsim/wardsim/internal/base/safefile"
)

func writerFor(path string) (func(Figure, io.Writer) error, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return Figure.writePNG, nil
	case ".svg":
		return Figure.writeSVG, nil
	case ".pdf":
		return Figure.writePDF, nil
	default:
		return nil, fmt.Errorf("%s: the ending sets a figure's format; end the name in .png, .svg or .pdf", path)
	}
}

// CheckPath says, before any work is done, why [Figure.Save] would refuse the path.
func CheckPath(path string) error {
	if _, err := writerFor(path); err != nil {
		return err
	}
	return safefile.Check(path)
}

// Save writes the figure as PNG, SVG or PDF, by the path's ending in any letter case.
func (f Figure) Save(path string) error {
	write, err := writerFor(path)
	if err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error { return write(f, w) })
}

// boxingCanvas draws a box for each character that the font lacks.
type boxingCanvas struct{ vg.CanvasSizer }

// FillString implements [vg.Canvas].
func (c boxingCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.CanvasSizer.FillString(face, at, boxed(text))
}
