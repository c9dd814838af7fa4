package canvas

import (
	"bytes"
	"image"
	"image/color"
	"io"
	"math"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/wardsim/wardsim/internal/base/lists"
)

const (
	pdfFont = "LiberationSans"
	degrees = 180 / math.Pi // in a radian
)

// pdfCanvas is a [vg.Canvas] on the library that gonum/plot's own PDF canvas uses.
// That one garbles any text outside Windows-1252, such as β or a minus sign, and
// stamps the file with the time.
type pdfCanvas struct {
	doc           *fpdf.Fpdf
	width, height vg.Length
}

func writePDF(f Figure, w io.Writer, boxed *letters) error {
	page := f.page()
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: page.width.Points(), Ht: page.height.Points()}})
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.AddUTF8FontFromBytes(pdfFont, "", bytes.Clone(liberationsansregular.TTF))
	doc.AddPage()
	doc.SetLineCapStyle("butt")
	doc.SetLineJoinStyle("round")
	page.draw(draw.New(letteringCanvas{pdfCanvas{doc, page.width, page.height}, boxed.box}))
	return doc.Output(w)
}

// xy turns a point upside down: fpdf measures from the top.
func (c pdfCanvas) xy(p vg.Point) (x, y float64) { return p.X.Points(), (c.height - p.Y).Points() }

func (c pdfCanvas) Size() (width, height vg.Length) { return c.width, c.height }
func (c pdfCanvas) SetLineWidth(w vg.Length)        { c.doc.SetLineWidth(w.Points()) }
func (c pdfCanvas) Push()                           { c.doc.TransformBegin() }
func (c pdfCanvas) Pop()                            { c.doc.TransformEnd() }
func (c pdfCanvas) Translate(by vg.Point)           { c.doc.TransformTranslate(by.X.Points(), -by.Y.Points()) }
func (c pdfCanvas) Scale(x, y float64)              { c.doc.TransformScale(100*x, 100*y, 0, c.height.Points()) }
func (c pdfCanvas) Rotate(radians float64) {
	c.doc.TransformRotate(radians*degrees, 0, c.height.Points())
}
func (c pdfCanvas) Stroke(p vg.Path) { c.path(p, "D") }
func (c pdfCanvas) Fill(p vg.Path)   { c.path(p, "F") }

func (c pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.doc.SetDashPattern(lists.Map(pattern, vg.Length.Points), offset.Points())
}

func (c pdfCanvas) SetColor(shade color.Color) {
	r, g, b, _ := shade.RGBA()
	for _, set := range []func(r, g, b int){c.doc.SetDrawColor, c.doc.SetFillColor, c.doc.SetTextColor} {
		set(int(r>>8), int(g>>8), int(b>>8))
	}
}

func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.doc.SetFont(pdfFont, "", face.Font.Size.Points())
	x, y := c.xy(at)
	c.doc.Text(x, y, text)
}

func (c pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.doc.SetErrorf("a figure in PDF cannot hold a bitmap")
}

func (c pdfCanvas) path(p vg.Path, paint string) {
	for _, step := range p {
		x, y := c.xy(step.Pos)
		switch step.Type {
		case vg.MoveComp:
			c.doc.MoveTo(x, y)
		case vg.LineComp:
			c.doc.LineTo(x, y)
		case vg.ArcComp:
			c.doc.ArcTo(x, y, step.Radius.Points(), step.Radius.Points(), 0, step.Start*degrees, (step.Start+step.Angle)*degrees)
		case vg.CloseComp:
			c.doc.ClosePath()
		default:
			c.doc.SetErrorf("a figure in PDF can hold only lines and arcs")
		}
	}
	c.doc.DrawPath(paint)
}
